/* Affine maps of space. A map of the plane leaves its third row and column zero. */
#ifndef FROND_AFFINE_H
#define FROND_AFFINE_H

#include <stdbool.h>

typedef struct {
    double v[3];
} Point;

typedef struct {
    double m[3][3];
    double t[3];
} Affine;

static inline Point affine_apply(const Affine *f, Point p)
{
    Point out;
    for (int r = 0; r < 3; r++)
        out.v[r] = f->m[r][0] * p.v[0] + f->m[r][1] * p.v[1] + f->m[r][2] * p.v[2] + f->t[r];
    return out;
}

Affine affine_identity(int dims);

/* The map x -> outer(inner(x)). */
Affine affine_compose(const Affine *outer, const Affine *inner);

bool affine_equal(const Affine *a, const Affine *b);

/* The singular values, largest first. */
Point affine_stretches(const Affine *f);

/* The largest singular value: the map contracts when this is below 1. */
double affine_norm(const Affine *f);

/* The point that the map leaves in place; false when there is no single one. */
bool affine_fixed_point(const Affine *f, Point *point);

/* A turn by so many degrees that takes axis `from` towards axis `to`. Quarter turns are exact. */
Affine affine_rotation(int from, int to, double degrees);

#endif
