/* Multiplies out words of maps in MPFR, and rounds them to pieces in doubles.
 *
 * A word is an affine map x -> M x + t. Appending the map x -> A x + b gives (M A, M b + t). At a
 * zoom of z, t must be known to log2(z) bits and some to spare. But the distance from t to the
 * view's centre, measured in heights of the view, is an ordinary number. So rounding a piece
 * subtracts the centre in MPFR first, and only then converts to doubles.
 *
 * Masses fall far below the range of doubles, so they are kept as logarithms.
 *
 * Invariant: an ExactPiece is only ever computed from other ExactPieces and the user's
 * coefficients, never from a rounded piece. */
#include "render/ifs/deep/exact.h"

#include "base/util.h"
#include "render/ifs/descent/word_tree.h"

/* The precision is the first of 128, 256, 512, 768 ... MOST_BITS that has SPARE_BITS more than the
 * zoom needs. */
enum { SPARE_BITS = 80, FEWEST_BITS = 128, STEP_BITS = 256, MOST_BITS = 2048 };

/* A piece that is 2^OWN_FRAME_BITS units long is rounded in a frame of its own, in which it is
 * shortened to about 2^LONGEST_ROUNDED_BITS units if it is longer than that. */
enum { OWN_FRAME_BITS = 32, LONGEST_ROUNDED_BITS = 36 };

/* Declares a zero with the precision of the piece `exact`. Its digits are on the stack, so it needs
 * no allocation and must not be cleared. */
