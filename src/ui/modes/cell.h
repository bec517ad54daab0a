/* Typing a number into the table. */
#ifndef FROND_MODES_CELL_H
#define FROND_MODES_CELL_H

#include "ui/ui.h"

void cell_enter(Ui *ui, const char *text);

#endif
