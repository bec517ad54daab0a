/* This module draws the notes under the table, which explain the selected map and cell. They give
 * the map's number and how much it shrinks, the meaning of the selected column, the formula, and
 * the size of the table's step. While the user is arranging the maps, the line about the map
 * stays, and the rest explain the outlines. */
#ifndef FROND_DRAW_NOTES_H
#define FROND_DRAW_NOTES_H

#include "ui/ui.h"

/* Draws as many lines of the notes as the layout has room for. */
void draw_notes(const Frame *frame, const Ui *ui);

#endif
