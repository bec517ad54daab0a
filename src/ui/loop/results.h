/* This module hands the results of jobs to the modes that started them. Each delivery may cost a
 * new picture, so results are gathered for a while and delivered together. A job that finishes
 * quickly is therefore seen only once, when it is complete. */
#ifndef FROND_LOOP_RESULTS_H
#define FROND_LOOP_RESULTS_H

#include "ui/loop/state.h"

/* Tends the pool of jobs, and has a mode take its results if they are due. */
void results_deliver(Loop *loop);

/* When results_deliver must next be called, or infinity. Any later news wakes the loop. */
double results_due(const Loop *loop);

#endif
