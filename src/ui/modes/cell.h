/* In this mode the user types a number or a label into the selected cell of the table. */
#ifndef FROND_MODES_CELL_H
#define FROND_MODES_CELL_H

#include "ui/ui.h"

/* Starts the mode with `text` in the cell. If the text is only `suggested`, typing replaces it. */
void cell_enter(Ui *ui, const char *text, bool suggested);

#endif
