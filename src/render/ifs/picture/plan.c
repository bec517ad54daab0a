/* Makes the plan for a view: the list of pieces that sample.c then draws.
 *
 * The ladder gives the exact pieces of a disc somewhat larger than the view. One more sweep
 * splits those until each lies within the view or is small beside it. Strands would never get
 * small, so they are set aside and followed one by one.
 *
 * Piece i then gets a share of the samples that is the mean of a(i) / sum(a) and sqrt(a(i) m(i))
 * / sum(sqrt(a m)), for area a and mass m. The second gives the least error in mass, and the
 * first keeps faint parts smooth. A piece whose box is in view but whose core is not gets fewer.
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
    STRAND_LENGTH = 256, /* views; a shorter piece is finished sooner by plain splitting */
    DOUBLE_BITS = 30, /* of zoom in one sweep, which leaves 22 bits to place points in the view */
    FEWEST_PER_STRAND = 96, /* pieces, however many strands share the cap */
    CAP_A_STRAND =
        16, /* where the cap is shared between more strands than this allows, they draw lots */
    HASTY_TRIES = 200000
};

/* The length, in views, at which a piece is finished: few of its samples then miss the view. Where
 * maps shrink slowly that would take too many pieces, and up to the third it is better to waste
 * samples than to draw lots. */
#define FINISHED_LENGTH 0.25
#define SLUGGISH_LENGTH 0.8
#define TOLERABLE_LENGTH 2.0

/* A sample that misses the view costs this much of one that lands in it. */
#define MISS_COST 0.1

/* The least part of a piece that is taken to be in view. */
#define FRINGE 0.03

/* A picture is a sketch if the lots alone are expected to move this much of its mass. */
#define PLAIN_NOISE 0.1

/* The faintest piece that is kept apart from nothing; fainter ones are raised to it. */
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

/* Sorts a rung into the pieces that doubles can finish and those that are too long for that. */
static bool sort_level(const Plan *plan, Subdivision *subdivision, int index, const ExactView *lens,
                       Pieces *near, ExactPieces *far)
{
    const Model *model = plan->model;
    const ExactPieces *pieces = &plan->cache.levels[index].pieces;
    for (size_t i = 0; i < pieces->count; i++) {
        ExactPiece exact = pieces->items[i]; /* which shares its numbers */
        if (subdivision->common->length > 0 &&
            !common_prefix_colour(subdivision->common, model, &plan->cache, index, i, &exact.first,
                                  &subdivision->matched))
            return false;
        if (model->proven && exact_log_length(&exact, model) - log2(lens->unit) > DOUBLE_BITS) {
            if (!exact_pieces_add(far, &exact))
                return false;
        } else {
            const Piece piece = exact_round(&exact, model, lens, 0);
            if (!pieces_add(near, &piece))
                return false;
        }
    }
    pieces_share_exponent(near);
    return true;
}

static bool is_strand(const Subdivision *subdivision, const Piece *piece)
{
    return piece->width < subdivision->strand_width && piece->length > subdivision->strand_length;
}

/* Moves finished pieces to the plan, and leaves the strands. */
static bool take_finished(Plan *plan, const Subdivision *subdivision, Pieces *near)
{
    size_t strands = 0;
    for (size_t i = 0; i < near->count; i++) {
        if (is_strand(subdivision, &near->items[i]))
            near->items[strands++] = near->items[i];
        else if (!pieces_add(&plan->pieces, &near->items[i]))
            return false;
    }
    near->count = strands;
    return true;
}

/* The far strands have come through the lots of a rung, which left them of like worth. So every nth
 * stands for n. */
