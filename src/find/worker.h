/* A Worker holds what one thread needs for a task of the search. Nothing that a task leaves in it
 * affects the next task, so it does not matter which worker gets which task. */
#ifndef FROND_WORKER_H
#define FROND_WORKER_H

#include "find/attractor/polish.h"
#include "find/collage/copy.h"
#include "find/population.h"

typedef struct {
    const Target *target;
    Rng rng;
    Fitter fitter; /* points to `rng`, so a worker must not be moved */
    Polisher *polisher;
} Worker;

/* Returns false when out of memory. The worker must be freed either way. */
bool worker_create(Worker *worker, const Target *target);

void worker_free(Worker *worker);

/* Readies the worker for a task whose random choices follow from `seed`. */
void worker_begin_task(Worker *worker, uint64_t seed);

/* Returns a count of all the work done so far, in units of about five nanoseconds. The counts
 * decide when a search ends, so changing how work is counted changes the answers. */
int64_t worker_work(const Worker *worker);

/* Polishes the maps in at most `steps` steps, and returns their likeness. */
Likeness worker_polish(Worker *worker, Detail detail, int steps, MapSet *maps);

/* Polishes the candidate's maps at its detail, and then sets its likeness and its cost. */
void worker_judge(Worker *worker, int steps, Candidate *candidate);

#endif
