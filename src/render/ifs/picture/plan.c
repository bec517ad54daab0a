/* Makes the plan for a view: the list of pieces that sample.c then draws.
 *
 * The level cache gives the exact pieces of a disc somewhat larger than the view. One more
 * subdivision splits those until each lies within the view or is small beside it. Strands, which
 * are long thin pieces such as stems, would never get small, so they are set aside and followed one
 * by one. Pieces that are too long for doubles can only be strands, and stay exact:
 *
 *     level --+-- short pieces --> subdivision --+-- finished pieces ------------------+--> plan
 *             |                                  +-- strands --> strand_follow --------+
 *             +-- long pieces ---> level_build ----- strands --> strand_follow_exact --+
 *
 * Invariant: the masses of a finished plan sum to 1, and its pieces are in spans from the view's
 * centre. */
#include "render/ifs/picture/plan.h"

#include "base/util.h"
#include "render/ifs/address/common_prefix.h"
#include "render/ifs/deep/strand.h"
#include "render/ifs/descent/overlap.h"
#include "render/ifs/model/model_build.h"

enum {
    /* One subdivision covers this many bits of zoom, which leaves 22 to place points in the
     * view. */
    DOUBLE_BITS = 30,
    /* The number of children that a draft's subdivision may test. */
    DRAFT_TRIES = 200000,
    /* Each strand may have this many pieces, however many strands share the cap. */
    FEWEST_PER_STRAND = 96,
    /* Strands that have been sampled already are cut down to one for this many pieces of the
     * cap. */
    CAP_PER_STRAND = 16,
    /* The short strands together may add this many times the cap before the plan is sampled. */
    STRAND_CAPS = 6,
};

/* These lengths are in views, where a view is the geometric mean of the window's sides.
 *
 * A piece is finished at FINISHED_LENGTH, because few of its samples then miss the view. Where maps
 * shrink slowly that would take too many pieces, so SLOW_FINISHED_LENGTH is used. Up to
 * DRAWABLE_LENGTH, it is better to waste samples than to drop pieces at random. A thin piece is a
 * strand beyond STRAND_LENGTH; a shorter one is finished sooner by plain splitting. */
#define FINISHED_LENGTH 0.25
#define SLOW_FINISHED_LENGTH 0.8
#define DRAWABLE_LENGTH 2.0
#define STRAND_LENGTH 256

#define STRAND_WIDTH 0.5 /* in spans */

/* A picture is a sketch if random sampling is expected to move more than this much of its mass. */
#define SKETCH_NOISE 0.1

/* A piece is raised to at least this fraction of the heaviest piece's mass, so that none
 * vanishes. */
#define FAINTEST 1e-25

const Model *plan_model(const Plan *plan, const Piece *piece)
{
    return piece->flat ? &plan->segment : plan->model;
}

void plan_free(Plan *plan)
{
    model_free(&plan->segment);
    level_cache_free(&plan->cache);
    pieces_free(&plan->pieces);
}

/* Divides the pieces of a cached level into those that are short enough for doubles, which it
 * rounds, and those that are too long. Returns false when out of memory. */
static bool divide_level(const Plan *plan, Subdivision *subdivision, int level_index,
                         const ExactView *view, Pieces *short_pieces, ExactPieces *long_pieces)
{
    const Model *model = plan->model;
    const Word *prefix = subdivision->common_prefix;
    const ExactPieces *pieces = &plan->cache.levels[level_index].pieces;
    for (size_t i = 0; i < pieces->count; i++) {
        /* This copy borrows the cached numbers, so that only its colour need change. */
        ExactPiece exact = pieces->items[i];
        if (prefix->length > 0 &&
            !common_prefix_colour(prefix, model, &plan->cache, level_index, i, &exact.colour_row,
                                  &subdivision->prefix_matched))
            return false;

        const double log_length = exact_log_length(&exact, model) - log2(view->unit);
        if (model->proven && log_length > DOUBLE_BITS) {
            if (!exact_pieces_add(long_pieces, &exact))
                return false;
        } else {
            const Piece piece = exact_round(&exact, model, view, 0);
            if (!pieces_add(short_pieces, &piece))
                return false;
        }
    }
    pieces_share_exponent(short_pieces);
    return true;
}

/* Moves every piece that is not a strand into the plan. Returns false when out of memory. */
static bool take_all_but_strands(Plan *plan, const Subdivision *subdivision, Pieces *pieces)
{
    size_t strands = 0;
    for (size_t i = 0; i < pieces->count; i++) {
        if (subdivision_is_strand(subdivision, &pieces->items[i]))
            pieces->items[strands++] = pieces->items[i];
        else if (!pieces_add(&plan->pieces, &pieces->items[i]))
            return false;
    }
    pieces->count = strands;
    return true;
}

