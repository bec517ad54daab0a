/* Ink is whatever differs from the background by more than the picture's noise. This module lays
 * the first ink into a figure, and counts and erases it. */
#ifndef FROND_INK_H
#define FROND_INK_H

#include "figure/figure.h"
#include "figure/ground.h"

/* Gives each pixel of the ground's panel its contrast with the ground, or 0 if that is mere
 * noise. Returns whether the picture has noise, as a photograph or a JPEG has. */
bool ink_measure(Figure *figure, const Photo *photo, const Ground *ground);

static inline int ink_at(const Figure *figure, int x, int y)
{
    return figure->ink[y * figure->width + x];
}

int ink_strongest(const Figure *figure, Rect area);

/* Returns the number of pixels in the area that have ink. */
int ink_count(const Figure *figure, Rect area);

/* Returns the smallest rectangle that holds the area's ink. Its size is 0 if there is none. */
Rect ink_bounds(const Figure *figure, Rect area);

void ink_erase(Figure *figure, Rect area);

/* Scales the ink so that the strongest is 255. */
void ink_normalise(Figure *figure);

#endif
