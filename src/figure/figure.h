/* A Figure is the shape that frond sees in a picture, such as a leaf without the table that it lies
 * on. It has the same pixels as the picture, and each pixel is either in the shape or outside. */
#ifndef FROND_FIGURE_H
#define FROND_FIGURE_H

#include <stdbool.h>
#include <stdint.h>

#include "base/rect.h"
#include "system/range.h"

typedef struct {
    int width, height;

    /* Row by row, from the top left. A pixel outside the shape is 0. Inside, the values from 1 to
     * 255 say how strongly the pixel differs from the background. */
    uint8_t *ink;
} Figure;

/* Where a figure lies in the plane of a system's maps. The figure is never turned or stretched. */
typedef struct {
    double left, bottom; /* the figure's bottom left corner, in world units; y points up */
    double pixel;        /* the side of one pixel, in world units */
} FigurePlace;

/* Makes a figure without any ink. Returns false when out of memory. */
bool figure_create(Figure *figure, int width, int height);

/* Makes `to` a new copy of `from`. Returns false when out of memory. */
bool figure_copy(Figure *to, const Figure *from);

/* Frees the ink, and leaves the figure as {0}. */
void figure_free(Figure *figure);

/* Returns the smallest rectangle that holds all the ink. Its size is 0 if there is none. */
Rect figure_bounds(const Figure *figure);

/* Returns the place at which the shape is centred on `box` and has the same longer side. The box
 * must be more than a point, and the figure must have some ink. */
FigurePlace figure_place_over(const Figure *figure, const Range box[2]);

#endif
