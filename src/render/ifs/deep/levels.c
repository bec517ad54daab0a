/* Reaches a deep view in steps, because one subdivision in doubles is accurate only for a zoom of
 * about 2^30.
 *
 * Level k holds the pieces that meet a disc whose radius is about 2^(-16 k) times the attractor's
 * size. Each level is made from the one before:
 *
 *     level k  --round-->  pieces in doubles,  --subdivide-->  surviving  --rebuild-->  level k + 1
 *     (MPFR)               about the new disc                  words                    (MPFR)
 *
 * Rounding errors can thus affect which words are kept. They cannot affect where a kept piece lies,
 * because its position is computed afresh in MPFR from its word.
 *
 * Invariant: a level depends only on the model and on the discs down to its own. The centre of each
 * disc lies on a lattice whose spacing is half its radius. So zooming and panning reuse levels, and
 * a picture never depends on the way to it. */
#include "render/ifs/deep/levels.h"

#include "base/util.h"
#include "render/ifs/deep/rebuild.h"
#include "render/ifs/descent/subdivision.h"

enum {
    /* Each disc is 2^LEVEL_BITS times smaller than the last. Even with CLEARANCE and PIECE_WIDTH on
     * top, that is within the zoom that one subdivision can cover. */
    LEVEL_BITS = 16,
    /* A level is at least this many times larger than the views that it serves, which hides the
     * noise of its random sampling. */
    CLEARANCE = 64,
    /* A piece is split until its width is below this many radii of the disc. Pieces are thus meant
     * to be larger than the disc: a level need only discard the ones that miss it, and splitting
     * further would only multiply the rest. */
    PIECE_WIDTH = 8,
    /* The cap on a level's pieces is low because each costs a word in MPFR. */
    LEVEL_CAP = 400,
};

void level_free(Level *level)
{
    exact_view_free(&level->view);
    exact_pieces_free(&level->pieces);
    free(level->tree.nodes);
}

/* Frees all but the first `count` levels. */
static void truncate_cache(LevelCache *cache, int count)
{
    while (cache->count > count) {
        cache->count--;
        level_free(&cache->levels[cache->count]);
    }
}

void level_cache_free(LevelCache *cache)
{
    truncate_cache(cache, 0);
}

Work level_build(const Model *model, const ExactPieces *parents, double radius, double width,
                 const Cancellation *cancel, Level *level)
{
    /* A subdivision finishes any piece that is narrower than strand_width and longer than
     * strand_length. A strand_length of 0 makes the width alone decide. */
    Subdivision subdivision = {.model = model,
                               .window = {.half = {radius, radius}},
                               .goal_length = width,
                               .strand_width = width,
                               .strand_length = 0,
                               .cap = LEVEL_CAP,
                               .sampled = level->sampled,
                               .tree = &level->tree,
                               .rng = {level->seed},
                               .cancel = cancel};
    Pieces pieces = {0};
    Work work = WORK_NO_MEMORY;
    if (exact_pieces_round_for_disc(parents, model, &level->view, &pieces))
        work = subdivision_run(&subdivision, &pieces);
    level->sampled |= subdivision.sampled;
    level->gave_up |= subdivision.gave_up;
    if (level->gave_up)
        pieces.count = 0;
    if (work == WORK_DONE &&
        !rebuild_exactly(parents, model, &pieces, &level->tree, &level->pieces))
        work = WORK_NO_MEMORY;
    pieces_free(&pieces);
    return work;
}

/* Initialises `disc` with a radius of 2^log_radius, at the lattice point nearest to the view. */
static void init_disc(ExactView *disc, const ExactView *view, int log_radius)
{
    const int log_spacing = log_radius - 1;
    for (int axis = 0; axis < 2; axis++) {
        mpfr_ptr centre = disc->centre[axis];
        mpfr_init2(centre, mpfr_get_prec(view->centre[axis]));
        mpfr_mul_2si(centre, view->centre[axis], -log_spacing, MPFR_RNDN);
        mpfr_round(centre, centre);
        mpfr_mul_2si(centre, centre, log_spacing, MPFR_RNDN);
    }
    disc->unit = ldexp(1, log_radius);
}

static bool same_centre(const ExactView *a, const ExactView *b)
{
    return mpfr_equal_p(a->centre[0], b->centre[0]) && mpfr_equal_p(a->centre[1], b->centre[1]);
}

/* Makes sure that level 0 is the whole attractor, at the precision and rotation that the view
 * needs. A change in either empties the cache. Returns false when out of memory. */
static bool ensure_top_level(LevelCache *cache, const Model *model, const View *view)
{
    const mpfr_prec_t precision = exact_precision(model, view);
    const bool same_rotation = cache->yaw == view->yaw && cache->pitch == view->pitch;
    if (cache->count > 0 && cache->precision == precision && same_rotation)
        return true;
    truncate_cache(cache, 0);
    cache->precision = precision;
    cache->yaw = view->yaw;
    cache->pitch = view->pitch;

    const Affine projection = view_projection(view, model->dims);
    ExactPiece whole;
    exact_init(&whole, &projection, model->dims, precision);
    Level *top = &cache->levels[0];
    *top = (Level){0};
    const bool added = exact_pieces_add(&top->pieces, &whole);
    exact_free(&whole);
    if (!added)
        return false;
    exact_view_init(&top->view, view, precision);
    cache->count = 1;
    return true;
}

/* Makes sure that level `index` is the disc of radius 2^log_radius around the view. If the cache
 * has another disc there, that level and all deeper ones are dropped. */
static Work ensure_level(LevelCache *cache, const Model *model, const ExactView *view, int index,
                         int log_radius, const Cancellation *cancel)
{
    const Level *parent = &cache->levels[index - 1];
    Level level = {.seed = model->seed + (uint64_t)index,
                   .sampled = parent->sampled,
                   .gave_up = parent->gave_up};
    init_disc(&level.view, view, log_radius);
    if (index < cache->count && same_centre(&level.view, &cache->levels[index].view)) {
        level_free(&level);
        return WORK_DONE;
    }

    truncate_cache(cache, index);
    const double radius = 1; /* the disc's radius is the unit of the level's view */
    Work work = WORK_STOPPED;
    if (!cancel_requested(cancel, 0))
        work = level_build(model, &parent->pieces, radius, PIECE_WIDTH, cancel, &level);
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
    if (!ensure_top_level(cache, model, view))
        return WORK_NO_MEMORY;
    if (!model->proven)
        return WORK_DONE;

    const double least_radius = CLEARANCE * view->span * hypot(window->half[0], window->half[1]);
    const int log_size = ilogb(greater(model->half[0], model->half[1]));
    ExactView exact_view;
    exact_view_init(&exact_view, view, cache->precision);
    Work work = WORK_DONE;
    for (int next = 1; next < MAX_LEVELS && work == WORK_DONE; next++) {
        const int log_radius = log_size - next * LEVEL_BITS;
        /* This test is negated so that a least_radius of NaN ends the descent too. */
        if (!(ldexp(1, log_radius) >= least_radius))
            break;
        *index = next;
        work = ensure_level(cache, model, &exact_view, next, log_radius, cancel);
    }
    exact_view_free(&exact_view);
    return work;
}
