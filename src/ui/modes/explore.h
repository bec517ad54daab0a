/* Exploring is the mode at the bottom of the stack. Its keys run the actions of ui/actions.c, and
 * the mouse works on the picture, the insets and the table. */
#ifndef FROND_MODES_EXPLORE_H
#define FROND_MODES_EXPLORE_H

#include "ui/ui.h"

/* Returns false when out of memory. */
bool explore_enter(Ui *ui);

#endif
