/* The actions that change how things are shown, and no number. */
#ifndef FROND_DISPLAY_H
#define FROND_DISPLAY_H

#include "ui/ui.h"

void display_focus(Ui *ui);
void display_table(Ui *ui);
void display_palette(Ui *ui, int direction);
void display_glyphs(Ui *ui);
void display_by_map(Ui *ui);
void display_highlight(Ui *ui);

#endif
