/* Follows a strand: a piece far longer than the view and no wider, such as the fern's stem.
 *
 * A strand is a copy of the whole attractor pressed onto a line, so its children lie on top of
 * each other, and their number grows as a power of the zoom. But the more of them cover one
 * spot, the more even their sum is. Once it is even, each is replaced by a flat piece across the
 * view with the same mass per unit of length, and the descent can stop.
 *
 * The strand is turned to lie along x, and x alone is shrunk by 2^shrink_bits, so that doubles
 * hold its length and its width at once. One leg of the descent covers LEG_BITS of that. The
 * survivors are then redone in MPFR, as on the ladder.
 *
 * Invariant: pieces are turned back, and in spans again, when they are delivered. */
#include "render/ifs/deep/strand.h"

#include "base/util.h"
#include "render/ifs/descent/overlap.h"

enum {
    LEG_BITS = 28, /* of zoom, which is safely within the reach of a sweep */
    FAR_CAP = 1024 /* pieces in a leg before the last, as each costs a word in MPFR */
};

/* The view's sweep, along a strand that runs in `direction` and is shrunk by 2^shrink_bits. */
static Subdivision strand_subdivision(Subdivision *view, Spot direction, int shrink_bits)
{
    const double *half = view->window.half, x = fabs(direction.x), y = fabs(direction.y);
    return (Subdivision){
        .model = view->model,
        .window = {{ldexp(x * half[0] + y * half[1], -shrink_bits), y * half[0] + x * half[1]}},
        .goal = shrink_bits ? 4 : view->goal,
        .enough = shrink_bits ? 0 : view->enough,
        .slice = true,
        .max_tries = view->max_tries,
        .cap = shrink_bits && view->cap > FAR_CAP ? FAR_CAP : view->cap,
        .rng = {rng_next(&view->rng)},
        .cancel = view->cancel,
        .unpolled = view->unpolled};
}

/* Each piece becomes a flat hair across the view, with the mass that it adds per unit of length.
 * False when out of memory. */
static bool flatten(Subdivision *slice, int shrink_bits, Pieces *pieces)
{
    const Model *model = slice->model;
    const double half =
        1.25 * ldexp(slice->window.half[0], shrink_bits); /* its ends are out of sight */
    size_t kept = 0;
    for (size_t i = 0; i < pieces->count; i++) {
        Piece hair = pieces->items[i];
        int near = 0;
        const int tries = 16, block = rng_below(&slice->rng, model->cloud.count / tries) * tries;
        for (int j = block; j < block + tries; j++) {
            float *const *axis = model->cloud.axis;
            const Point point = {{axis[0][j], axis[1][j], axis[2][j]}};
            near += fabs(placement_apply(&hair.at, point).x) < slice->smooth;
        }
        if (near == 0)
            continue;
        const double y = placement_apply(&hair.at, model->mean).y;
        hair.at = (Placement){{{half, 0, 0, 0}, {0, 0, 0, y}}};
        hair.mass *= (double)near / tries;
        hair.shift += log2(half / slice->smooth) - shrink_bits;
        hair.flat = true;
        hair.sampled = false;
        piece_measure(&hair);
        pieces->items[kept++] = hair;
    }
    pieces->count = kept;
    return overlap_merge(pieces, HAIR_WIDTH / 8, &slice->rng);
}

static Work deliver(Subdivision *slice, Spot direction, int shrink_bits, Pieces *pieces,
                    Pieces *out)
{
    if (slice->smooth > 0 && !flatten(slice, shrink_bits, pieces))
        return WORK_NO_MEMORY;
    for (size_t i = 0; i < pieces->count; i++) {
        Piece *piece = &pieces->items[i];
        placement_turn(&piece->at, (Spot){direction.x, -direction.y});
        piece_measure(piece);
        if (!pieces_add(out, piece))
            return WORK_NO_MEMORY;
    }
    return WORK_DONE;
}

static Work run_slice(Subdivision *view, Subdivision *slice, Pieces *pieces)
{
    const Work work = subdivision_run(slice, pieces);
    view->unpolled = slice->unpolled;
    view->sampled |= slice->sampled;
    view->exhausted |= slice->exhausted;
    return work;
}

Work strand_follow(Subdivision *view, const Piece *strand, Pieces *out)
{
    const Spot direction = placement_direction(&strand->at);
    Piece turned = *strand;
    placement_turn(&turned.at, direction);
    piece_measure(&turned);
    Subdivision slice = strand_subdivision(view, direction, 0);
    Pieces pieces = {0};
    Work work = pieces_add(&pieces, &turned) ? run_slice(view, &slice, &pieces) : WORK_NO_MEMORY;
    if (work == WORK_DONE)
        work = deliver(&slice, direction, 0, &pieces, out);
    pieces_free(&pieces);
    return work;
}

/* Goes as far as doubles allow. `exacts` is left with what remains to be followed. */
static Work follow_leg(Subdivision *view, ExactPieces *exacts, const ExactView *origin,
                       Spot direction, Pieces *out)
{
    double longest = 0;
    for (size_t i = 0; i < exacts->count; i++)
        longest =
            greater(longest, exact_log_length(&exacts->items[i], view->model) - log2(origin->unit));
    const int shrink_bits = (int)greater(0, longest - LEG_BITS);
    WordTree tree = {0};
    Pieces pieces = {0};
    ExactPieces rest = {0};
    Subdivision slice = strand_subdivision(view, direction, shrink_bits);
    slice.tree = shrink_bits ? &tree : NULL;
    Work work = WORK_DONE;
    for (size_t i = 0; i < exacts->count && work == WORK_DONE; i++) {
        Piece piece = exact_round(&exacts->items[i], view->model, origin, shrink_bits);
        piece.node = -1 - (int32_t)i;
        work = pieces_add(&pieces, &piece) ? WORK_DONE : WORK_NO_MEMORY;
    }
    pieces_share_exponent(&pieces);
    if (work == WORK_DONE)
        work = run_slice(view, &slice, &pieces);
    if (work == WORK_DONE && (shrink_bits == 0 || slice.smooth > 0)) {
        work = deliver(&slice, direction, shrink_bits, &pieces, out);
    } else if (work == WORK_DONE && !slice.exhausted) {
        const bool merged = overlap_merge(&pieces, HAIR_WIDTH, &view->rng);
        view->sampled |= pieces.count > slice.cap;
        overlap_sample(&pieces, slice.cap, NULL, NULL, &view->rng);
        work = merged && exact_pieces_rebuild(exacts, view->model, &pieces, &tree, &rest)
                   ? WORK_DONE
                   : WORK_NO_MEMORY;
    }
    exact_pieces_free(exacts);
    *exacts = rest;
    pieces_free(&pieces);
    free(tree.nodes);
    return work;
}

Work strand_follow_exact(Subdivision *view, const ExactPiece *strand, const ExactView *lens,
                         Pieces *out)
{
    ExactPieces exacts = {0};
    if (!exact_pieces_add(&exacts, strand))
        return WORK_NO_MEMORY;
    const Spot direction = exact_align(exacts.items, view->model, lens);
    ExactView origin;
    exact_view_init_origin(&origin, lens->unit);
    Work work = WORK_DONE;
    while (exacts.count > 0 && work == WORK_DONE)
        work = cancel_requested(view->cancel, 0)
                   ? WORK_STOPPED
                   : follow_leg(view, &exacts, &origin, direction, out);
    exact_view_free(&origin);
    exact_pieces_free(&exacts);
    return work;
}
