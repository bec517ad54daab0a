/* Finds the fixed point of a cycle in MPFR, by iterative refinement.
 *
 * Suppose that the cycle has the matrix M, and moves the estimate x by the residual r. Then the
 * fixed point is x + d, where d = M d + r. Only the residual has to be computed in MPFR. Doubles
 * are enough to solve for d, and each such correction makes x about 40 bits more accurate. */
#include "render/ifs/steering/fixed_point.h"

#include "base/util.h"
#include "render/ifs/deep/exact.h"

/* A point in world coordinates, with working space of the same precision. */
typedef struct {
    int dims;
    mpfr_t v[3];
    mpfr_t image[3];    /* for apply_map */
    mpfr_t residual[3]; /* for refine */
    mpfr_t estimate[3]; /* for refine */
    mpfr_t term;
} ExactPoint;

static void point_init(ExactPoint *point, Point start, int dims, mpfr_prec_t precision)
{
    point->dims = dims;
    mpfr_init2(point->term, precision);
    for (int r = 0; r < 3; r++) {
        mpfr_inits2(precision, point->v[r], point->image[r], point->residual[r], point->estimate[r],
                    (mpfr_ptr)NULL);
        mpfr_set_d(point->v[r], start.v[r], MPFR_RNDN);
    }
}

static void point_free(ExactPoint *point)
{
    mpfr_clear(point->term);
    for (int r = 0; r < 3; r++)
        mpfr_clears(point->v[r], point->image[r], point->residual[r], point->estimate[r],
                    (mpfr_ptr)NULL);
}

static void apply_map(ExactPoint *point, const Affine *f)
{
    for (int r = 0; r < point->dims; r++) {
        mpfr_set_d(point->image[r], f->t[r], MPFR_RNDN);
        for (int c = 0; c < point->dims; c++) {
            mpfr_mul_d(point->term, point->v[c], f->m[r][c], MPFR_RNDN);
            mpfr_add(point->image[r], point->image[r], point->term, MPFR_RNDN);
        }
    }
    for (int r = 0; r < point->dims; r++)
        mpfr_swap(point->v[r], point->image[r]);
}

/* The model's map for a row of the system, which must have one. The model omits rows without
 * weight, so a map's index is never more than its row. */
static const ModelMap *map_in_row(const Model *model, int row)
{
    int index = min_int(row, model->count - 1);
    while (model->maps[index].row != row)
        index--;
    return &model->maps[index];
}

/* Applies a word, given as rows of the system. Its first map is the outermost, so it acts last. */
static void apply_word(ExactPoint *point, const Model *model, const int *rows, size_t length)
{
    for (size_t left = length; left > 0; left--)
        apply_map(point, &map_in_row(model, rows[left - 1])->world);
}

/* Moves the point nearer to the cycle's fixed point. Returns how accurate it was beforehand, as the
 * number of bits by which the residual was smaller than the model's box. */
static long refine(ExactPoint *point, const Cycle *cycle, const Model *model)
{
    for (int r = 0; r < point->dims; r++)
        mpfr_set(point->estimate[r], point->v[r], MPFR_RNDN);
    apply_word(point, model, cycle->rows, (size_t)cycle->length);

    /* Find the residual in model coordinates, and the exponent of its largest coordinate. */
    long exponent = -COORDINATE_BITS;
    for (int r = 0; r < point->dims; r++) {
        mpfr_ptr residual = point->residual[r];
        mpfr_sub(residual, point->v[r], point->estimate[r], MPFR_RNDN);
        mpfr_div_d(residual, residual, model->half[r], MPFR_RNDN);
        if (mpfr_regular_p(residual) && mpfr_get_exp(residual) > exponent)
            exponent = mpfr_get_exp(residual);
    }

    /* The correction is the fixed point of d -> M d + r. Both are divided by 2^exponent, which
     * brings them within the range of doubles. */
    Affine equation = cycle->once;
    for (int r = 0; r < point->dims; r++) {
        mpfr_mul_2si(point->residual[r], point->residual[r], -exponent, MPFR_RNDN);
        equation.t[r] = mpfr_get_d(point->residual[r], MPFR_RNDN);
    }
    Point correction = {{0}};
    affine_fixed_point(&equation, &correction);

    for (int r = 0; r < point->dims; r++) {
        mpfr_set_d(point->term, correction.v[r] * model->half[r], MPFR_RNDN);
        mpfr_mul_2si(point->term, point->term, exponent, MPFR_RNDN);
        mpfr_add(point->v[r], point->estimate[r], point->term, MPFR_RNDN);
    }
    return -exponent;
}

void fixed_point_centre_view(const Cycle *cycle, const Model *model, const Word *word, View *target)
{
    const mpfr_prec_t precision = exact_precision(model, target);
    ExactPoint point;
    point_init(&point, model_to_world(model, cycle->fixed), model->dims, precision);

    /* Refine until the point is as accurate as the precision allows, or stops improving. */
    long accurate_bits = 0;
    while (accurate_bits < precision) {
        const long bits = refine(&point, cycle, model);
        if (bits <= accurate_bits)
            break;
        accurate_bits = bits;
    }

    const Affine projection = view_projection(target, model->dims);
    apply_word(&point, model, word->letters, word->length);
    apply_map(&point, &projection);
    for (int axis = 0; axis < 2; axis++)
        view_set_coordinate(target, axis, point.v[axis]);
    point_free(&point);
}
