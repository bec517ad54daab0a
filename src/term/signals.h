/* Turns signals into flags and a descriptor that wakes select. */
#ifndef FROND_SIGNALS_H
#define FROND_SIGNALS_H

#include <stdbool.h>

/* Waits for the foreground, and returns the descriptor, or -1. Call it before curses starts, which
 * then leaves signals alone. */
int signals_catch(void);

/* Ends the main thread's present or next wait in device_listen. Any thread may call this. It has
 * no effect before signals_catch. */
void signals_wake(void);

/* Whether the signal has come since this last said so. */
bool signals_take(int number);

/* The signal that asks frond to end, or 0. */
int signals_fatal(void);

/* Whether any of them awaits attention. Empties the descriptor. */
bool signals_pending(void);

bool signals_in_background(void);

/* Stops the job, as Ctrl-Z would, and returns when it is back in the foreground. Meanwhile there is
 * nothing to tidy, so signals do as they usually do. */
void signals_stop(bool whole_job);

#endif
