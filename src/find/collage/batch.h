/* A Batch is a group of maps that are fitted or measured side by side. Each map makes a copy of the
 * shape, and a good copy does two things: it stays inside the shape, and it covers the "goals",
 * which are sample points that no other copy covers yet.
 *
 * Each map has a lane of its own in every array, and lanes never mix. So the loops run on the
 * vector units, and every instruction set gives exactly the same results. */
#ifndef FROND_BATCH_H
#define FROND_BATCH_H

#include <stdint.h>

#include "find/target/stencil.h"

enum { LANES = 32 };

typedef struct {
    float a[LANES], b[LANES], c[LANES], d[LANES], e[LANES], f[LANES];
} Batch;

/* What a batch is fitted to, or measured against. */
typedef struct {
    const Stencil *stencil; /* its `to_cells` must only scale, alike in x and y, and shift */
    const Vector *samples;  /* SAMPLE_COUNT points of the whole shape */
    const Vector *goals;
    int goal_count;
} BatchTask;

/* How a fit proceeds. */
typedef struct {
    int steps;
    int samples, goals; /* the points that each step uses; the next step takes the next ones */

    /* Points pull on a copy from about this far, as a share of the copy's size. The reach shrinks
     * from the first step to the last. */
    float first_reach, last_reach;

    float stride;   /* each step goes this many times as far as the mean pull */
    float momentum; /* the share of the previous step that is added */
} FitPlan;

/* A point at the distance d from where it should be misses by d^2 / (d^2 + tolerance^2). */
typedef struct {
    float spill[LANES]; /* the mean miss of the copy's points from the shape */
    float cover[LANES]; /* 1 minus the mean miss of the goals from the copy */
} BatchScores;

typedef struct {
    /* Moves each map towards the nearest good copy. The samples are used from `first_sample` on. */
    void (*fit)(const BatchTask *task, const FitPlan *plan, int first_sample, Batch *batch);

    /* Scores each map, on the first `samples` samples and all the goals. If `misses` is not NULL,
     * it receives each goal's miss from 0 to 255, and flat copies are measured with more care. */
    void (*measure)(const BatchTask *task, const Batch *batch, int samples, float tolerance,
                    BatchScores *scores, uint8_t (*misses)[LANES]);
} BatchLoops;

/* Lists the loops that this machine can run, in the same way as kernel_available. */
const BatchLoops *batch_loops_available(int index);

extern const BatchLoops BATCH_LOOPS_PORTABLE, BATCH_LOOPS_AVX2, BATCH_LOOPS_AVX512;

/* Fills the lanes with `count` maps, from 1 to LANES. Spare lanes repeat the first map. */
void batch_load(Batch *batch, const Transform *maps, int count);

Transform batch_map(const Batch *batch, int lane);

#endif
