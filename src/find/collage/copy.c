#include "find/collage/copy.h"

#include <string.h>

#include "find/geometry/map_set.h"

enum {
    SPILL_SAMPLES = 512,
    UNCOVERED_MISS = 110, /* a sample that is missed by more than this is uncovered */
    EVEN_RUN = 256,       /* each run of so many samples is spread evenly */
};

/* A true copy does not spill at all, so a spilt pixel costs more than an uncovered one. */
#define SPILL_COST 3.0

/* Every copy costs a little, and so does its size. Both discourage copies that are not needed. */
#define COPY_PRICE 0.008
#define SIZE_PRICE 0.02

/* A map's greatest stretch must be below MOST_STRETCH, and the square root of its area below
 * MOST_SCALE. The first is a little above the limit in polishing, so that polished maps pass. */
#define MOST_STRETCH 0.985
#define MOST_SCALE 0.96

void fitter_fit(Fitter *fitter, const BatchTask *task, const FitPlan *plan, Batch *batch)
{
    const int first_sample = plan->samples * rng_below(fitter->rng, SAMPLE_COUNT / plan->samples);
    fitter->loops->fit(task, plan, first_sample, batch);
    fitter->lookups += (int64_t)LANES * plan->steps * (plan->samples + plan->goals);
}

void fitter_measure(Fitter *fitter, const BatchTask *task, const Batch *batch, int samples,
                    double tolerance, BatchScores *scores)
{
    fitter->loops->measure(task, batch, samples, (float)tolerance, scores, NULL);
    fitter->lookups += (int64_t)LANES * (samples + task->goal_count);
}

void copies_measure(Fitter *fitter, const Transform *maps, int count, Copy *copies)
{
    if (count == 0)
        return;
    const Target *target = fitter->target;
    const BatchTask task = {&target->sharp, target->samples, target->samples, COPY_SAMPLES};
    Batch batch;
    batch_load(&batch, maps, count);
    BatchScores scores;
    uint8_t misses[COPY_SAMPLES][LANES];
    fitter->loops->measure(&task, &batch, SPILL_SAMPLES, (float)fitter->tolerance, &scores, misses);
    fitter->lookups += (int64_t)LANES * (SPILL_SAMPLES + 3 * COPY_SAMPLES);

    for (int lane = 0; lane < count; lane++) {
        Copy *copy = &copies[lane];
        copy->map = maps[lane];
        copy->spill = scores.spill[lane];
        copy->cost = copy_cost(target, copy->map, copy->spill);
        for (int i = 0; i < COPY_SAMPLES; i++)
            copy->misses.miss[i] = misses[i][lane];
    }
}

/* The attractor repeats a map's error each time that the map is applied. So spill costs more when
 * the map shrinks less, and maps that are nearly the identity do not win. */
double copy_cost(const Target *target, Transform map, double spill)
{
    const double scale = sqrt(transform_area(map));
    const bool contracts =
        scale < MOST_SCALE && stencil_stretches(&target->sharp, map).most < MOST_STRETCH;
    if (!contracts)
        return INFINITY;
    const double per_pixel = SPILL_COST * spill / sqrt(1 - scale) + SIZE_PRICE;
    return COPY_PRICE + map_footprint(map) * per_pixel;
}

static inline uint8_t lesser_miss(uint8_t first, uint8_t second)
{
    return first < second ? first : second;
}

static void lower_misses(Misses *restrict misses, const Misses *restrict other)
{
    for (int i = 0; i < COPY_SAMPLES; i++)
        misses->miss[i] = lesser_miss(misses->miss[i], other->miss[i]);
}

void copies_join(const Copy *copies, int count, int except, Misses *joined)
{
    memset(joined->miss, UINT8_MAX, sizeof joined->miss);
    for (int i = 0; i < count; i++)
        if (i != except)
            lower_misses(joined, &copies[i].misses);
}

double misses_mean(const Misses *first, const Misses *second)
{
    int sum = 0;
    for (int i = 0; i < COPY_SAMPLES; i++)
        sum += lesser_miss(first->miss[i], second->miss[i]);
    return (double)sum / (UINT8_MAX * COPY_SAMPLES);
}

void misses_list(const Misses *misses, const Target *target, Rng *rng, Uncovered *uncovered)
{
    const int first = EVEN_RUN * rng_below(rng, COPY_SAMPLES / EVEN_RUN);
    uncovered->count = 0;
    for (int i = 0; i < COPY_SAMPLES; i++) {
        const int sample = (first + i) % COPY_SAMPLES;
        if (misses->miss[sample] > UNCOVERED_MISS)
            uncovered->points[uncovered->count++] = target->samples[sample];
    }
}
