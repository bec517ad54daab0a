/* A film as a numbered file for each frame, named by a pattern such as "frame%04d.png". */
#ifndef FROND_SERIES_H
#define FROND_SERIES_H

#include "film/recording.h"
#include "formats/write/inputs.h"

/* Writes the name of a frame. False unless the pattern has exactly one %d or %0Nd, and %% for any
 * other percent sign. */
bool series_name(const char *pattern, int frame, char name[PATH_SIZE]);

/* Whether the user plainly meant the name as a pattern, even a faulty one such as "f%4d.gif".
 * "50%discount.gif" is an ordinary name. */
bool series_is_meant(const char *path);

/* No frame appears until all are made, so a failure leaves an older film of that name whole. */
bool series_write(const char *pattern, Recording *recording, const Inputs *inputs, Error *error);

/* Whether files of an older, longer film follow the first `frames`. If so, `warning` names them. */
bool series_has_leftovers(const char *pattern, int frames, Error *warning);

#endif
