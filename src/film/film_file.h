/* A film as a single file, in a format that holds many frames. */
#ifndef FROND_FILM_FILE_H
#define FROND_FILM_FILE_H

#include "film/recording.h"

/* After a failure no new file is left, and an old one is whole. */
bool film_file_write(const char *path, Recording *recording, Error *error);

#endif
