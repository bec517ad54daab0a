/* Words of maps in MPFR, and the way between them and pieces in doubles.
 *
 * A word is an affine map x -> M x + t. Appending f = (A, b) gives (M A, M b + t). At a zoom of
 * z, t must be known to log2(z) bits and some to spare, but its distance from the view's centre,
 * in spans, is an ordinary number. A lens holds that centre and span, and seeing a word through
 * it subtracts and divides in MPFR before rounding to doubles.
 *
 * Masses fall far below the range of doubles, so they are kept as logarithms.
 *
 * Invariant: an Exact is only ever computed from other Exacts and the user's coefficients, never
 * from a rounded piece. */
#include "render/ifs/deep/exact.h"

#include "base/util.h"

enum { SPARE_BITS = 80, MOST_BITS = 2048, SHIFT = 3, LONGEST_SEEN = 36 };

/* A number on the stack with the precision of an Exact. */
#define SCRATCH(name, exact)                                                                       \
    mp_limb_t name##_limbs[MOST_BITS / GMP_NUMB_BITS];                                             \
    mpfr_t name;                                                                                   \
    scratch_init(name, name##_limbs, mpfr_get_prec((exact)->m[0][0]))

static void scratch_init(mpfr_ptr number, mp_limb_t *limbs, mpfr_prec_t precision)
{
    mpfr_custom_init(limbs, precision);
    (mpfr_custom_init_set)(number, MPFR_ZERO_KIND, 0, precision, limbs);
}

static bool has_column(const ExactPiece *exact, int column)
{
    return column != 2 || exact->dims == 3;
}

mpfr_prec_t exact_precision(const Model *model, const View *view)
{
    double size = 0;
    for (int i = 0; i < model->dims; i++)
        size = greater(size, fabs(model->origin[i]) + model->half[i]);
    const double bits = log2(size) - log2(view->span) + SPARE_BITS;
    mpfr_prec_t precision = 128;
    while ((double)precision < bits && precision < MOST_BITS)
        precision += precision < 256 ? 128 : 256;
    return precision;
}

void exact_view_init(ExactView *lens, const View *view, mpfr_prec_t precision)
{
    for (int axis = 0; axis < 2; axis++) {
        mpfr_init2(lens->centre[axis], precision);
        view_get_coordinate(view, axis, lens->centre[axis]);
    }
    lens->unit = view->span;
}

void exact_view_init_origin(ExactView *lens, double unit)
{
    exact_view_init(lens, &(View){.centre = {"0", "0"}, .span = unit}, MPFR_PREC_MIN);
}

void exact_view_free(ExactView *lens)
{
    mpfr_clear(lens->centre[0]);
    mpfr_clear(lens->centre[1]);
}

void exact_init(ExactPiece *exact, const Affine *projection, int dims, mpfr_prec_t precision)
{
    *exact = (ExactPiece){.dims = dims, .node = -1, .first = -1};
    for (int i = 0; i < 8; i++) {
        const int r = i / 4, c = i % 4;
        if (!has_column(exact, c))
            continue;
        mpfr_init2(exact->m[r][c], precision);
        mpfr_set_d(exact->m[r][c], c == SHIFT ? 0 : projection->m[r][c], MPFR_RNDN);
    }
}

static void exact_copy(ExactPiece *to, const ExactPiece *from)
{
    *to = *from;
    for (int i = 0; i < 8; i++) {
        if (!has_column(from, i % 4))
            continue;
        mpfr_init2(to->m[i / 4][i % 4], mpfr_get_prec(from->m[0][0]));
        mpfr_set(to->m[i / 4][i % 4], from->m[i / 4][i % 4], MPFR_RNDN);
    }
}

void exact_free(ExactPiece *exact)
{
    for (int i = 0; i < 8; i++)
        if (has_column(exact, i % 4))
            mpfr_clear(exact->m[i / 4][i % 4]);
}

/* sum += one row of the matrix . vector */
static void add_product(const ExactPiece *exact, int row, const double vector[3], mpfr_ptr sum)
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
    const mpfr_ptr sums[3] = {x, y, z};
    const int dims = min_int(exact->dims, 3);
    for (int r = 0; r < 2; r++) {
        add_product(exact, r, f->t, exact->m[r][SHIFT]);
        for (int c = 0; c < dims; c++) {
            const double column[3] = {f->m[0][c], f->m[1][c], f->m[2][c]};
            mpfr_set_zero(sums[c], 1);
            add_product(exact, r, column, sums[c]);
        }
        for (int c = 0; c < dims; c++)
            mpfr_set(exact->m[r][c], sums[c], MPFR_RNDN);
    }
}

