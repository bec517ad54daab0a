/* A progress bar on standard error for a long export, which a signal cancels cleanly. */
#ifndef FROND_PROGRESS_H
#define FROND_PROGRESS_H

#include <stdbool.h>

#include "base/cancel.h"

typedef struct {
    bool wanted;
    double start;
    int shown; /* percent, or -1 */
} Progress;

/* `path` is where the output goes, or NULL for the terminal, which then gets no bar. */
Cancellation progress_start(Progress *progress, const char *path);

/* Clears the bar. If a signal cancelled the work, this ends the process by that signal. */
void progress_finish(const Progress *progress);

#endif
