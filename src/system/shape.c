#include "system/shape.h"

#include <math.h>

#include "base/number.h"
#include "base/util.h"

/* The planes of the rotations, outermost first. */
static const int PLANES[3][2] = {{0, 1}, {0, 2}, {1, 2}};

static double angle(double y, double x)
{
    return x == 0 && y == 0 ? 0 : atan2(y + 0.0, x) / DEGREE;
}

/* The same line, as an angle in [-90, 90]. */
static double fold(double degrees)
{
    return degrees > 90 ? degrees - 180 : degrees < -90 ? degrees + 180 : degrees;
}

static double unturn(Affine *f, int plane, double degrees)
{
    const Affine back = affine_rotation(PLANES[plane][0], PLANES[plane][1], -degrees);
    *f = affine_compose(&back, f);
    return degrees;
}

static double first_turn(const Affine *f)
{
    if (f->m[0][0] == 0 && f->m[1][0] == 0)
        return angle(-f->m[0][1], f->m[1][1]);
    const double degrees = angle(f->m[1][0], f->m[0][0]);
    const bool mirrors = f->m[0][0] * f->m[1][1] < f->m[0][1] * f->m[1][0];
    return mirrors ? fold(degrees) : degrees;
}

/* Givens rotations leave a triangular matrix, whose columns are then read as lengths and leans. */
Shape shape_of(const Affine *f, int dims)
{
    Shape shape = {{0}};
    double *scale = shape.v, *turn = scale + dims, *shear = turn + (dims == 2 ? 1 : 3);
    Affine u = *f;
    turn[0] = unturn(&u, 0, first_turn(f));
    if (dims == 3) {
        turn[1] = unturn(&u, 1, fold(angle(u.m[2][0], u.m[0][0])));
        turn[2] = unturn(&u, 2, fold(angle(u.m[2][1], u.m[1][1])));
    }
    scale[0] = u.m[0][0];
    const double y = u.m[1][1] < 0 ? -1 : 1, z = u.m[2][2] < 0 ? -1 : 1;
    scale[1] = y * hypot(u.m[0][1], u.m[1][1]);
    shear[0] = angle(y * u.m[0][1], fabs(u.m[1][1]));
    if (dims == 3) {
        const double flat = hypot(u.m[0][2], u.m[2][2]);
        scale[2] = z * hypot(flat, u.m[1][2]);
        shear[1] = angle(z * u.m[0][2], fabs(u.m[2][2]));
        shear[2] = angle(z * u.m[1][2], flat);
    }
    for (int i = 0; i < dims * dims; i++)
        shape.v[i] = i >= dims && fabs(shape.v[i]) < 1e-9 ? 0 : number_round(shape.v[i], 11);
    return shape;
}

void shape_apply(const Shape *shape, int dims, Affine *f)
{
    const int turns = dims == 2 ? 1 : 3;
    const double *scale = shape->v, *turn = scale + dims, *shear = turn + turns;
    Affine u = {.m = {{scale[0]}}};
    u.m[0][1] = scale[1] * sin(shear[0] * DEGREE);
    u.m[1][1] = scale[1] * cos(shear[0] * DEGREE);
    if (dims == 3) {
        u.m[0][2] = scale[2] * sin(shear[1] * DEGREE) * cos(shear[2] * DEGREE);
        u.m[1][2] = scale[2] * sin(shear[2] * DEGREE);
        u.m[2][2] = scale[2] * cos(shear[1] * DEGREE) * cos(shear[2] * DEGREE);
    }
    for (int plane = turns - 1; plane >= 0; plane--)
        unturn(&u, plane, -turn[plane]);
    for (int r = 0; r < dims; r++)
        for (int c = 0; c < dims; c++)
            f->m[r][c] =
                fabs(u.m[r][c]) <= 1e-11 * fabs(scale[c]) ? 0 : number_round(u.m[r][c], 12);
}
