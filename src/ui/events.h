/* Sends each event to whatever has the user's attention. */
#ifndef FROND_EVENTS_H
#define FROND_EVENTS_H

#include "ui/ui.h"

/* Frees any pasted text. */
void events_apply(Ui *ui, Event *event);

#endif
