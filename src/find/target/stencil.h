/* A Stencil is the shape drawn on a grid at one resolution. Each cell knows the way to the nearest
 * cell of the shape, so one lookup tells how far a point is from the shape, and in which direction.
 *
 * Rows count upwards. The cell in column x and row y has the index y * width + x, and covers the
 * square from (x, y) to (x + 1, y + 1). A margin of at least STENCIL_MARGIN cells is never lit. */
#ifndef FROND_STENCIL_H
#define FROND_STENCIL_H

#include <stdbool.h>
#include <stdint.h>

#include "figure/figure.h"
#include "find/geometry/transform.h"

enum { STENCIL_MARGIN = 6 };

/* A step from one cell to another. */
typedef struct {
    int16_t x, y;
} Offset;

typedef struct {
    int width, height;

    /* Maps that are compared with this stencil are written in the coordinates of its "frame". These
     * take the frame to cells, and to the picture's pixels, counted from its bottom left corner. */
    Transform to_cells, to_picture;

    bool *lit;       /* for each cell: whether any of the shape is in it */
    Offset *nearest; /* for each cell: the step to the nearest lit cell */
    int *lit_cells;  /* the indices of the lit cells */
    int lit_count;
    int edge_count; /* the lit cells that have an unlit neighbour */

    /* The cells by which the ink may reach beyond the fractal (see pen.h). It is 0 at first. */
    double pen;
} Stencil;

/* Draws a figure with `reduction` pixels to the side of a cell. The frame is the picture's pixels.
 * The figure must have some ink. Returns false when out of memory. */
bool stencil_from_figure(Stencil *stencil, const Figure *figure, int reduction);

/* Draws `source` again, with `scale` cells to each unit of its frame. The frame stays the same.
 * Returns false when out of memory. */
bool stencil_resample(Stencil *stencil, const Stencil *source, double scale);

/* Finds the box, in the frame, that holds the centres of the lit cells. */
void stencil_box(const Stencil *stencil, Range box[2]);

/* Returns the longer side of that box. */
double stencil_longer_side(const Stencil *stencil);

/* Gives the stencil another frame. `change` takes the old coordinates to the new ones. */
void stencil_change_frame(Stencil *stencil, Transform change);

/* Frees the arrays, and leaves the stencil as {0}. */
void stencil_free(Stencil *stencil);

/* Returns the centre of a cell, in cells. */
Vector stencil_cell_centre(const Stencil *stencil, int cell);

/* Whether any of the four neighbours of a lit cell is unlit. */
bool stencil_is_edge(const Stencil *stencil, int cell);

/* Returns how a map stretches the picture. The map contracts if the greater stretch is below 1. */
Stretches stencil_stretches(const Stencil *stencil, Transform map);

#endif
