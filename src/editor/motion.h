/* What the explorer shows moving: the dive, growth, and the stages of construction. */
#ifndef FROND_MOTION_H
#define FROND_MOTION_H

#include "editor/editor.h"

/* When the next tick is due, or infinity. */
double play_due(const Explorer *x);
void play_tick(Explorer *x, double now);

/* Actions. Asking for the Show that is on turns it off. */
void play_dive(Explorer *x, int unused);
void play_show(Explorer *x, int show);
void play_pause(Explorer *x, int unused);
void play_step(Explorer *x, int direction);
void play_ask_count(Explorer *x, int unused);

#endif
