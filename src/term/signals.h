/* Turns signals into flags, which the main loop reads when it is ready for them. Each signal also
 * writes a byte to a pipe, so that a wait in select ends at once (the self-pipe trick). */
#ifndef FROND_SIGNALS_H
#define FROND_SIGNALS_H

#include <stdbool.h>

/* Waits until the job is in the foreground, and then installs the handlers. Returns the reading end
 * of the pipe, or -1 on failure. Call this before curses starts, so that curses installs no
 * handlers of its own. */
int signals_catch(void);

/* Ends the main thread's present or next wait in device_listen. Any thread may call this. It has
 * no effect before signals_catch. */
void signals_wake(void);

/* Empties the pipe. Only device_listen should call this, or a wake-up could be lost. */
void signals_drain(void);

/* Whether signal `number` has arrived. Clears the signal's flag. */
bool signals_take(int number);

/* The number of a signal that has arrived and that asks frond to end, or 0 if there is none. */
int signals_fatal(void);

/* Whether any signal has arrived and has not been taken. */
bool signals_pending(void);

/* Whether another job has the terminal, so that frond must not read from it. */
bool signals_in_background(void);

/* Stops this process, or with `whole_job` its whole process group, as Ctrl-Z would. Returns when
 * the job is back in the foreground. While frond is stopped there is nothing to tidy, so signals
 * have their default effects. */
void signals_stop(bool whole_job);

#endif
