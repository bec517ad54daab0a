/* This module works with affine maps of space, x -> m x + t. A map of the plane uses the same
 * types, and leaves the third row and column of its matrix zero. */
#ifndef FROND_AFFINE_H
#define FROND_AFFINE_H

#include <stdbool.h>

typedef struct {
    double v[3]; /* x, y and z */
} Point;

typedef struct {
    double m[3][3]; /* the matrix, as m[row][column] */
    double t[3];    /* the translation */
} Affine;

static inline Point affine_apply(const Affine *f, Point p)
{
    Point out;
    for (int r = 0; r < 3; r++)
        out.v[r] = f->m[r][0] * p.v[0] + f->m[r][1] * p.v[1] + f->m[r][2] * p.v[2] + f->t[r];
    return out;
}

/* Returns the identity map of the plane (`dims` is 2) or of space (`dims` is 3). */
Affine affine_identity(int dims);

/* Returns the map x -> outer(inner(x)). */
Affine affine_compose(const Affine *outer, const Affine *inner);

bool affine_equal(const Affine *a, const Affine *b);

/* Returns the singular values of the matrix, largest first. They are the half-axes of the ellipsoid
 * into which the map turns a sphere of radius 1. */
Point affine_stretches(const Affine *f);

/* Returns the largest singular value. The map contracts when this is below 1. */
double affine_norm(const Affine *f);

/* Returns the determinant of the whole 3x3 matrix, which is 0 for any map of the plane. */
double affine_determinant(const Affine *f);

/* Returns the map that undoes a map of the plane (`dims` is 2) or of space (`dims` is 3). If there
 * is none, the result holds infinities or NaN. */
Affine affine_inverse(const Affine *f, int dims);

/* Finds the point that the map leaves in place. Returns false when there is no such point, when
 * there are many, or when the point is beyond the range of doubles. */
bool affine_fixed_point(const Affine *f, Point *point);

/* Returns the rotation that turns axis `from` towards axis `to`, where 0 is x, 1 is y and 2 is z.
 * Multiples of 90 degrees are exact. */
Affine affine_rotation(int from, int to, double degrees);

#endif
