#include "system/affine.h"

#include <math.h>

#include "base/util.h"

Affine affine_identity(int dims)
{
    Affine f = {0};
    for (int i = 0; i < dims; i++)
        f.m[i][i] = 1;
    return f;
}

Affine affine_compose(const Affine *outer, const Affine *inner)
{
    Affine f;
    for (int r = 0; r < 3; r++) {
        const double *row = outer->m[r];
        for (int c = 0; c < 3; c++)
            f.m[r][c] = row[0] * inner->m[0][c] + row[1] * inner->m[1][c] + row[2] * inner->m[2][c];
        f.t[r] = row[0] * inner->t[0] + row[1] * inner->t[1] + row[2] * inner->t[2] + outer->t[r];
    }
    return f;
}

bool affine_equal(const Affine *a, const Affine *b)
{
    for (int r = 0; r < 3; r++)
        if (a->m[r][0] != b->m[r][0] || a->m[r][1] != b->m[r][1] || a->m[r][2] != b->m[r][2] ||
            a->t[r] != b->t[r])
            return false;
    return true;
}

static double dot(const double *a, const double *b)
{
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/* Turns two rows until they are orthogonal; false when they already were. */
static bool orthogonalise(double *a, double *b)
{
    const double aa = dot(a, a), bb = dot(b, b), ab = dot(a, b);
    if (!(fabs(ab) > 1e-15 * sqrt(aa) * sqrt(bb)))
        return false;
    const double zeta = (bb - aa) / (2 * ab);
    const double tangent = copysign(1, zeta) / (fabs(zeta) + hypot(1, zeta));
    const double cosine = 1 / sqrt(1 + tangent * tangent), sine = cosine * tangent;
    for (int i = 0; i < 3; i++) {
        const double first = a[i];
        a[i] = cosine * first - sine * b[i];
        b[i] = sine * first + cosine * b[i];
    }
    return true;
}

/* One-sided Jacobi: once the rows are orthogonal, their lengths are the singular values. */
Point affine_stretches(const Affine *f)
{
    Affine g = *f;
    for (int round = 0; round < 12; round++) {
        bool turned = orthogonalise(g.m[0], g.m[1]);
        turned |= orthogonalise(g.m[0], g.m[2]);
        turned |= orthogonalise(g.m[1], g.m[2]);
        if (!turned)
            break;
    }
    const double a = sqrt(dot(g.m[0], g.m[0])), b = sqrt(dot(g.m[1], g.m[1])),
                 c = sqrt(dot(g.m[2], g.m[2]));
    const double low = lesser(a, b), high = greater(a, b);
    return (Point){{greater(high, c), clamp(c, low, high), lesser(low, c)}};
}

double affine_norm(const Affine *f)
{
    return affine_stretches(f).v[0];
}

static double determinant(const Affine *f)
{
    double sum = 0;
    for (int c = 0; c < 3; c++)
        sum += f->m[0][c] * (f->m[1][(c + 1) % 3] * f->m[2][(c + 2) % 3] -
                             f->m[1][(c + 2) % 3] * f->m[2][(c + 1) % 3]);
    return sum;
}

/* Cramer's rule on (I - m) x = t. */
bool affine_fixed_point(const Affine *f, Point *point)
{
    Affine rest = affine_identity(3);
    for (int r = 0; r < 3; r++)
        for (int c = 0; c < 3; c++)
            rest.m[r][c] -= f->m[r][c];
    const double whole = determinant(&rest);
    if (whole == 0)
        return false;
    for (int c = 0; c < 3; c++) {
        Affine swapped = rest;
        for (int r = 0; r < 3; r++)
            swapped.m[r][c] = f->t[r];
        point->v[c] = determinant(&swapped) / whole;
    }
    return isfinite(point->v[0] + point->v[1] + point->v[2]);
}

Affine affine_rotation(int from, int to, double degrees)
{
    double cosine = cos(degrees * DEGREE), sine = sin(degrees * DEGREE);
    if (fmod(degrees, 90) == 0) {
        cosine = round(cosine);
        sine = round(sine);
    }
    Affine f = affine_identity(3);
    f.m[from][from] = f.m[to][to] = cosine;
    f.m[to][from] = sine;
    f.m[from][to] = -sine;
    return f;
}