void exact_apply(const ExactPiece *exact, const double point[3], int axis, mpfr_ptr out)
{
    mpfr_set(out, exact->m[axis][SHIFT], MPFR_RNDN);
    add_product(exact, axis, point, out);
}

/* Finds the column whose image of the box is longest, and that length as a power of two. */
static double longest_column(const ExactPiece *exact, const Model *model, int *column)
{
    double longest = -INFINITY;
    *column = 0;
    for (int c = 0; c < exact->dims; c++) {
        long powers[2];
        const double x = mpfr_get_d_2exp(&powers[0], exact->m[0][c], MPFR_RNDN);
        const double y = mpfr_get_d_2exp(&powers[1], exact->m[1][c], MPFR_RNDN);
        const long power = x == 0 || (y != 0 && powers[1] > powers[0]) ? powers[1] : powers[0];
        const double length =
            log2(hypot(scalbln(x, powers[0] - power), scalbln(y, powers[1] - power))) +
            (double)power + log2(model->half[c]);
        if (length > longest) {
            longest = length;
            *column = c;
        }
    }
    return longest;
}

double exact_log_length(const ExactPiece *exact, const Model *model)
{
    int column;
    return longest_column(exact, model, &column);
}

Spot exact_align(ExactPiece *exact, const Model *model, const ExactView *lens)
{
    for (int r = 0; r < 2; r++)
        mpfr_sub(exact->m[r][SHIFT], exact->m[r][SHIFT], lens->centre[r], MPFR_RNDN);
    int column;
    if (isinf(longest_column(exact, model, &column)))
        return (Spot){1, 0};
    SCRATCH(cosine, exact);
    SCRATCH(sine, exact);
    SCRATCH(along, exact);
    mpfr_hypot(along, exact->m[0][column], exact->m[1][column], MPFR_RNDN);
    mpfr_div(cosine, exact->m[0][column], along, MPFR_RNDN);
    mpfr_div(sine, exact->m[1][column], along, MPFR_RNDN);
    for (int c = 0; c < 4; c++) {
        if (!has_column(exact, c))
            continue;
        mpfr_fmma(along, cosine, exact->m[0][c], sine, exact->m[1][c], MPFR_RNDN);
        mpfr_fmms(exact->m[1][c], cosine, exact->m[1][c], sine, exact->m[0][c], MPFR_RNDN);
        mpfr_set(exact->m[0][c], along, MPFR_RNDN);
    }
    return (Spot){mpfr_get_d(cosine, MPFR_RNDN), mpfr_get_d(sine, MPFR_RNDN)};
}

/* value * factor / unit / 2^shrink_bits, where no step may overflow on the way. */
static double scaled(mpfr_srcptr value, double factor, double unit, int shrink_bits)
{
    long power;
    int factor_power, unit_power;
    const double fraction = mpfr_get_d_2exp(&power, value, MPFR_RNDN) *
                            frexp(factor, &factor_power) / frexp(unit, &unit_power);
    return scalbln(fraction, power + factor_power - unit_power - shrink_bits);
}

Piece exact_round(const ExactPiece *exact, const Model *model, const ExactView *lens,
                  int shrink_bits)
{
    Piece piece = {
        .mass = 1, .shift = exact->log_mass, .first = exact->first, .sampled = exact->sampled};
    SCRATCH(centre, exact);
    for (int r = 0; r < 2; r++) {
        for (int c = 0; c < exact->dims; c++)
            piece.at.m[r][c] =
                scaled(exact->m[r][c], model->half[c], lens->unit, r ? 0 : shrink_bits);
        exact_apply(exact, model->origin, r, centre);
        mpfr_sub(centre, centre, lens->centre[r], MPFR_RNDN);
        piece.at.m[r][SHIFT] = scaled(centre, 1, lens->unit, r ? 0 : shrink_bits);
    }
    piece_measure(&piece);
    return piece;
}

bool exact_pieces_add(ExactPieces *exacts, const ExactPiece *exact)
{
    ExactPiece *items =
        grow(exacts->items, &exacts->capacity, exacts->count + 1, sizeof(ExactPiece));
    if (!items)
        return false;
    exacts->items = items;
    exact_copy(&items[exacts->count++], exact);
    return true;
}

void exact_pieces_free(ExactPieces *exacts)
{
    for (size_t i = 0; i < exacts->count; i++)
        exact_free(&exacts->items[i]);
    free(exacts->items);
    *exacts = (ExactPieces){0};
}

static Piece see_aligned(const ExactPiece *exact, const Model *model, const ExactView *lens,
                         double log_length)
{
    ExactPiece turned;
    ExactView origin;
    exact_copy(&turned, exact);
    exact_align(&turned, model, lens);
    exact_view_init_origin(&origin, lens->unit);
    const Piece piece =
        exact_round(&turned, model, &origin, (int)greater(0, log_length - LONGEST_SEEN));
    exact_view_free(&origin);
    exact_free(&turned);
    return piece;
}

