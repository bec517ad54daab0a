/* A Transform is an affine map of the plane: x' = a x + b y + e and y' = c x + d y + f. The search
 * handles millions of maps, so it uses this small type in place of the 3D Affine. */
#ifndef FROND_TRANSFORM_H
#define FROND_TRANSFORM_H

#include <math.h>
#include <stdbool.h>

#include "system/affine.h"

typedef struct {
    double x, y;
} Vector;

typedef struct {
    double a, b, c, d, e, f;
} Transform;

/* The numbers of a transform can be counted in the order a to f. The first four are its matrix. */
enum { MATRIX_NUMBERS = 4, TRANSFORM_NUMBERS = 6 };

/* The half-axes of the ellipse into which a transform turns a circle of radius 1. */
typedef struct {
    double most, least;
} Stretches;

static inline Vector transform_apply(Transform map, Vector p)
{
    return (Vector){map.a * p.x + map.b * p.y + map.e, map.c * p.x + map.d * p.y + map.f};
}

/* Returns the image of the origin. In the search's frame, that is the centre of the map's copy. */
static inline Vector transform_centre(Transform map)
{
    return (Vector){map.e, map.f};
}

static inline double transform_determinant(Transform map)
{
    return map.a * map.d - map.b * map.c;
}

/* Returns the factor by which the transform scales areas. */
static inline double transform_area(Transform map)
{
    return fabs(transform_determinant(map));
}

static inline double vector_distance(Vector p, Vector q)
{
    return hypot(p.x - q.x, p.y - q.y);
}

/* Returns the address of one of the numbers a to f, counted from 0. */
double *transform_number(Transform *map, int index);

/* These keep the origin in place. */
Transform transform_scaling(double along_x, double along_y);
Transform transform_rotation(double radians);

/* Returns a rotation, preceded by a reflection in the y axis if `mirrored` is set. */
Transform transform_turn(double radians, bool mirrored);

/* Returns the map p -> outer(inner(p)). */
Transform transform_compose(Transform outer, Transform inner);

/* The result is not finite if the transform flattens the plane. */
Transform transform_inverse(Transform map);

/* Rewrites `map` for other coordinates. `change` takes the old coordinates to the new ones. */
Transform transform_conjugate(Transform change, Transform map);

/* Returns the transform that has the matrix of `map`, and takes `from` to `to`. */
Transform transform_pinned(Transform map, Vector from, Vector to);

/* Returns the point that a contracting transform leaves in place. */
Vector transform_fixed_point(Transform map);

Stretches transform_stretches(Transform map);

/* Returns the typical distance between the two images of a point, for points that spread around the
 * origin with a standard deviation of 1. */
double transform_distance(Transform p, Transform q);

Transform transform_from_affine(const Affine *affine);
Affine transform_to_affine(Transform map);

#endif
