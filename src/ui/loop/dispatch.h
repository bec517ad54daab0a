/* This module acts on whatever has come from outside: signals, events, and the terminal's answers
 * to questions. It also carries out the tasks that modes leave for the loop. */
#ifndef FROND_LOOP_DISPATCH_H
#define FROND_LOOP_DISPATCH_H

#include "ui/loop/state.h"

/* Acts on what is waiting, and autosaves if that is due. In a flood of events, some are left for
 * the next call. Returns false when the explorer must end. */
bool dispatch_pending(Loop *loop);

/* Passes the terminal's present size, and the size of its cells, on to the Ui. */
void dispatch_terminal_size(Loop *loop);

#endif
