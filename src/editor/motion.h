/* What the explorer shows moving: the dive, growth, and the stages of construction. */
#ifndef FROND_MOTION_H
#define FROND_MOTION_H

#include "editor/editor.h"

/* When the next tick is due, or infinity. */
double motion_due(const Explorer *x);
void motion_tick(Explorer *x, double now);

/* Actions. Asking for the Show that is on turns it off. */
void motion_dive(Explorer *x, int unused);
void motion_show(Explorer *x, int show);
void motion_pause(Explorer *x, int unused);
void motion_step(Explorer *x, int direction);
void motion_ask_count(Explorer *x, int unused);

#endif
