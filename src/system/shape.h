/* A Shape describes a map's matrix in terms that need no algebra: scale each axis, lean (shear) the
 * axes, and then rotate the whole. A negative scale mirrors. A scale of 0, or a shear of 90
 * degrees, flattens. */
#ifndef FROND_SHAPE_H
#define FROND_SHAPE_H

#include "system/affine.h"

/* A shape has as many numbers as its matrix. They are in this order, with the names that the table
 * gives them, and angles are in degrees:
 *
 *           scales            rotations         shears
 *     2D:   wide tall         turn              shear
 *     3D:   wide tall deep    turn yaw pitch    shear skew slope
 */
typedef struct {
    double v[9];
} Shape;

/* Returns the shape of the map's matrix, to 11 significant digits. */
Shape shape_of(const Affine *f, int dims);

/* Sets the map's matrix from `shape`, to 12 significant digits. The translation is not changed. */
void shape_apply(const Shape *shape, int dims, Affine *f);

#endif
