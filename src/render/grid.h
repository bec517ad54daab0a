/* A Grid holds the numbers that a render produces, one for each pixel, before they are turned into
 * tones and colours. It may cover only some rows of the picture. A picture that is coloured by map
 * has one layer of numbers for each colour. */
#ifndef FROND_GRID_H
#define FROND_GRID_H

#include <stdbool.h>
#include <stddef.h>

/* What the values of a grid mean. */
typedef enum {
    /* A value is proportional to the share of the fractal's points that fall in the pixel (the
     * invariant measure). */
    MEASURE_MASS,

    /* A value below 1 is the number of iterations that the pixel took to escape, divided by the
     * iteration limit. A pixel that never escaped has 1. With smooth shading it has about 1 + 1 / d
     * instead, where d is its distance from the edge of the set, in spans. */
    MEASURE_ESCAPE,

    /* A value is the brightness itself, in [0, 1]. */
    MEASURE_INK,
} Measure;

/* Start from {0}, and call grid_free when done. */
typedef struct {
    int width, rows, layers;
    int top; /* the first row of the picture that the grid covers; row 0 is the highest */
    Measure measure;
    double *values;  /* layer by layer, and within a layer row by row */
    size_t capacity; /* the number of values allocated */
} Grid;

/* Gives the grid a new size, and leaves its values unset. Returns false if memory runs out, and
 * then leaves the grid empty. */
bool grid_resize(Grid *grid, int width, int top, int rows, int layers);

/* Frees the values, and leaves an empty grid that can be used again. */
void grid_free(Grid *grid);

/* Returns the values of one row in one layer. Rows are numbered as in the whole picture, so the
 * grid's first row is `grid->top`. */
double *grid_row(const Grid *grid, int layer, int row);

/* Sets `rows` rows to zero in every layer, starting at row `top` of the picture. */
void grid_clear(const Grid *grid, int top, int rows);

#endif
