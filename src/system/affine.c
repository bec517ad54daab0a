#include "system/affine.h"

#include <math.h>

#include "base/util.h"

/* Two rows count as orthogonal when the cosine of their angle is within rounding error of 0. */
#define ORTHOGONAL_COSINE 1e-15

/* Jacobi's method needs only a few rounds. This limit ends it if rounding prevents convergence. */
enum { MAX_JACOBI_ROUNDS = 12 };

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
    for (int r = 0; r < 3; r++) {
        for (int c = 0; c < 3; c++)
            if (a->m[r][c] != b->m[r][c])
                return false;
        if (a->t[r] != b->t[r])
            return false;
    }
    return true;
}

static double dot(const double a[3], const double b[3])
{
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/* Applies the Jacobi rotation that makes the rows `a` and `b` orthogonal. Returns false, and
 * changes nothing, if they are orthogonal already. */
static bool orthogonalise(double a[3], double b[3])
{
    const double aa = dot(a, a);
    const double bb = dot(b, b);
    const double ab = dot(a, b);
    if (!(fabs(ab) > ORTHOGONAL_COSINE * sqrt(aa) * sqrt(bb)))
        return false;

    /* The tangent of the angle is the smaller root of t^2 + 2 zeta t - 1 = 0. */
    const double zeta = (bb - aa) / (2 * ab);
    const double tangent = copysign(1, zeta) / (fabs(zeta) + hypot(1, zeta));
    const double cosine = 1 / sqrt(1 + tangent * tangent);
    const double sine = cosine * tangent;
    for (int i = 0; i < 3; i++) {
        const double old_a = a[i];
        a[i] = cosine * old_a - sine * b[i];
        b[i] = sine * old_a + cosine * b[i];
    }
    return true;
}

/* This is the one-sided Jacobi method. Rotating a pair of rows does not change the singular values,
 * and once all the rows are orthogonal, their lengths are the singular values. */
Point affine_stretches(const Affine *f)
{
    Affine g = *f;
    for (int round = 0; round < MAX_JACOBI_ROUNDS; round++) {
        bool rotated = orthogonalise(g.m[0], g.m[1]);
        rotated |= orthogonalise(g.m[0], g.m[2]);
        rotated |= orthogonalise(g.m[1], g.m[2]);
        if (!rotated)
            break;
    }
    const double a = sqrt(dot(g.m[0], g.m[0]));
    const double b = sqrt(dot(g.m[1], g.m[1]));
    const double c = sqrt(dot(g.m[2], g.m[2]));

    /* Sort the three lengths. */
    const double low = lesser(a, b);
    const double high = greater(a, b);
    return (Point){{greater(high, c), clamp(c, low, high), lesser(low, c)}};
}

double affine_norm(const Affine *f)
{
    return affine_stretches(f).v[0];
}

static double cofactor(const Affine *f, int row, int column)
{
    const int r1 = (row + 1) % 3, r2 = (row + 2) % 3;
    const int c1 = (column + 1) % 3, c2 = (column + 2) % 3;
    return f->m[r1][c1] * f->m[r2][c2] - f->m[r1][c2] * f->m[r2][c1];
}

double affine_determinant(const Affine *f)
{
    double sum = 0;
    for (int c = 0; c < 3; c++)
        sum += f->m[0][c] * cofactor(f, 0, c);
    return sum;
}

Affine affine_inverse(const Affine *f, int dims)
{
    Affine in_space = *f;
    if (dims == 2)
        in_space.m[2][2] = 1; /* or the map would flatten space, and have no inverse */
    const double scale = 1 / affine_determinant(&in_space);
    Affine inverse = {0};
    for (int r = 0; r < dims; r++) {
        for (int c = 0; c < dims; c++) {
            inverse.m[r][c] = scale * cofactor(&in_space, c, r);
            inverse.t[r] -= inverse.m[r][c] * f->t[c];
        }
    }
    return inverse;
}

/* Solves (I - m) x = t by Cramer's rule. */
bool affine_fixed_point(const Affine *f, Point *point)
{
    Affine difference = affine_identity(3);
    for (int r = 0; r < 3; r++)
        for (int c = 0; c < 3; c++)
            difference.m[r][c] -= f->m[r][c];
    const double denominator = affine_determinant(&difference);
    if (denominator == 0)
        return false;
    for (int c = 0; c < 3; c++) {
        Affine replaced = difference;
        for (int r = 0; r < 3; r++)
            replaced.m[r][c] = f->t[r];
        point->v[c] = affine_determinant(&replaced) / denominator;
    }
    return isfinite(point->v[0] + point->v[1] + point->v[2]);
}

Affine affine_rotation(int from, int to, double degrees)
{
    double cosine = cos(degrees * DEGREE);
    double sine = sin(degrees * DEGREE);
    if (fmod(degrees, 90) == 0) {
        cosine = round(cosine);
        sine = round(sine);
    }
    Affine f = affine_identity(3);
    f.m[from][from] = cosine;
    f.m[from][to] = -sine;
    f.m[to][from] = sine;
    f.m[to][to] = cosine;
    return f;
}
