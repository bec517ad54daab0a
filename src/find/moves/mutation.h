/* A mutation is one random change to a set of maps, after which the set is polished and judged. */
#ifndef FROND_MUTATION_H
#define FROND_MUTATION_H

#include "find/worker.h"

typedef enum {
    MUTATION_FAILED,
    MUTATION_SLIGHT, /* the maps still fit well, and a coarse polish would only blur them */
    MUTATION_BOLD,   /* the maps need a coarse polish first */
} Mutation;

/* Adds, removes, replaces or jolts maps. The set keeps from 2 to `most_maps` maps. */
Mutation mutate_freely(Worker *worker, Detail detail, int most_maps, MapSet *maps);

/* Moves the maps, but keeps their number and the part that each of them plays. */
Mutation mutate_gently(Worker *worker, Detail detail, MapSet *maps);

/* Moves, stretches and turns the whole attractor so that it has the shape's centre and spread. It
 * is turned at random if `may_turn` is set. */
void mutate_onto_shape(Worker *worker, bool may_turn, MapSet *maps);

#endif