/* Follows each strand into the plan, and samples the plan whenever it exceeds `most_pieces`. */
static Work follow_short_strands(Plan *plan, Subdivision *subdivision, const Pieces *strands,
                                 size_t most_pieces)
{
    Work work = WORK_DONE;
    for (size_t i = 0; i < strands->count && work == WORK_DONE; i++) {
        if (subdivision_cancelled(subdivision))
            work = WORK_STOPPED;
        else
            work = strand_follow(subdivision, &strands->items[i], &plan->pieces);
        if (plan->pieces.count > most_pieces) {
            overlap_sample(&plan->pieces, most_pieces / 2, NULL, NULL, &subdivision->rng);
            subdivision->sampled = true;
        }
    }
    return work;
}

/* Follows one strand in every `stride` into the plan, and multiplies its mass by `stride`. */
static Work follow_long_strands(Plan *plan, Subdivision *subdivision, const Level *strands,
                                size_t stride)
{
    const size_t first = plan->salt % stride;
    Work work = WORK_DONE;
    for (size_t i = first; i < strands->pieces.count && work == WORK_DONE; i += stride) {
        ExactPiece strand = strands->pieces.items[i]; /* borrows the numbers */
        strand.log_mass += log2((double)stride);
        work = strand_follow_exact(subdivision, &strand, &strands->view, &plan->pieces);
    }
    return work;
}

/* Follows all the strands into the plan, within a budget that they share. */
static Work follow_strands(Plan *plan, Subdivision *subdivision, Pieces *short_strands,
                           const Level *long_strands)
{
    const size_t most_pieces =
        plan->pieces.count + short_strands->count + STRAND_CAPS * subdivision->cap;
    const size_t most_strands = subdivision->cap / CAP_PER_STRAND;

    /* If the long strands were sampled when their level was built, their masses are similar. It is
     * then fair to keep every nth one and to multiply its mass by n. */
    size_t stride = 1;
    if (long_strands->sampled)
        stride = long_strands->pieces.count / most_strands + 1;

    if (subdivision->sampled && short_strands->count > most_strands)
        overlap_sample(short_strands, most_strands, plan->model, &subdivision->window,
                       &subdivision->rng);

    /* However many strands there are, together they get about the budget of two. */
    const size_t strands = short_strands->count + long_strands->pieces.count / stride;
    if (strands > 2) {
        subdivision->cap = FEWEST_PER_STRAND + 2 * subdivision->cap / strands;
        subdivision->max_tries *= 2.0 / (double)strands;
    }

    const Work work = follow_short_strands(plan, subdivision, short_strands, most_pieces);
    if (work != WORK_DONE)
        return work;
    return follow_long_strands(plan, subdivision, long_strands, stride);
}

/* Fills the plan with the descendants of a cached level's pieces that meet the view. */
static Work find_pieces(Plan *plan, Subdivision *subdivision, int level_index)
{
    Pieces short_pieces = {0};
    ExactPieces long_pieces = {0};
    /* The long pieces go down one more level, which is the view itself and is not cached. */
    Level long_strands = {.seed = rng_next(&subdivision->rng)};
    exact_view_init(&long_strands.view, &plan->request.view, plan->cache.precision);

    Work work = WORK_NO_MEMORY;
    if (divide_level(plan, subdivision, level_index, &long_strands.view, &short_pieces,
                     &long_pieces))
        work = subdivision_run(subdivision, &short_pieces);
    if (work == WORK_DONE && long_pieces.count > 0) {
        const double radius = hypot(plan->request.window.half[0], plan->request.window.half[1]);
        work = level_build(plan->model, &long_pieces, radius, subdivision->strand_width,
                           subdivision->cancel, &long_strands);
    }
    if (work == WORK_DONE && !take_all_but_strands(plan, subdivision, &short_pieces))
        work = WORK_NO_MEMORY;
    if (work == WORK_DONE)
        work = follow_strands(plan, subdivision, &short_pieces, &long_strands);

    /* The plan notes only the sampling that another salt would change. The subdivision's results
     * are widened to cover the whole descent, for judging whether the plan is a sketch. */
    const Level *level = &plan->cache.levels[level_index];
    plan->sampled = subdivision->sampled || long_strands.sampled;
    subdivision->sampled |= level->sampled || long_strands.sampled;
    subdivision->gave_up |= level->gave_up || long_strands.gave_up;

    level_free(&long_strands);
    exact_pieces_free(&long_pieces);
    pieces_free(&short_pieces);
    return work;
}

