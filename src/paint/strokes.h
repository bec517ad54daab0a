/* A curve such as Koch's has no width of its own, so it would be one sub-pixel wide in a picture of
 * any size, and would vanish when a large picture is printed or shrunk. This module draws over the
 * thin parts of a picture with a round pen whose width grows with the picture. Parts that are
 * well wider than the pen, and the gaps within them, are left exactly as they are.
 *
 * The picture passes through from top to bottom, and only a few of its rows are held at a time. The
 * result does not depend on how the picture is cut into strips. */
#ifndef FROND_STROKES_H
#define FROND_STROKES_H

#include <stdbool.h>

#include "paint/tone.h"

typedef struct Strokes Strokes;

/* Returns the pen's width for a picture of this size, in pixels. It is 0 for a picture so small
 * that a single pixel is wide enough. */
double strokes_pen_width(int width, int height);

/* Prepares for a picture of this size, whose pen must have a width. Its finished rows will be
 * passed to `take`, from the top. Returns NULL when out of memory.
 *
 * `samples` is the mean number of random samples in a sub-pixel. It tells thin parts from the stray
 * samples at the fringe of a cloud, which are not widened. Pass INFINITY to widen those too. */
Strokes *strokes_new(int width, int height, double samples, ImageTaker *take, void *context);

/* Adds the next strip, which tone_apply has made from `grid` with this pool and exposure. Rows are
 * passed on as soon as no later row can change them, and the last strip completes them all. Returns
 * false if the taker asks to stop. */
bool strokes_add(Strokes *strokes, const Image *strip, const Grid *grid, Pool pool,
                 const Exposure *exposure);

/* `strokes` may be NULL. */
void strokes_free(Strokes *strokes);

#endif