#define SCRATCH(name, exact)                                                                       \
    mp_limb_t name##_limbs[MOST_BITS / GMP_NUMB_BITS];                                             \
    mpfr_t name;                                                                                   \
    scratch_init(name, name##_limbs, mpfr_get_prec((exact)->m[0][0]))

static void scratch_init(mpfr_ptr number, mp_limb_t *limbs, mpfr_prec_t precision)
{
    mpfr_custom_init(limbs, precision);
    /* The brackets call MPFR's function and not its macro of the same name. */
    (mpfr_custom_init_set)(number, MPFR_ZERO_KIND, 0, precision, limbs);
}

static bool has_column(const ExactPiece *exact, int column)
{
    return column != 2 || exact->dims == 3;
}

mpfr_prec_t exact_precision(const Model *model, const View *view)
{
    double largest_coordinate = 0;
    for (int i = 0; i < model->dims; i++)
        largest_coordinate = greater(largest_coordinate, fabs(model->origin[i]) + model->half[i]);
    const double needed = log2(largest_coordinate) - log2(view->span) + SPARE_BITS;
    mpfr_prec_t precision = FEWEST_BITS;
    while ((double)precision < needed && precision < MOST_BITS)
        precision = precision < STEP_BITS ? STEP_BITS : precision + STEP_BITS;
    return precision;
}

void exact_view_init(ExactView *exact_view, const View *view, mpfr_prec_t precision)
{
    for (int axis = 0; axis < 2; axis++) {
        mpfr_init2(exact_view->centre[axis], precision);
        view_get_coordinate(view, axis, exact_view->centre[axis]);
    }
    exact_view->unit = view->span;
}

void exact_view_init_origin(ExactView *exact_view, double unit)
{
    exact_view_init(exact_view, &(View){.centre = {"0", "0"}, .span = unit}, MPFR_PREC_MIN);
}

void exact_view_free(ExactView *exact_view)
{
    mpfr_clear(exact_view->centre[0]);
    mpfr_clear(exact_view->centre[1]);
}

void exact_init(ExactPiece *exact, const Affine *projection, int dims, mpfr_prec_t precision)
{
    *exact = (ExactPiece){.dims = dims, .node = root_node(0), .colour_row = NO_COLOUR_ROW};
    for (int r = 0; r < 2; r++) {
        for (int c = 0; c < 4; c++) {
            if (!has_column(exact, c))
                continue;
            mpfr_init2(exact->m[r][c], precision);
            mpfr_set_d(exact->m[r][c], c == CENTRE_COLUMN ? 0 : projection->m[r][c], MPFR_RNDN);
        }
    }
}

void exact_copy(ExactPiece *to, const ExactPiece *from)
{
    *to = *from;
    for (int r = 0; r < 2; r++) {
        for (int c = 0; c < 4; c++) {
            if (!has_column(from, c))
                continue;
            mpfr_init2(to->m[r][c], mpfr_get_prec(from->m[0][0]));
            mpfr_set(to->m[r][c], from->m[r][c], MPFR_RNDN);
        }
    }
}

void exact_free(ExactPiece *exact)
{
    for (int r = 0; r < 2; r++)
        for (int c = 0; c < 4; c++)
            if (has_column(exact, c))
                mpfr_clear(exact->m[r][c]);
}

/* Adds to `sum` the dot product of `vector` with one row of the piece's matrix. */
static void add_dot_product(const ExactPiece *exact, int row, const double vector[3], mpfr_ptr sum)
{
    SCRATCH(term, exact);
    for (int c = 0; c < exact->dims; c++) {
        if (vector[c] == 0)
            continue;
        mpfr_mul_d(term, exact->m[row][c], vector[c], MPFR_RNDN);
        mpfr_add(sum, sum, term, MPFR_RNDN);
    }
}

void exact_append(ExactPiece *exact, const Affine *f)
{
    SCRATCH(x, exact);
    SCRATCH(y, exact);
    SCRATCH(z, exact);
    const mpfr_ptr new_row[3] = {x, y, z};
    const int dims = min_int(exact->dims, 3);
    for (int r = 0; r < 2; r++) {
        add_dot_product(exact, r, f->t, exact->m[r][CENTRE_COLUMN]);
        for (int c = 0; c < dims; c++) {
            const double column[3] = {f->m[0][c], f->m[1][c], f->m[2][c]};
            mpfr_set_zero(new_row[c], 1);
            add_dot_product(exact, r, column, new_row[c]);
        }
        for (int c = 0; c < dims; c++)
            mpfr_set(exact->m[r][c], new_row[c], MPFR_RNDN);
    }
}

void exact_apply(const ExactPiece *exact, const double point[3], int axis, mpfr_ptr out)
{
    mpfr_set(out, exact->m[axis][CENTRE_COLUMN], MPFR_RNDN);
    add_dot_product(exact, axis, point, out);
}

/* Returns log2(hypot(x, y)) for numbers that may be outside the range of doubles. */
static double log2_hypot(mpfr_srcptr x, mpfr_srcptr y)
{
    long x_exponent, y_exponent;
    const double x_fraction = mpfr_get_d_2exp(&x_exponent, x, MPFR_RNDN);
    const double y_fraction = mpfr_get_d_2exp(&y_exponent, y, MPFR_RNDN);
    const bool y_is_larger = x_fraction == 0 || (y_fraction != 0 && y_exponent > x_exponent);
    const long exponent = y_is_larger ? y_exponent : x_exponent;
    const double scaled_x = scalbln(x_fraction, x_exponent - exponent);
    const double scaled_y = scalbln(y_fraction, y_exponent - exponent);
    return log2(hypot(scaled_x, scaled_y)) + (double)exponent;
}

/* Finds the column that gives the longest side of the piece's box, and returns the logarithm to
 * base 2 of half that side. The result is minus infinity if the piece is a point. */
static double find_longest_side(const ExactPiece *exact, const Model *model, int *column)
{
    double longest = -INFINITY;
    *column = 0;
    for (int c = 0; c < exact->dims; c++) {
        const double log_length = log2_hypot(exact->m[0][c], exact->m[1][c]) + log2(model->half[c]);
        if (log_length > longest) {
            longest = log_length;
            *column = c;
        }
    }
    return longest;
}

double exact_log_length(const ExactPiece *exact, const Model *model)
{
    int column;
    return find_longest_side(exact, model, &column);
}

Spot exact_align(ExactPiece *exact, const Model *model, const ExactView *view)
{
    for (int r = 0; r < 2; r++) {
        mpfr_ptr translation = exact->m[r][CENTRE_COLUMN];
        mpfr_sub(translation, translation, view->centre[r], MPFR_RNDN);
    }
    int longest;
    if (isinf(find_longest_side(exact, model, &longest)))
        return (Spot){1, 0};

    SCRATCH(length, exact);
    SCRATCH(cosine, exact);
    SCRATCH(sine, exact);
    mpfr_hypot(length, exact->m[0][longest], exact->m[1][longest], MPFR_RNDN);
    mpfr_div(cosine, exact->m[0][longest], length, MPFR_RNDN);
    mpfr_div(sine, exact->m[1][longest], length, MPFR_RNDN);

    /* Each column (x, y) becomes (cosine x + sine y, cosine y - sine x). */
    SCRATCH(new_x, exact);
    for (int c = 0; c < 4; c++) {
        if (!has_column(exact, c))
            continue;
        mpfr_ptr x = exact->m[0][c];
        mpfr_ptr y = exact->m[1][c];
        mpfr_fmma(new_x, cosine, x, sine, y, MPFR_RNDN);
        mpfr_fmms(y, cosine, y, sine, x, MPFR_RNDN);
        mpfr_set(x, new_x, MPFR_RNDN);
    }
    return (Spot){mpfr_get_d(cosine, MPFR_RNDN), mpfr_get_d(sine, MPFR_RNDN)};
}

/* Returns value * factor / unit / 2^shrink_bits. The exponents are summed apart from the fractions,
 * so that no step on the way can overflow. */
static double round_scaled(mpfr_srcptr value, double factor, double unit, int shrink_bits)
{
    long value_exponent;
    int factor_exponent, unit_exponent;
    const double value_fraction = mpfr_get_d_2exp(&value_exponent, value, MPFR_RNDN);
    const double factor_fraction = frexp(factor, &factor_exponent);
    const double unit_fraction = frexp(unit, &unit_exponent);
    return scalbln(value_fraction * factor_fraction / unit_fraction,
                   value_exponent + factor_exponent - unit_exponent - shrink_bits);
}

Piece exact_round(const ExactPiece *exact, const Model *model, const ExactView *view,
                  int shrink_bits)
{
    Piece piece = {.mass = 1,
                   .mass_exponent = exact->log_mass,
                   .colour_row = exact->colour_row,
                   .sampled = exact->sampled};
    SCRATCH(centre, exact);
    for (int axis = 0; axis < 2; axis++) {
        const int bits = axis == 0 ? shrink_bits : 0;
        for (int c = 0; c < exact->dims; c++)
            piece.at.m[axis][c] = round_scaled(exact->m[axis][c], model->half[c], view->unit, bits);
        exact_apply(exact, model->origin, axis, centre);
        mpfr_sub(centre, centre, view->centre[axis], MPFR_RNDN);
        piece.at.m[axis][CENTRE_COLUMN] = round_scaled(centre, 1, view->unit, bits);
    }
    piece_measure(&piece);
    return piece;
}

bool exact_pieces_add(ExactPieces *list, const ExactPiece *exact)
{
    ExactPiece *items = grow(list->items, &list->capacity, list->count + 1, sizeof(ExactPiece));
    if (!items)
        return false;
    list->items = items;
    exact_copy(&items[list->count++], exact);
    return true;
}

void exact_pieces_free(ExactPieces *list)
{
    for (size_t i = 0; i < list->count; i++)
        exact_free(&list->items[i]);
    free(list->items);
    *list = (ExactPieces){0};
}

/* Rounds a piece after rotating it about the view's centre to lie along x. Rounding errors in its
 * great length then stay out of its small width. */
static Piece round_aligned(const ExactPiece *exact, const Model *model, const ExactView *view,
                           int shrink_bits)
{
    ExactPiece aligned;
    exact_copy(&aligned, exact);
    exact_align(&aligned, model, view);
    ExactView origin;
    exact_view_init_origin(&origin, view->unit);
    const Piece piece = exact_round(&aligned, model, &origin, shrink_bits);
    exact_view_free(&origin);
    exact_free(&aligned);
    return piece;
}

bool exact_pieces_round_for_disc(const ExactPieces *list, const Model *model, const ExactView *view,
                                 Pieces *pieces)
{
    for (size_t i = 0; i < list->count; i++) {
        const ExactPiece *exact = &list->items[i];
        const double log_length = exact_log_length(exact, model) - log2(view->unit);
        Piece piece;
        if (log_length < OWN_FRAME_BITS) {
            piece = exact_round(exact, model, view, 0);
        } else {
            const int shrink_bits = (int)greater(0, log_length - LONGEST_ROUNDED_BITS);
            piece = round_aligned(exact, model, view, shrink_bits);
            piece.frame = root_node(i); /* a number that no other piece has */
        }
        piece.node = root_node(i);
        if (!pieces_add(pieces, &piece))
            return false;
    }
    pieces_share_exponent(pieces);
    return true;
}
