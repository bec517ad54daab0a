/* This module shows a progress bar on standard error during a long export. It also turns Ctrl-C and
 * similar signals into a cancellation, so that the export can clean up before frond ends. */
#ifndef FROND_PROGRESS_H
#define FROND_PROGRESS_H

#include <stdbool.h>

#include "base/cancel.h"

typedef struct {
    bool has_bar;
    double start_time; /* by seconds_now */
    int shown_percent; /* -1 until the bar is first drawn */
} Progress;

/* Starts catching signals, and returns the Cancellation for the export to poll. Polling it draws
 * the bar, if `wants_bar` is true and standard error is a terminal. `progress` must outlive the
 * export. */
Cancellation progress_start(Progress *progress, bool wants_bar);

/* Clears the bar. If a signal cancelled the work, this ends the process by that signal. */
void progress_finish(const Progress *progress);

#endif