/* Scales the masses to sum to 1, with exponents of 0. */
static void normalise_masses(Pieces *pieces)
{
    double log_heaviest = -INFINITY;
    for (size_t i = 0; i < pieces->count; i++) {
        Piece *piece = &pieces->items[i];
        piece->mass_exponent = piece_log_mass(piece);
        piece->mass = 1;
        log_heaviest = greater(log_heaviest, piece->mass_exponent);
    }
    double sum = 0;
    for (size_t i = 0; i < pieces->count; i++) {
        Piece *piece = &pieces->items[i];
        piece->mass = greater(exp2(piece->mass_exponent - log_heaviest), FAINTEST);
        piece->mass_exponent = 0;
        sum += piece->mass;
    }
    for (size_t i = 0; i < pieces->count; i++)
        pieces->items[i].mass /= sum;
}

/* Estimates how much of the normalised mass random sampling has moved, as a standard deviation. */
static double sampling_noise(const Pieces *pieces)
{
    double variance = 0;
    for (size_t i = 0; i < pieces->count; i++) {
        const Piece *piece = &pieces->items[i];
        if (piece->sampled)
            variance += piece->mass * piece->mass;
    }
    return sqrt(variance);
}

static bool is_sketch(const Pieces *pieces, const Subdivision *subdivision)
{
    const bool emptied_by_chance = subdivision->sampled && pieces->count == 0;
    return subdivision->gave_up || emptied_by_chance || sampling_noise(pieces) > SKETCH_NOISE;
}

/* Builds the segment model if a flat piece needs it. Returns false when out of memory. */
static bool provide_segment(Plan *plan)
{
    /* These two maps send the segment from -1 to 1 onto its left and right halves. */
    static const Map HALVES[] = {{.f = {.m = {{0.5}}, .t = {-0.5}}, .p = 1},
                                 {.f = {.m = {{0.5}}, .t = {0.5}}, .p = 1}};
    if (plan->segment.maps)
        return true;
    for (size_t i = 0; i < plan->pieces.count; i++) {
        if (plan->pieces.items[i].flat) {
            Error error;
            return model_build(&plan->segment, HALVES, COUNT(HALVES), 2, plan->model->seed, &error);
        }
    }
    return true;
}

/* The settings for the view's subdivision. A strand_width of 0 means that no piece is a strand, and
 * a max_tries of 0 gives the default allowance. */
static Subdivision view_subdivision(const Plan *plan, const Cancellation *cancel)
{
    const Model *model = plan->model;
    const Window window = plan->request.window;
    const double view_size = 2 * sqrt(window.half[0] * window.half[1]);
    const double goal = model_shrinks_slowly(model) ? SLOW_FINISHED_LENGTH : FINISHED_LENGTH;
    return (Subdivision){.model = model,
                         .window = window,
                         .goal_length = goal * view_size / model->occupied_fraction,
                         .drawable_length = DRAWABLE_LENGTH * view_size,
                         .strand_width = model->proven ? STRAND_WIDTH : 0,
                         .strand_length = STRAND_LENGTH * view_size,
                         .cap = plan->request.cap,
                         .max_tries = plan->request.draft ? DRAFT_TRIES : 0,
                         .rng = {rng_mix(model->seed + plan->salt)},
                         .cancel = cancel};
}

Work plan_build(Plan *plan, const PlanRequest *request, const Cancellation *cancel)
{
    plan->request = *request;
    plan->pieces.count = 0;
    Subdivision subdivision = view_subdivision(plan, cancel);

    Word prefix = {0};
    Work work = WORK_DONE;
    if (request->skip_common_prefix)
        work = common_prefix_find(&prefix, &plan->cache, &request->view, subdivision);
    subdivision.common_prefix = &prefix;

    int level_index = 0;
    if (work == WORK_DONE)
        work = level_cache_reach(&plan->cache, plan->model, &request->view, &request->window,
                                 cancel, &level_index);
    if (work == WORK_DONE)
        work = find_pieces(plan, &subdivision, level_index);
    free(prefix.letters);
    if (work == WORK_DONE && !provide_segment(plan))
        work = WORK_NO_MEMORY;

    if (work != WORK_DONE)
        plan->pieces.count = 0;
    normalise_masses(&plan->pieces);
    plan->sketch = is_sketch(&plan->pieces, &subdivision);
    plan->built = work == WORK_DONE;
    plan->checked = false;
    return work;
}

static bool satisfies(const Plan *plan, const PlanRequest *request)
{
    const PlanRequest *last = &plan->request;
    if (!plan->built)
        return false;
    if (request->cap != last->cap || request->skip_common_prefix != last->skip_common_prefix)
        return false;
    /* A draft serves for a full request too, unless it came out as a sketch. */
    if (last->draft && plan->sketch && !request->draft)
        return false;
    return request->window.half[0] == last->window.half[0] &&
           view_equal(&request->view, &last->view);
}

Work plan_update(Plan *plan, const PlanRequest *request, const Cancellation *cancel)
{
    return satisfies(plan, request) ? WORK_DONE : plan_build(plan, request, cancel);
}
