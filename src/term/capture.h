#ifndef FROND_CAPTURE_H
#define FROND_CAPTURE_H

#include <stdbool.h>

#include "base/buffer.h"

/* Calls `writer`, and gathers what it sends to standard output's descriptor, which is where curses
 * writes whatever stream it was given. False, with `writer` not called, if that cannot be set up.
 */
bool capture(int (*writer)(void), Buffer *out);

#endif
