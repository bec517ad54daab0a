/* The mode at the bottom: keys run actions, and the mouse works the picture and the table. */
#ifndef FROND_MODES_EXPLORE_H
#define FROND_MODES_EXPLORE_H

#include "ui/ui.h"

bool explore_enter(Ui *ui);

#endif
