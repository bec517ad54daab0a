#ifndef FROND_COMPLAIN_H
#define FROND_COMPLAIN_H

#include "base/error.h"

/* Prints "frond: FILE:LINE: text" as plain text. `file` may be NULL. */
void complain(const char *file, const Error *error);
void warn_of(const char *file, const Error *warning);

#endif
