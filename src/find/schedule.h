/* This module decides which tasks each round of the search runs, and when the search is over.
 *
 * The search explores at the standard detail. Once its best candidate looks exact there, and has
 * stopped improving, the search refines at the fine detail, where a thin stem or a needless map
 * shows. When that stops improving too, the search is over if the match is flawless. If it is not,
 * the search goes back to exploring. */
#ifndef FROND_SCHEDULE_H
#define FROND_SCHEDULE_H

#include "find/task.h"

enum { ROUND_TASKS = 16 };

typedef struct {
    uint64_t seed;
    int round;
    double budget, spent; /* in units of work (see worker_work) */

    double best_cost; /* of the best candidate at the present detail, when it last leapt ahead */
    double spent_by_best; /* the work that was spent by then */
    double refined_cost;  /* of the best standard candidate, when refining last began */
    bool starts_refining; /* the next round is the first at the fine detail */
    bool is_over;
} Schedule;

/* `effort` is 1 by default. Adjusting given maps needs less work than finding new ones. */
Schedule schedule_begin(double effort, uint64_t seed, bool is_adjusting);

/* Fills in the kind, seed and candidate of each task of the next round. */
void schedule_plan_round(const Schedule *schedule, const Knowledge *knowledge, Task *tasks);

/* Merges a finished round into the knowledge, and counts its work. */
void schedule_end_round(Schedule *schedule, Knowledge *knowledge, const Task *tasks);

#endif
