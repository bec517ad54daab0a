/* A film as a single file, in a format that holds many frames. */
#ifndef FROND_FOOTAGE_H
#define FROND_FOOTAGE_H

#include "film/reel.h"

/* After a failure no new file is left, and an old one is whole. */
bool footage_write(const char *path, Reel *reel, Error *error);

#endif
