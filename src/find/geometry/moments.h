/* Moments sum up a set of points by its centre and its spread, which together make an ellipse. An
 * affine map takes the ellipse of a shape to the ellipse of its copy. So two ellipses fix the map
 * between them, except for a rotation or a reflection. */
#ifndef FROND_MOMENTS_H
#define FROND_MOMENTS_H

#include "find/geometry/transform.h"

/* Weighted sums over the points. Start from {0}. */
typedef struct {
    double weight, x, y, xx, xy, yy;
} Moments;

static inline void moments_add(Moments *moments, Vector p, double weight)
{
    moments->weight += weight;
    moments->x += weight * p.x;
    moments->y += weight * p.y;
    moments->xx += weight * p.x * p.x;
    moments->xy += weight * p.x * p.y;
    moments->yy += weight * p.y * p.y;
}

/* Returns the transform that takes points with a standard deviation of 1 around the origin to
 * points with these moments, without rotating them. `blur` is a standard deviation that is added in
 * every direction, so that points on a line still give a transform with an inverse. The total
 * weight must be above 0. */
Transform moments_ellipse(const Moments *moments, double blur);

/* The same, for `count` points of equal weight. */
Transform points_ellipse(const Vector *points, int count, double blur);

#endif
