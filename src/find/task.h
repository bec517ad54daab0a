/* A round of the search is a list of tasks, each of a few milliseconds. All of them read the same
 * Knowledge, and each writes only to its own Task. The results are merged afterwards, in the order
 * of the list. So the outcome is the same however many threads ran the tasks. */
#ifndef FROND_TASK_H
#define FROND_TASK_H

#include "find/collage/collage.h"
#include "find/fernery.h"

/* Everything that the search has found so far. */
typedef struct {
    int most_maps;
    MapSet start;                         /* the maps to adjust; empty when new maps are sought */
    Detail detail;                        /* at which new candidates are judged */
    Population populations[DETAIL_COUNT]; /* the coarse one stays empty */
    Fernery fernery;
    Candidate compound; /* the shape as a compound leaf; empty if it is none */
    Stock stock;
    Collage collage; /* the best one */
} Knowledge;

typedef enum {
    TASK_COLLAGE,      /* hunts for copies, and judges the collage that they make */
    TASK_SOW_FERN,     /* starts a new frond, and tries its maps as a candidate too */
    TASK_BREED_FERN,   /* the same, but goes on with a frond of the fernery */
    TASK_COMPOUND,     /* makes a compound leaf, and tries its maps as a candidate too */
    TASK_PARTS,        /* puts a copy on each part of the shape */
    TASK_MUTATE,       /* changes a member of the population */
    TASK_ADJUST,       /* moves the maps of the task's candidate, keeping their number and order */
    TASK_ALIGN,        /* lays the attractor of the task's candidate over the shape */
    TASK_ALIGN_TURNED, /* the same, at a random angle */
    TASK_POLISH,       /* polishes the task's candidate, from the coarsest detail up */
    TASK_REJUDGE,      /* judges the task's candidate, which is already well polished */
} TaskKind;

typedef struct {
    TaskKind kind;
    uint64_t seed;
    int fern_index; /* the place in the fernery, for the kinds that need one */

    /* In: the candidate to work on, for the kinds that need one.
     * Out: a candidate that might join the population, or an empty one. */
    Candidate candidate;

    Collage collage;    /* out: a collage that might be the best, or an empty one */
    Collage copies;     /* out: copies for the stock */
    Fern fern;          /* out: a fern for that place, or an empty one */
    Candidate compound; /* out: a compound leaf, or an empty candidate */
    int64_t work;       /* out: see worker_work */
} Task;

void task_run(Task *task, const Knowledge *knowledge, Worker *worker);

/* Adds what a task found to the knowledge. */
void task_merge(const Task *task, Knowledge *knowledge);

#endif