bool exact_pieces_round_for_disc(const ExactPieces *exacts, const Model *model,
                                 const ExactView *lens, Pieces *pieces)
{
    for (size_t i = 0; i < exacts->count; i++) {
        const ExactPiece *exact = &exacts->items[i];
        const double log_length = exact_log_length(exact, model) - log2(lens->unit);
        const bool plain = log_length < LONGEST_SEEN - 4;
        Piece piece = plain ? exact_round(exact, model, lens, 0)
                            : see_aligned(exact, model, lens, log_length);
        piece.node = -1 - (int32_t)i;
        piece.frame = plain ? 0 : piece.node;
        if (!pieces_add(pieces, &piece))
            return false;
    }
    pieces_share_exponent(pieces);
    return true;
}

void pieces_share_exponent(Pieces *pieces)
{
    double top = -INFINITY;
    for (size_t i = 0; i < pieces->count; i++)
        top = greater(top, pieces->items[i].shift);
    for (size_t i = 0; i < pieces->count; i++) {
        Piece *piece = &pieces->items[i];
        const double shift = lesser(top, piece->shift + 500);
        piece->mass = exp2(piece->shift - shift);
        piece->shift = shift;
    }
}

/* Keeps only the nodes that lead to a piece, and counts in `uses` what hangs from each. */
static bool prune(WordTree *tree, int32_t *ends, size_t count, int32_t *uses)
{
    int32_t *moved = calloc(tree->count + 1, sizeof(int32_t));
    if (!moved)
        return false;
    for (size_t i = 0; i < count; i++)
        for (int32_t node = ends[i]; node >= 0 && !moved[node]++;)
            node = tree->nodes[node].parent;
    int32_t kept = 0;
    for (size_t i = 0; i < tree->count; i++) {
        if (!moved[i])
            continue;
        const WordNode node = tree->nodes[i];
        uses[kept] = moved[i];
        tree->nodes[kept] =
            (WordNode){node.parent < 0 ? node.parent : moved[node.parent], node.part};
        moved[i] = kept++;
    }
    tree->count = (size_t)kept;
    for (size_t i = 0; i < count; i++)
        ends[i] = ends[i] < 0 ? ends[i] : moved[ends[i]];
    free(moved);
    return true;
}

/* Walks the pruned tree from the top. A node's last child takes over its numbers. */
static void replay(const ExactPieces *roots, const Model *model, const WordTree *tree,
                   int32_t *uses, ExactPiece *made)
{
    for (size_t i = 0; i < tree->count; i++) {
        const WordNode node = tree->nodes[i];
        if (node.parent < 0)
            exact_copy(&made[i], &roots->items[-1 - node.parent]);
        else if (--uses[node.parent] > 0)
            exact_copy(&made[i], &made[node.parent]);
        else
            made[i] = made[node.parent];
        exact_append(&made[i], &model->parts[node.part].world);
    }
}

bool exact_pieces_rebuild(const ExactPieces *roots, const Model *model, const Pieces *pieces,
                          WordTree *tree, ExactPieces *out)
{
    int32_t *ends = calloc(pieces->count + tree->count + 1, sizeof(int32_t));
    if (!ends)
        return false;
    int32_t *uses = ends + pieces->count;
    for (size_t i = 0; i < pieces->count; i++)
        ends[i] = pieces->items[i].node;
    ExactPiece *made =
        prune(tree, ends, pieces->count, uses) ? calloc(tree->count + 1, sizeof(ExactPiece)) : NULL;
    ExactPiece *items = made ? calloc(pieces->count + 1, sizeof(ExactPiece)) : NULL;
    if (items) {
        replay(roots, model, tree, uses, made);
        for (size_t i = 0; i < pieces->count; i++) {
            if (ends[i] < 0)
                exact_copy(&items[i], &roots->items[-1 - ends[i]]);
            else
                items[i] = made[ends[i]];
            items[i].log_mass = piece_log_mass(&pieces->items[i]);
            items[i].node = ends[i];
            items[i].first = pieces->items[i].first;
            items[i].sampled = pieces->items[i].sampled;
        }
        *out = (ExactPieces){items, pieces->count, pieces->count + 1};
        WordNode *fitted = realloc(tree->nodes, (tree->count + 1) * sizeof(WordNode));
        if (fitted)
            *tree = (WordTree){fitted, tree->count, tree->count + 1};
    }
    free(made);
    free(ends);
    return items != NULL;
}
