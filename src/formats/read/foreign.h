/* Recognises the files of other fractal programs that frond cannot draw. The user is then told what
 * the file is, which helps more than a complaint about its numbers. */
#ifndef FROND_READ_FOREIGN_H
#define FROND_READ_FOREIGN_H

#include "base/error.h"

/* Returns true if the text is in such a format, and then `error` says which. */
bool foreign_detect(const char *text, Error *error);

#endif
