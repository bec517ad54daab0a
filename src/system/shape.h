/* A map's matrix in words that need no algebra: scale each axis, lean it, then turn the whole.
 * A negative scale mirrors, and a zero scale or a shear of 90 flattens. */
#ifndef FROND_SHAPE_H
#define FROND_SHAPE_H

#include "system/affine.h"

/* The scales, then the rotations, then the shears, with angles in degrees. In 2D there are 2, 1 and
 * 1 of them; in 3D, 3 of each. So a shape has as many numbers as its matrix. */
typedef struct {
    double v[9];
} Shape;

Shape shape_of(const Affine *f, int dims);

/* Sets the matrix, to 12 digits, and leaves the translation. */
void shape_apply(const Shape *shape, int dims, Affine *f);

#endif
