/* This module passes each key, mouse event and paste to the mode that is on top. */
#ifndef FROND_EVENTS_H
#define FROND_EVENTS_H

#include "ui/ui.h"

/* Applies one event, and then calls ui_update. Frees any pasted text that the event holds. */
void events_apply(Ui *ui, Event *event);

#endif