static Work follow_strands(Plan *plan, Subdivision *subdivision, Pieces *near, const Level *far)
{
    const size_t room = plan->pieces.count + near->count + 6 * subdivision->cap,
                 most = subdivision->cap / CAP_A_STRAND;
    const size_t stride = far->sampled ? far->pieces.count / most + 1 : 1;
    if (subdivision->sampled && near->count > most)
        overlap_sample(near, most, plan->model, &subdivision->window, &subdivision->rng);
    const size_t strands = near->count + far->pieces.count / stride;
    if (strands > 2) {
        subdivision->cap = FEWEST_PER_STRAND + 2 * subdivision->cap / strands;
        subdivision->max_tries *= 2.0 / (double)strands;
    }
    Work work = WORK_DONE;
    for (size_t i = 0; i < near->count && work == WORK_DONE; i++) {
        work = subdivision_cancelled(subdivision)
                   ? WORK_STOPPED
                   : strand_follow(subdivision, &near->items[i], &plan->pieces);
        if (plan->pieces.count > room) {
            overlap_sample(&plan->pieces, room / 2, NULL, NULL, &subdivision->rng);
            subdivision->sampled = true;
        }
    }
    for (size_t i = plan->salt % stride; i < far->pieces.count && work == WORK_DONE; i += stride) {
        ExactPiece strand = far->pieces.items[i]; /* which shares its numbers */
        strand.log_mass += log2((double)stride);
        work = strand_follow_exact(subdivision, &strand, &far->lens, &plan->pieces);
    }
    return work;
}

static Work gather(Plan *plan, Subdivision *subdivision, int index)
{
    const Level *level = &plan->cache.levels[index];
    Pieces near = {0};
    ExactPieces long_ones = {0};
    Level far = {.seed = rng_next(&subdivision->rng)};
    exact_view_init(&far.lens, &plan->request.view, plan->cache.precision);
    Work work = sort_level(plan, subdivision, index, &far.lens, &near, &long_ones)
                    ? subdivision_run(subdivision, &near)
                    : WORK_NO_MEMORY;
    if (work == WORK_DONE && long_ones.count > 0) {
        const double radius = hypot(plan->request.window.half[0], plan->request.window.half[1]);
        work = level_build(plan->model, &long_ones, radius, subdivision->strand_width,
                           subdivision->cancel, &far);
    }
    if (work == WORK_DONE)
        work = take_finished(plan, subdivision, &near)
                   ? follow_strands(plan, subdivision, &near, &far)
                   : WORK_NO_MEMORY;
    plan->sampled = subdivision->sampled || far.sampled;
    subdivision->sampled |= level->sampled || far.sampled;
    subdivision->exhausted |= level->stuck || far.stuck;
    level_free(&far);
    exact_pieces_free(&long_ones);
    pieces_free(&near);
    return work;
}

/* Scales masses to sum 1, and returns how much of a difference chance may have made. */
static double normalise(Pieces *pieces)
{
    double top = -INFINITY, sum = 0, variance = 0;
    for (size_t i = 0; i < pieces->count; i++) {
        pieces->items[i].shift = piece_log_mass(&pieces->items[i]);
        top = greater(top, pieces->items[i].shift);
    }
    for (size_t i = 0; i < pieces->count; i++) {
        Piece *piece = &pieces->items[i];
        piece->mass = greater(exp2(piece->shift - top), FAINTEST);
        piece->shift = 0;
        sum += piece->mass;
    }
    for (size_t i = 0; i < pieces->count; i++) {
        Piece *piece = &pieces->items[i];
        piece->mass /= sum;
        variance += piece->sampled ? piece->mass * piece->mass : 0;
    }
    return sqrt(variance);
}

static bool provide_segment(Plan *plan)
{
    static const Map HALVES[] = {{.f = {.m = {{0.5}}, .t = {-0.5}}, .p = 1},
                                 {.f = {.m = {{0.5}}, .t = {0.5}}, .p = 1}};
    Error error;
    for (size_t i = 0; i < plan->pieces.count && !plan->segment.parts; i++)
        if (plan->pieces.items[i].flat &&
            !model_build(&plan->segment, HALVES, 2, 2, plan->model->seed, &error))
            return false;
    return true;
}

