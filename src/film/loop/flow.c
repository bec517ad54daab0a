/* The series for the logarithm and the exponential converge quickly only for a matrix that changes
 * little. So the logarithm first takes square roots, and the exponential ends by squaring. */
#include "film/loop/flow.h"

#include "base/util.h"

/* Ten square roots bring any matrix that a film can use within 2% of the identity, and there this
 * many terms of either series reach the precision of doubles. */
enum { HALVINGS = 10, SERIES_TERMS = 10 };

/* A square root that has not been found after this many rounds does not exist. */
enum { ROOT_ROUNDS = 30 };
#define ROOT_TOLERANCE 1e-13

/* Returns the matrix a_weight * a + b_weight * b. */
static Affine mix(double a_weight, const Affine *a, double b_weight, const Affine *b)
{
    Affine sum = {0};
    for (int r = 0; r < 3; r++)
        for (int c = 0; c < 3; c++)
            sum.m[r][c] = a_weight * a->m[r][c] + b_weight * b->m[r][c];
    return sum;
}

static Affine scaled(double factor, const Affine *f)
{
    return mix(factor, f, 0, f);
}

/* Returns the sum of the differences between the entries of two matrices. */
static double difference(const Affine *a, const Affine *b)
{
    double sum = 0;
    for (int r = 0; r < 3; r++)
        for (int c = 0; c < 3; c++)
            sum += fabs(a->m[r][c] - b->m[r][c]);
    return sum;
}

/* Replaces `f` by its square root, with the iteration of Denman and Beavers. */
static bool take_square_root(Affine *f)
{
    Affine inverse_root = affine_identity(3);
    for (int round = 0; round < ROOT_ROUNDS; round++) {
        if (!(affine_determinant(f) > 0 && affine_determinant(&inverse_root) > 0))
            return false;
        const Affine root = *f;
        const Affine for_root = affine_inverse(&inverse_root, 3);
        const Affine for_inverse = affine_inverse(&root, 3);
        *f = mix(0.5, &root, 0.5, &for_root);
        inverse_root = mix(0.5, &inverse_root, 0.5, &for_inverse);
        if (difference(f, &root) < ROOT_TOLERANCE)
            return true;
    }
    return false;
}

bool flow_logarithm(const Affine *f, int axes, Affine *logarithm)
{
    const Affine identity = affine_identity(3);
    Affine root = identity;
    for (int r = 0; r < axes; r++)
        for (int c = 0; c < axes; c++)
            root.m[r][c] = f->m[r][c];
    for (int i = 0; i < HALVINGS; i++)
        if (!take_square_root(&root))
            return false;

    /* log(1 - x) = -(x + x^2 / 2 + x^3 / 3 + ...) */
    const Affine x = mix(1, &identity, -1, &root);
    Affine power = identity;
    Affine sum = {0};
    for (int n = 1; n <= SERIES_TERMS; n++) {
        power = affine_compose(&power, &x);
        sum = mix(1, &sum, -1.0 / n, &power);
    }
    *logarithm = scaled(ldexp(1, HALVINGS), &sum);
    return true;
}

Affine flow_power(const Affine *logarithm, double power)
{
    /* exp x = 1 + x + x^2 / 2! + x^3 / 3! + ... */
    const Affine x = scaled(ldexp(power, -HALVINGS), logarithm);
    Affine term = affine_identity(3);
    Affine sum = term;
    for (int n = 1; n <= SERIES_TERMS; n++) {
        term = affine_compose(&term, &x);
        term = scaled(1.0 / n, &term);
        sum = mix(1, &sum, 1, &term);
    }
    for (int i = 0; i < HALVINGS; i++)
        sum = affine_compose(&sum, &sum);
    return sum;
}
