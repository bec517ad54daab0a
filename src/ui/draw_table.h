#ifndef FROND_DRAW_TABLE_H
#define FROND_DRAW_TABLE_H

#include "ui/ui.h"

/* The picture, and the panel beside it: the table of numbers and the notes under that. */
void draw_workspace(const Frame *frame, const Ui *ui);

#endif