Work plan_build(Plan *plan, const PlanRequest *request, const Cancellation *cancel)
{
    const Window window = request->window;
    const Model *model = plan->model;
    const double size = 2 * sqrt(window.half[0] * window.half[1]);

    Subdivision subdivision = {
        .model = model,
        .window = window,
        .goal = (model_shrinks_slowly(model) ? SLUGGISH_LENGTH : FINISHED_LENGTH) * size /
                model->occupied_fraction,
        .enough = TOLERABLE_LENGTH * size,
        .strand_width = model->proven ? 0.5 : 0,
        .strand_length = STRAND_LENGTH * size,
        .cap = request->cap,
        .max_tries = request->draft ? HASTY_TRIES : 0,
        .rng = {rng_mix(model->seed + plan->salt)},
        .cancel = cancel};
    plan->request = *request;
    plan->pieces.count = 0;
    int index;
    Word common = {0};
    Work work = request->skip_common_prefix
                    ? common_prefix_find(&common, &plan->cache, &request->view, subdivision)
                    : WORK_DONE;
    subdivision.common = &common;
    if (work == WORK_DONE)
        work = level_cache_reach(&plan->cache, model, &request->view, &window, cancel, &index);
    if (work == WORK_DONE)
        work = gather(plan, &subdivision, index);
    free(common.letters);
    if (work == WORK_DONE && !provide_segment(plan))
        work = WORK_NO_MEMORY;
    if (work != WORK_DONE)
        plan->pieces.count = 0;
    plan->sketch = normalise(&plan->pieces) > PLAIN_NOISE || subdivision.exhausted ||
                   (subdivision.sampled && plan->pieces.count == 0);
    plan->built = work == WORK_DONE;
    plan->checked = false;
    return work;
}

Work plan_update(Plan *plan, const PlanRequest *request, const Cancellation *cancel)
{
    const PlanRequest *last = &plan->request;
    const bool there = plan->built && request->cap == last->cap &&
                       request->skip_common_prefix == last->skip_common_prefix &&
                       (request->draft || !last->draft || !plan->sketch) &&
                       request->window.half[0] == last->window.half[0] &&
                       view_equal(&request->view, &last->view);
    return there ? WORK_DONE : plan_build(plan, request, cancel);
}

static double pixel_area(const Piece *piece, int height)
{
    const double length = lesser(piece->length, 4) * height;
    return length * (lesser(piece->width, 4) * height + 0.05) + 0.1;
}

/* Tone is logarithmic, so half the samples go by area alone, however faint it is. */
void plan_share_samples(const Plan *plan, int height, double *shares)
{
    const Pieces *pieces = &plan->pieces;
    double areas = 0, weights = 0;
    for (size_t i = 0; i < pieces->count; i++) {
        const Piece *piece = &pieces->items[i];
        const Model *model = plan_model(plan, piece);
        const Placement core = placement_of_box(&piece->at, &model->core);
        const double boxed =
            greater(placement_visible_fraction(&piece->at, &plan->request.window), FRINGE);
        const double fringe =
            FRINGE * boxed / (1 + placement_remoteness(&piece->at, model, &plan->request.window));
        const double seen =
            greater(placement_visible_fraction(&core, &plan->request.window), fringe);
        /* Twigs outside the window are skipped, unless they are too large ever to be. */
        const double missed = (model_overlaps_heavily(model) ? 1 : boxed) * (1 - seen);
        shares[i] = sqrt(lesser(seen / boxed, 1));
        const double area = pixel_area(piece, height),
                     cost = shares[i] * (seen + MISS_COST * missed);
        areas += area * cost;
        weights += sqrt(area * piece->mass) * cost;
    }
    for (size_t i = 0; i < pieces->count; i++) {
        const double area = pixel_area(&pieces->items[i], height);
        shares[i] *= (area / areas + sqrt(area * pieces->items[i].mass) / weights) / 2;
    }
}
