/* This module breeds the gallery's variations of a system. A variation can take long, because
 * mutate tries one system after another, so the breeding is done by a job. */
#ifndef FROND_BREEDING_H
#define FROND_BREEDING_H

#include "base/rng.h"
#include "ui/draw.h"
#include "ui/job.h"

enum { GENERATION_SIZE = 15 };

/* Everything that decides one generation of variations. Variation 0 is the parent itself. */
typedef struct {
    System parent;
    Rng seeds[GENERATION_SIZE];
    double amount;       /* the strength that is passed to mutate */
    uint64_t scene_seed; /* the seed that is passed to scene_new */
    View view;           /* its turn decides the bounds of a system in space */
    int next;            /* the variation that the job will breed next; start from 0 */
} Generation;

typedef struct {
    int index;   /* in its generation */
    bool exists; /* false if no mutation had a picture, and then `system` means nothing */
    System system;
    Tile tile; /* its scene is NULL if there is no picture */
} Variation;

/* A job whose state is a Generation. It publishes each Variation in order. */
extern const JobOps BREEDING_JOB;

/* Breeds one variation on the calling thread, exactly as the job does. NULL when out of memory. */
Variation *variation_breed(const Generation *generation, int index);

/* `variation` may be NULL. */
void variation_free(Variation *variation);

#endif
