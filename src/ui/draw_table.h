/* This module draws the explorer's usual screen, apart from its last two lines. layout.h has a
 * diagram of the parts. */
#ifndef FROND_DRAW_TABLE_H
#define FROND_DRAW_TABLE_H

#include "ui/ui.h"

/* Draws the picture and, unless it is hidden, the panel with its title, table, notes and insets. */
void draw_workspace(const Frame *frame, const Ui *ui);

#endif
