/* This module writes a film as a single file, in a format that holds many frames, such as GIF. */
#ifndef FROND_FILM_FILE_H
#define FROND_FILM_FILE_H

#include "film/recording.h"

/* Records the film to `path`. A failure leaves no new file, and any old file of that name intact.
 */
bool film_file_write(const char *path, Recording *recording, Error *error);

#endif
