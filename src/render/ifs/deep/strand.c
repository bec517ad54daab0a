/* Follows a strand: a piece far longer than the view and no wider, such as the fern's stem.
 *
 * A strand is a copy of the whole attractor pressed onto a line, so its children lie on top of each
 * other, and their number grows as a power of the zoom. But the more of them cover one spot, the
 * more even their sum is. Once the sum is even, each is replaced by a flat piece across the view
 * with the same mass per unit of length, and the descent can stop:
 *
 *     ---------------[--]------                  -[--]-
 *          ----------[--]-----------     ->      -[--]-        [  ] is the view
 *        ------------[--]---------               -[--]-
 *
 * The strand is rotated to lie along x, and x alone is divided by 2^shrink_bits, so that doubles
 * can hold its length and its width at once. A very long strand is followed in rounds, each of
 * which zooms in by ROUND_BITS bits. After each round the survivors are rebuilt in MPFR, as they
 * are between the levels of levels.c. The last round is the one in which shrink_bits is 0.
 *
 * Invariant: the pieces that are delivered have been rotated back, and are in spans again. */
#include "render/ifs/deep/strand.h"

#include "base/util.h"
#include "render/ifs/deep/rebuild.h"
#include "render/ifs/descent/overlap.h"

enum {
    ROUND_BITS = 28, /* safely within the zoom that one subdivision can cover */
    /* A round before the last splits pieces down to this length, in its own shrunken units. */
    EARLY_GOAL_LENGTH = 4,
    /* A round before the last keeps at most about this many pieces, because the maps of each
     * survivor must be composed again in MPFR, which is slow. */
    EARLY_CAP = 1024,
    /* The number of the cloud's points with which a piece's density at the view is estimated. */
    DENSITY_POINTS = 16,
};

/* A flat piece is this many times longer than the view, so that its ends are out of sight. */
#define FLAT_LENGTH 1.25

/* Flat pieces closer than this many spans are merged. */
#define FLAT_BLUR (STRAND_BLUR / 8)

/* How the coordinates of a strand differ from those of the view. */
typedef struct {
    Spot direction;  /* the unit vector in the view that has become (1, 0) */
    int shrink_bits; /* x has then been divided by 2^shrink_bits */
} StrandFrame;

/* Adapts the view's subdivision to the frame of one strand. */
static Subdivision strand_subdivision(Subdivision *parent, StrandFrame frame)
{
    /* The window is the axis-aligned bounding rectangle of the rotated view. */
    const double *half = parent->window.half;
    const double cosine = fabs(frame.direction.x);
    const double sine = fabs(frame.direction.y);
    const double half_along = cosine * half[0] + sine * half[1];
    const double half_across = sine * half[0] + cosine * half[1];

    Subdivision subdivision = {
        .model = parent->model,
        .window = {.half = {ldexp(half_along, -frame.shrink_bits), half_across}},
        .goal_length = parent->goal_length,
        .drawable_length = parent->drawable_length,
        .along_strand = true,
        .strand_width = 0, /* the parts of a strand are not set aside as strands again */
        .max_tries = parent->max_tries,
        .cap = parent->cap,
        .rng = {rng_next(&parent->rng)},
        .cancel = parent->cancel,
        .tries_since_poll = parent->tries_since_poll};
    if (frame.shrink_bits > 0) {
        subdivision.goal_length = EARLY_GOAL_LENGTH;
        subdivision.drawable_length = 0;
        if (subdivision.cap > EARLY_CAP)
            subdivision.cap = EARLY_CAP;
    }
    return subdivision;
}

/* Runs a strand's subdivision, and passes what happened on to the view's. */
static Work subdivide_strand(Subdivision *parent, Subdivision *subdivision, Pieces *pieces)
{
    const Work work = subdivision_run(subdivision, pieces);
    parent->tries_since_poll = subdivision->tries_since_poll;
    parent->sampled |= subdivision->sampled;
    parent->gave_up |= subdivision->gave_up;
    return work;
}

/* Estimates the fraction of the piece's mass that lies where the strand is even, from a random
 * block of the cloud's sample points. The subdivision has found the strand to be even within
 * even_length of x = 0. */
static double fraction_in_even_part(Subdivision *subdivision, const Piece *piece)
{
    const Cloud *cloud = &subdivision->model->cloud;
    const int first = rng_below(&subdivision->rng, cloud->count / DENSITY_POINTS) * DENSITY_POINTS;
    int inside = 0;
    for (int i = first; i < first + DENSITY_POINTS; i++) {
        const Spot spot = placement_apply(&piece->at, cloud_point(cloud, i));
        if (fabs(spot.x) < subdivision->even_length)
            inside++;
    }
    return (double)inside / DENSITY_POINTS;
}

/* Replaces each piece by a flat piece across the view, with the same mass per unit of length. The
 * flat pieces still lie along x, but are no longer shrunk. Returns false when out of memory. */
static bool flatten(Subdivision *subdivision, int shrink_bits, Pieces *pieces)
{
    const double half_length = FLAT_LENGTH * ldexp(subdivision->window.half[0], shrink_bits);
    size_t kept = 0;
    for (size_t i = 0; i < pieces->count; i++) {
        Piece piece = pieces->items[i];
        const double fraction = fraction_in_even_part(subdivision, &piece);
        if (fraction == 0)
            continue;
        const double y = placement_apply(&piece.at, subdivision->model->mean).y;
        piece.at = (Placement){.m[0][0] = half_length, .m[1][CENTRE_COLUMN] = y};
        /* Keep the mass in the even part, and then the share of it that the flat piece covers. That
         * share is half_length / (even_length * 2^shrink_bits), since even_length is still shrunk.
         * It may be too small for a double, so it goes into the exponent. */
        piece.mass *= fraction;
        piece.mass_exponent += log2(half_length / subdivision->even_length) - shrink_bits;
        piece.flat = true;
        piece.sampled = false;
        piece_measure(&piece);
        pieces->items[kept++] = piece;
    }
    pieces->count = kept;
    return overlap_merge(pieces, FLAT_BLUR, &subdivision->rng);
}

