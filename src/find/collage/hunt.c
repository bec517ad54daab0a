#include "find/collage/hunt.h"

#include "base/util.h"
#include "find/collage/patches.h"
#include "find/geometry/random.h"

_Static_assert((int)MAP_SET_SIZE == (int)LANES, "a set of maps fills one batch");

enum {
    KEPT_PER_BATCH = 2,
    MOST_GUESSES = HUNT_MOST_BATCHES * KEPT_PER_BATCH + MAP_SET_SIZE,
    SPLIT_POINTS = 256, /* the uncovered points from which patches are made */
    WHOLE_PATCHES = 8,  /* the most patches, when the whole shape is uncovered */
};

/* Maps that are nearer than this (see transform_distance) count as the same guess. */
#define SAME_GUESS 0.03

/* One stage of fitting, and the numbers of points on which its results are scored. */
typedef struct {
    FitPlan plan;
    bool is_sharp;
    int scored_samples, scored_goals;
    double tolerance; /* as a multiple of the fitter's */
} Stage;

static const Stage ROUGH = {
    .plan = {.steps = 10,
             .samples = 16,
             .goals = 16,
             .first_reach = 0.4F,
             .last_reach = 0.12F,
             .stride = 1.6F,
             .momentum = 0.5F},
    .scored_samples = 48,
    .scored_goals = 32,
    .tolerance = 1.5,
};

static const Stage BETTER = {
    .plan = {.steps = 14,
             .samples = 32,
             .goals = 48,
             .first_reach = 0.12F,
             .last_reach = 0.04F,
             .stride = 2,
             .momentum = 0.6F},
    .scored_samples = 96,
    .scored_goals = 160,
    .tolerance = 2,
};

static const Stage EXACT = {
    .plan = {.steps = 16,
             .samples = 128,
             .goals = 128,
             .first_reach = 0.05F,
             .last_reach = 0.01F,
             .stride = 2,
             .momentum = 0.65F},
    .is_sharp = true,
    .scored_samples = 256,
    .scored_goals = 384,
    .tolerance = 1,
};

typedef struct {
    Transform map;
    double score; /* higher is better */
} Guess;

typedef struct {
    Guess items[MOST_GUESSES];
    int count;
} Guesses;

/* Fits a batch to some goals, and scores it. */
static void run_stage(Fitter *fitter, const Stage *stage, const Vector *goals, int goal_count,
                      double tolerance, Batch *batch, BatchScores *scores)
{
    const Target *target = fitter->target;
    const Stencil *stencil = stage->is_sharp ? &target->sharp : &target->blunt;
    BatchTask task = {stencil, target->samples, goals, goal_count};
    fitter_fit(fitter, &task, &stage->plan, batch);
    task.goal_count = min_int(goal_count, stage->scored_goals);
    fitter_measure(fitter, &task, batch, stage->scored_samples, tolerance, scores);
}

/* Lists at most `most` of the best guesses, leaving out any that repeats a better one. */
static void choose_best(Guesses *guesses, int most, MapSet *best)
{
    best->count = 0;
    while (best->count < most && guesses->count > 0) {
        Guess *top = &guesses->items[0];
        for (int i = 1; i < guesses->count; i++)
            if (guesses->items[i].score > top->score)
                top = &guesses->items[i];
        if (!map_set_holds(best, top->map, SAME_GUESS))
            map_set_add(best, top->map);
        *top = guesses->items[--guesses->count];
    }
}

static void add_guess(Guesses *guesses, Transform map, double score)
{
    if (isfinite(score))
        guesses->items[guesses->count++] = (Guess){map, score};
}

/* Guesses maps onto a patch: at evenly spaced angles, each plain and mirrored. A patch is seldom a
 * whole copy, so each guess is also a little larger, and distorted at random. */
static void guess_maps(const Fitter *fitter, const Patch *patch, Batch *batch)
{
    const double first_angle = random_between(fitter->rng, 0, 2 * PI);
    MapSet maps = {0};
    for (int step = 0; step < LANES / 2; step++) {
        const double angle = first_angle + step * 4 * PI / LANES;
        for (int side = 0; side < 2; side++) {
            const double size = random_between(fitter->rng, 0.95, 1.15);
            const Transform distortion =
                random_jolt(fitter->rng, transform_scaling(size, size), 0.12);
            const Transform turned = transform_compose(transform_turn(angle, side == 1),
                                                       fitter->target->samples_to_circle);
            map_set_add(&maps,
                        transform_compose(patch->ellipse, transform_compose(distortion, turned)));
        }
    }
    batch_load(batch, maps.maps, maps.count);
}

