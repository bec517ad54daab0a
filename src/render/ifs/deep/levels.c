/* Reaches a deep view in steps, because one sweep in doubles is good only for a zoom of about
 * 2^30.
 *
 * Rung k holds the pieces that meet a disc whose radius is about 2^(-16 k) times the attractor's
 * size. To make the next rung, its pieces are rounded to doubles as seen from the smaller disc,
 * a sweep chooses the words that survive, and only those words are multiplied out again in MPFR.
 * Rounding thus decides which words are kept, but never moves them.
 *
 * Invariant: a rung depends only on the model and on its disc, whose centre lies on a lattice of
 * half its radius. So zooming and panning reuse rungs, and a picture never depends on the way to
 * it. */
#include "render/ifs/deep/levels.h"

#include "base/util.h"

enum {
    LEVEL_BITS = 16, /* with the clearance and a piece's width, within the reach of a sweep */
    CLEARANCE = 64,  /* a rung is this much larger than its views, which hides its lottery */
    EXACT_CAP = 400, /* pieces on a rung; each costs a word in MPFR */

    LEVEL_WIDTH = 8, /* radii; splitting further would only multiply the pieces */
};

void level_free(Level *level)
{
    exact_view_free(&level->lens);
    exact_pieces_free(&level->pieces);
    free(level->tree.nodes);
}

static void cut(LevelCache *cache, int count)
{
    while (cache->count > count)
        level_free(&cache->levels[--cache->count]);
}

void level_cache_free(LevelCache *cache)
{
    cut(cache, 0);
}

Work level_build(const Model *model, const ExactPieces *above, double radius, double width,
                 const Cancellation *cancel, Level *below)
{
    Subdivision subdivision = {.model = model,
                               .window = {{radius, radius}},
                               .goal = width,
                               .strand_width = width,
                               .cap = EXACT_CAP,
                               .sampled = below->sampled,
                               .tree = &below->tree,
                               .rng = {below->seed},
                               .cancel = cancel};
    Pieces pieces = {0};
    Work work = exact_pieces_round_for_disc(above, model, &below->lens, &pieces)
                    ? subdivision_run(&subdivision, &pieces)
                    : WORK_NO_MEMORY;
    below->sampled |= subdivision.sampled;
    below->stuck |= subdivision.exhausted;
    if (below->stuck)
        pieces.count = 0;
    if (work == WORK_DONE &&
        !exact_pieces_rebuild(above, model, &pieces, &below->tree, &below->pieces))
        work = WORK_NO_MEMORY;
    pieces_free(&pieces);
    return work;
}

/* The lattice point nearest to the view, for a window of radius 2^power. */
static void snap(ExactView *lens, const ExactView *view, int power)
{
    for (int axis = 0; axis < 2; axis++) {
        mpfr_ptr centre = lens->centre[axis];
        mpfr_init2(centre, mpfr_get_prec(view->centre[axis]));
        mpfr_mul_2si(centre, view->centre[axis], 1 - power, MPFR_RNDN);
        mpfr_round(centre, centre);
        mpfr_mul_2si(centre, centre, power - 1, MPFR_RNDN);
    }
    lens->unit = ldexp(1, power);
}

static bool plant(LevelCache *cache, const Model *model, const View *view)
{
    const mpfr_prec_t precision = exact_precision(model, view);
    if (cache->count > 0 && cache->precision == precision && cache->yaw == view->yaw &&
        cache->pitch == view->pitch)
        return true;
    cut(cache, 0);
    cache->precision = precision;
    cache->yaw = view->yaw;
    cache->pitch = view->pitch;
    const Affine projection = view_projection(view, model->dims);
    ExactPiece whole;
    exact_init(&whole, &projection, model->dims, precision);
    cache->levels[0] = (Level){0};
    cache->count = exact_pieces_add(&cache->levels[0].pieces, &whole);
    if (cache->count)
        exact_view_init(&cache->levels[0].lens, view, precision);
    exact_free(&whole);
    return cache->count > 0;
}

static Work ensure_level(LevelCache *cache, const Model *model, const ExactView *view, int index,
                         int power, const Cancellation *cancel)
{
    const Level *above = &cache->levels[index - 1], *old = &cache->levels[index];
    Level level = {
        .seed = model->seed + (uint64_t)index, .sampled = above->sampled, .stuck = above->stuck};
    snap(&level.lens, view, power);
    if (index < cache->count && mpfr_equal_p(level.lens.centre[0], old->lens.centre[0]) &&
        mpfr_equal_p(level.lens.centre[1], old->lens.centre[1])) {
        level_free(&level);
        return WORK_DONE;
    }
    cut(cache, index);
    const Work work = cancel_requested(cancel, 0)
                          ? WORK_STOPPED
                          : level_build(model, &above->pieces, 1, LEVEL_WIDTH, cancel, &level);
    if (work == WORK_DONE)
        cache->levels[cache->count++] = level;
    else
        level_free(&level);
    return work;
}

Work level_cache_reach(LevelCache *cache, const Model *model, const View *view,
                       const Window *window, const Cancellation *cancel, int *index)
{
    *index = 0;
    if (!plant(cache, model, view))
        return WORK_NO_MEMORY;
    const double least = CLEARANCE * view->span * hypot(window->half[0], window->half[1]);
    int power = ilogb(greater(model->half[0], model->half[1])) - LEVEL_BITS;
    ExactView lens;
    exact_view_init(&lens, view, cache->precision);
    Work work = WORK_DONE;
    for (;
         model->proven && work == WORK_DONE && ldexp(1, power) >= least && *index + 1 < MAX_LEVELS;
         power -= LEVEL_BITS)
        work = ensure_level(cache, model, &lens, ++*index, power, cancel);
    exact_view_free(&lens);
    return work;
}
