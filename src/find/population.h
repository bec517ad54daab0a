/* A Population holds the best set of maps found so far for each number of maps.
 * New sets are made by changing these. Keeping every size alive lets a set grow or shrink by way of
 * sizes that are not the best. */
#ifndef FROND_POPULATION_H
#define FROND_POPULATION_H

#include "base/rng.h"
#include "find/attractor/comparison.h"
#include "find/target/target.h"

/* A set of maps that has been polished and judged. It is empty if it has no maps. */
typedef struct {
    MapSet maps;     /* in the target's frame */
    bool is_planned; /* it is a frond or a compound leaf, which polishing would spoil */
    Detail detail;   /* at which it was judged */
    Likeness likeness;
    double faintness; /* see sketch_faint_share; measured only at the standard detail */
    double cost;      /* weighs the likeness against the number of maps; lower is better */
    double screening; /* its polish_objective at the next coarser detail */
} Candidate;

/* Start from {0}. All its candidates must be judged at the same detail. */
typedef struct {
    Candidate by_count[MAP_SET_SIZE + 1];
} Population;

/* Returns the cost of a candidate whose other fields are set. Costs are logarithms, so a difference
 * of 0.1 means about a tenth. */
double candidate_cost(const Target *target, const Candidate *candidate);

/* Whether the candidate agrees with the shape as finely as its detail can show. */
bool candidate_is_exact(const Candidate *candidate);

/* Returns the member whose place `candidate` would take. That member may be empty. */
const Candidate *population_rival(const Population *population, const Candidate *candidate);

/* Whether the candidate beats its rival. An empty candidate never does. */
bool population_would_admit(const Population *population, const Candidate *candidate);

/* Keeps the candidate if it beats its rival. */
void population_admit(Population *population, const Candidate *candidate);

/* Returns the best member that has at most `most_maps` maps, or NULL if there is none. */
const Candidate *population_best(const Population *population, int most_maps);

/* Picks a member at random, favouring the better ones. Returns NULL if there is none. */
const Candidate *population_pick(const Population *population, Rng *rng);

#endif
