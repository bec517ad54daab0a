/* Sends each event to whatever has the user's attention. */
#ifndef FROND_EVENTS_H
#define FROND_EVENTS_H

#include "editor/editor.h"
#include "term/input.h"

/* Frees any pasted text. */
void events_apply(Explorer *x, Event *event);

#endif
