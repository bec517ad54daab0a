/* Carries bytes to and from the terminal, without curses. A Device joins three modules to the real
 * terminal and the real clock: input.h decodes what is read, pace.h times the replies to status
 * queries, and probe.h reads the answers to other queries.
 *
 * The explorer calls, in this order:
 *
 *     device_open
 *         device_take
 *         ... any sending and listening ...
 *         device_await_replies
 *         ... restore the terminal's modes ...
 *         device_give_back                      after a suspension, device_take follows again
 *     device_close
 *
 * Times are in seconds, as seconds_now gives them. */
#ifndef FROND_DEVICE_H
#define FROND_DEVICE_H

#include <stdio.h>

#include "term/input.h"
#include "term/pace.h"
#include "term/probe.h"

typedef struct {
    Input input;
    Pace pace;
    Probe probe;
    Buffer out; /* bytes that the next device_put or device_flush will send */
    bool gone;  /* the terminal has hung up, or its input has ended */
    bool ansi;  /* the terminal understands ANSI sequences, so it can be sent queries */
    bool news;  /* the probe may have learnt something, or has given up; the caller clears this */

    /* Keys that frond has not used are to be handed on to the shell. The caller sets this when the
     * user has typed the key to leave. */
    bool returns_keys;

    FILE *keyboard;       /* standard input, or /dev/tty if that is not a terminal */
    int wake;             /* the descriptor from signals_catch, or -1 */
    bool leaving;         /* the terminal is being given back, or has been */
    bool was_nonblocking; /* the terminal had O_NONBLOCK set, which must be put back */
    double last_listen;   /* when device_listen last looked for input */
} Device;

/* Returns false if there is no keyboard, and there is then nothing to close. */
bool device_open(Device *device);
void device_close(Device *device);

/* Begins or resumes the use of the terminal. */
void device_take(Device *device);

/* Waits for the replies that the terminal still owes, so that they do not reach the shell. */
void device_await_replies(Device *device);

/* Ends the use of the terminal. With `returns_keys`, unused keys are passed to the shell. */
void device_give_back(Device *device);

/* Sends whatever is in `out`. Returns false if any of it was lost. */
bool device_flush(Device *device);

/* Adds the sequence to `out`, and then does as device_flush does. */
bool device_put(Device *device, const char *sequence);

/* Records a frame whose sending began at `when`, and follows it with a status query if the pacing
 * wants one. */
void device_sent(Device *device, FrameKind kind, double bytes, double when);

/* Sends a status query with no frame before it. The reply measures the bare round trip, and shows
 * that the terminal has dealt with everything that was sent earlier. */
void device_ping(Device *device);

/* Begins asking what the terminal is, and with `deep` all that it can do. device_listen gathers the
 * answers. */
void device_probe(Device *device, bool deep);

/* Sends queries, whose answers device_await_replies will wait for. `queries` may be "". */
void device_ask(Device *device, const char *queries);

/* Waits for bytes from the terminal, and decodes them. The wait also ends on a signal, on
 * signals_wake, when unfinished input or the probe times out, or when the clock reaches `until`. */
void device_listen(Device *device, double until);

/* Runs a probe to its end, for a command that prints one picture and has no Device of its own.
 * Leaves the probe unchanged if the terminal cannot be asked. */
void device_ask_once(Probe *probe);

#endif
