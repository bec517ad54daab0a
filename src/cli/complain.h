/* These functions print errors and warnings on standard error. The texts may quote a file or an
 * argument, so they are cleaned of anything that a terminal could take for a control code. */
#ifndef FROND_COMPLAIN_H
#define FROND_COMPLAIN_H

#include "base/error.h"

/* Prints "frond: FILE:LINE: text". `file` may be NULL. */
void complain(const char *file, const Error *error);

/* Prints "frond: FILE:LINE: warning: text". `file` may be NULL. */
void warn_of(const char *file, const Error *warning);

#endif