/* Fits a batch of guesses to one patch, and adds the best of them to `kept`. */
static void try_patch(Fitter *fitter, const Patch *patch, Guesses *kept)
{
    Batch batch;
    guess_maps(fitter, patch, &batch);
    /* The fit is rough, so a large patch is scored leniently. */
    const Stretches size = transform_stretches(patch->ellipse);
    const double tolerance =
        greater(ROUGH.tolerance * fitter->tolerance, 0.05 * hypot(size.most, size.least));
    BatchScores scores;
    run_stage(fitter, &ROUGH, patch->points, patch->count, tolerance, &batch, &scores);

    Guesses guesses = {.count = 0};
    for (int lane = 0; lane < LANES; lane++)
        add_guess(&guesses, batch_map(&batch, lane), scores.cover[lane] - 2 * scores.spill[lane]);
    MapSet best;
    choose_best(&guesses, KEPT_PER_BATCH, &best);
    for (int i = 0; i < best.count; i++)
        add_guess(kept, best.maps[i], 0);
}

static double uncovered_share(const Uncovered *uncovered)
{
    return (double)uncovered->count / COPY_SAMPLES;
}

static void try_patches(Fitter *fitter, const Uncovered *uncovered, int batches, Guesses *kept)
{
    const int most_patches = 1 + (int)(WHOLE_PATCHES * sqrt(uncovered_share(uncovered)));
    const int points = min_int(uncovered->count, SPLIT_POINTS);
    while (batches > 0) {
        Patch patches[WHOLE_PATCHES + 1];
        const int wanted = 1 + rng_below(fitter->rng, most_patches);
        const int steps = 2 + rng_below(fitter->rng, 10);
        const int count =
            patches_split(uncovered->points, points, wanted, steps, fitter->rng, patches);
        for (int i = 0; i < min_int(count, batches); i++)
            try_patch(fitter, &patches[i], kept);
        batches -= max_int(count, 1);
    }
}

/* Fits the maps to all the uncovered points. Each is added to `scored` with what it would gain. */
static void refine(Fitter *fitter, const Stage *stage, const Uncovered *uncovered,
                   const MapSet *maps, Guesses *scored)
{
    if (maps->count == 0)
        return;
    Batch batch;
    batch_load(&batch, maps->maps, maps->count);
    BatchScores scores;
    run_stage(fitter, stage, uncovered->points, uncovered->count,
              stage->tolerance * fitter->tolerance, &batch, &scores);
    for (int lane = 0; lane < maps->count; lane++) {
        const Transform map = batch_map(&batch, lane);
        const double gain = scores.cover[lane] * uncovered_share(uncovered);
        add_guess(scored, map, gain - copy_cost(fitter->target, map, scores.spill[lane]));
    }
}

void hunt_copies(Fitter *fitter, const Uncovered *uncovered, int batches, const MapSet *hints,
                 MapSet *found)
{
    Guesses rough = {.count = 0}, better = {.count = 0}, exact = {.count = 0};
    for (int i = 0; i < hints->count; i++)
        add_guess(&rough, hints->maps[i], 0);
    try_patches(fitter, uncovered, batches, &rough);

    MapSet maps;
    while (rough.count > 0) {
        choose_best(&rough, LANES, &maps);
        refine(fitter, &BETTER, uncovered, &maps, &better);
    }
    choose_best(&better, LANES, &maps);
    refine(fitter, &EXACT, uncovered, &maps, &exact);
    choose_best(&exact, LANES, found);
}

void hunt_settle(Fitter *fitter, MapSet *maps, double *spills)
{
    Batch batch;
    batch_load(&batch, maps->maps, maps->count);
    BatchScores scores;
    run_stage(fitter, &EXACT, fitter->target->samples, SAMPLE_COUNT, fitter->tolerance, &batch,
              &scores);
    for (int lane = 0; lane < maps->count; lane++) {
        maps->maps[lane] = batch_map(&batch, lane);
        spills[lane] = scores.spill[lane];
    }
}
