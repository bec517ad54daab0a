/* This module writes a film as a series of numbered files, one for each frame. Their names come
 * from a pattern such as "frame%04d.png". */
#ifndef FROND_SERIES_H
#define FROND_SERIES_H

#include "film/recording.h"
#include "formats/write/inputs.h"

/* Sets `name` to the file name of a frame. Returns false if the name is too long or the pattern is
 * faulty, and `name` may then lack its NUL. A pattern must have exactly one %d or %0Nd, and %% for
 * any other percent sign. */
bool series_name(const char *pattern, int frame, char name[PATH_SIZE]);

/* Whether the user plainly meant the name as a pattern, even a faulty one such as "f%4d.gif".
 * "50%discount.gif" is an ordinary name. */
bool series_is_meant(const char *path);

/* Records the film to the files that `pattern` names. `inputs` lists the files that frond has read,
 * which are protected from being overwritten. No file appears until all the frames are made, so a
 * failure to make one leaves an older series of the same name intact. */
bool series_write(const char *pattern, Recording *recording, const Inputs *inputs, Error *error);

/* Whether an older, longer series has left files with the number `frames` or above. If so,
 * `warning` is set to a message about them. */
bool series_has_leftovers(const char *pattern, int frames, Error *warning);

#endif
