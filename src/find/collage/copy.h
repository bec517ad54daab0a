/* A Copy is a map together with what its copy of the shape covers and costs. The cost of any set of
 * copies can be read from these records, without looking at the picture again. */
#ifndef FROND_COPY_H
#define FROND_COPY_H

#include "base/rng.h"
#include "find/collage/batch.h"
#include "find/target/target.h"

/* The samples of the target, from the first on, whose cover is recorded. */
enum { COPY_SAMPLES = 1024 };

/* How badly each sample is missed, from 0 to 255 (see BatchScores). */
typedef struct {
    uint8_t miss[COPY_SAMPLES];
} Misses;

typedef struct {
    Transform map;
    double spill; /* how much of the copy lies outside the shape, from 0 to 1 */
    double cost;  /* what using the copy costs, where leaving the whole shape uncovered costs 1 */
    Misses misses;
} Copy;

/* The samples that some copies leave uncovered. */
typedef struct {
    Vector points[COPY_SAMPLES];
    int count;
} Uncovered;

/* What one thread needs in order to fit and measure copies. */
typedef struct {
    const Target *target;
    const BatchLoops *loops;
    Rng *rng;
    double tolerance; /* the target's, or more when rough copies will do */
    int64_t lookups;  /* a count of the work done */
} Fitter;

/* These run the fitter's loops (see BatchLoops), and count the work. */
void fitter_fit(Fitter *fitter, const BatchTask *task, const FitPlan *plan, Batch *batch);
void fitter_measure(Fitter *fitter, const BatchTask *task, const Batch *batch, int samples,
                    double tolerance, BatchScores *scores);

/* Makes the records of `count` maps, at most LANES. */
void copies_measure(Fitter *fitter, const Transform *maps, int count, Copy *copies);

/* Returns the cost of a copy that spills so much. It is infinite if the map does not contract. */
double copy_cost(const Target *target, Transform map, double spill);

/* Finds how the samples are missed by all the copies together, leaving out the copy at the index
 * `except`, which may be -1. */
void copies_join(const Copy *copies, int count, int except, Misses *joined);

/* Returns the mean miss, from 0 to 1, when each sample takes the lesser of its two misses. */
double misses_mean(const Misses *first, const Misses *second);

/* Lists the samples that are missed. Their order depends on `rng`. */
void misses_list(const Misses *misses, const Target *target, Rng *rng, Uncovered *uncovered);

#endif
