/* Curses sends both colours, apart, whenever either changes, and resets them at every change of
 * attribute. This rewrites its output to send only what the next character needs, which is about
 * half as much. */
#ifndef FROND_PEN_FILTER_H
#define FROND_PEN_FILTER_H

#include <stdbool.h>
#include <stddef.h>

#include "base/buffer.h"

/* A colour is 0 for the default, its own parameter (31, 104), or 256 plus a palette index. */
typedef struct {
    int fg, bg;
    unsigned attributes; /* bit n for parameter n */
} Pen;

/* Start from {0}, and do so again whenever curses has written to the terminal directly. */
typedef struct {
    Pen wanted; /* as curses believes */
    Pen actual;
    bool known; /* whether `actual` is */
} PenFilter;

/* Writes the equivalent of `bytes`, which must end with a NUL and hold only whole sequences. */
void pen_filter_run(PenFilter *filter, const char *bytes, size_t size, Buffer *out);

/* Makes the terminal's pen what curses believes it to be. */
void pen_filter_flush(PenFilter *filter, Buffer *out);

#endif
