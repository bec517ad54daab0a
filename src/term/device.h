/* The terminal as a line: the bytes that go to it and come from it, without curses. */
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
    Buffer out; /* sent by the next device_put */
    bool gone;  /* hung up, or at the end of its input */
    bool ansi;  /* it can be asked things */
    bool news;  /* the probe may have learnt something, or given up; the reader clears this */

    bool hands_on; /* the user has typed the key to leave, so later keys are the shell's */

    FILE *keyboard;
    int wake;       /* a descriptor that also ends a wait, or -1 */
    bool leaving;   /* it is being handed back, or has been */
    bool unblocked; /* it was found set not to block */
    double last_listen;
} Device;

/* False if there is no keyboard. */
bool device_open(Device *device);
void device_close(Device *device);

/* Sends the sequence, after whatever is in `out`. False if any of that was lost. */
bool device_put(Device *device, const char *sequence);

/* Tells the pacing of a frame whose sending began at `when`. */
void device_sent(Device *device, FrameKind kind, double bytes, double when);

/* Asks what the terminal is, and if `deep` all that it can do. */
void device_probe(Device *device, bool deep);

/* Sends queries, if there are any, so that their answers will be waited for on leaving. */
void device_ask(Device *device, const char *queries);

/* Gathers input and replies until there are some, a signal comes, or the clock reaches `until`. */
void device_listen(Device *device, double until);

/* Use is between the first and the last. Between the last two, restore the terminal's modes. */
void device_take(Device *device);
void device_await_replies(Device *device);
void device_give_back(Device *device);

/* For a command that prints one picture: runs the probe to its end, if the terminal can be asked.
 */
void device_ask_once(Probe *probe);

#endif