/* Appends a strand's finished pieces to `out`, in the view's coordinates. */
static Work deliver(Subdivision *subdivision, StrandFrame frame, Pieces *pieces, Pieces *out)
{
    if (subdivision->even_length > 0 && !flatten(subdivision, frame.shrink_bits, pieces))
        return WORK_NO_MEMORY;
    const Spot turn_back = {frame.direction.x, -frame.direction.y};
    for (size_t i = 0; i < pieces->count; i++) {
        Piece *piece = &pieces->items[i];
        placement_turn(&piece->at, turn_back);
        piece_measure(piece);
        if (!pieces_add(out, piece))
            return WORK_NO_MEMORY;
    }
    return WORK_DONE;
}

Work strand_follow(Subdivision *parent, const Piece *strand, Pieces *out)
{
    const StrandFrame frame = {.direction = placement_direction(&strand->at)};
    Piece aligned = *strand;
    placement_turn(&aligned.at, frame.direction);
    piece_measure(&aligned);

    Subdivision subdivision = strand_subdivision(parent, frame);
    Pieces pieces = {0};
    if (!pieces_add(&pieces, &aligned))
        return WORK_NO_MEMORY;
    Work work = subdivide_strand(parent, &subdivision, &pieces);
    if (work == WORK_DONE)
        work = deliver(&subdivision, frame, &pieces, out);
    pieces_free(&pieces);
    return work;
}

/* The shrinking that brings the longest part down to about 2^ROUND_BITS units. */
static int shrink_bits_for(const ExactPieces *parts, const Model *model, double unit)
{
    double log_longest = 0;
    for (size_t i = 0; i < parts->count; i++)
        log_longest = greater(log_longest, exact_log_length(&parts->items[i], model) - log2(unit));
    return (int)greater(0, log_longest - ROUND_BITS);
}

/* Converts the parts to doubles, as the roots of a word tree. Returns false when out of memory. */
static bool parts_to_doubles(const ExactPieces *parts, const Model *model, const ExactView *origin,
                             int shrink_bits, Pieces *pieces)
{
    for (size_t i = 0; i < parts->count; i++) {
        Piece piece = exact_round(&parts->items[i], model, origin, shrink_bits);
        piece.node = root_node(i);
        if (!pieces_add(pieces, &piece))
            return false;
    }
    pieces_share_exponent(pieces);
    return true;
}

/* Cuts the survivors of a round down to `cap`. Returns false when out of memory. */
static bool cap_survivors(Subdivision *parent, size_t cap, Pieces *pieces)
{
    if (!overlap_merge(pieces, STRAND_BLUR, &parent->rng))
        return false;
    parent->sampled |= pieces->count > cap;
    overlap_sample(pieces, cap, NULL, NULL, &parent->rng);
    return true;
}

/* Follows the parts of a strand as far as doubles allow. Either it delivers finished pieces to
 * `out` and leaves `parts` empty, or it replaces `parts` by the shorter ones for the next round. If
 * the subdivision gives up before the last round, the strand is dropped. */
static Work follow_one_round(Subdivision *parent, ExactPieces *parts, const ExactView *origin,
                             Spot direction, Pieces *out)
{
    const Model *model = parent->model;
    const StrandFrame frame = {.direction = direction,
                               .shrink_bits = shrink_bits_for(parts, model, origin->unit)};
    const bool last_round = frame.shrink_bits == 0;
    WordTree tree = {0};
    Subdivision subdivision = strand_subdivision(parent, frame);
    subdivision.tree = last_round ? NULL : &tree;

    Pieces pieces = {0};
    Work work = WORK_NO_MEMORY;
    if (parts_to_doubles(parts, model, origin, frame.shrink_bits, &pieces))
        work = subdivide_strand(parent, &subdivision, &pieces);

    ExactPieces next_parts = {0};
    if (work == WORK_DONE && (last_round || subdivision.even_length > 0)) {
        work = deliver(&subdivision, frame, &pieces, out);
    } else if (work == WORK_DONE && !subdivision.gave_up) {
        if (!cap_survivors(parent, subdivision.cap, &pieces) ||
            !rebuild_exactly(parts, model, &pieces, &tree, &next_parts))
            work = WORK_NO_MEMORY;
    }
    exact_pieces_free(parts);
    *parts = next_parts;
    pieces_free(&pieces);
    free(tree.nodes);
    return work;
}

Work strand_follow_exact(Subdivision *parent, const ExactPiece *strand, const ExactView *view,
                         Pieces *out)
{
    ExactPieces parts = {0};
    if (!exact_pieces_add(&parts, strand))
        return WORK_NO_MEMORY;
    const Spot direction = exact_align(&parts.items[0], parent->model, view);
    ExactView origin; /* aligning has moved the view's centre to (0, 0) */
    exact_view_init_origin(&origin, view->unit);

    Work work = WORK_DONE;
    while (parts.count > 0 && work == WORK_DONE) {
        if (cancel_requested(parent->cancel, 0))
            work = WORK_STOPPED;
        else
            work = follow_one_round(parent, &parts, &origin, direction, out);
    }
    exact_view_free(&origin);
    exact_pieces_free(&parts);
    return work;
}
