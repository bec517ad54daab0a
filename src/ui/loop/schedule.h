/* This module decides when the explorer moves, paints and sends frames, and how long it may sleep
 * in between. */
#ifndef FROND_LOOP_SCHEDULE_H
#define FROND_LOOP_SCHEDULE_H

#include "ui/loop/state.h"

/* Does whatever is due and has room on the link: a tick of motion, a frame of text, a picture. */
void schedule_run_due(Loop *loop);

/* The time until which the loop may sleep if no input comes. It may be past, or infinite. */
double schedule_wake_time(const Loop *loop);

#endif
