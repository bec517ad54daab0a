/* The actions that change how things are shown, and no number. */
#ifndef FROND_DISPLAY_H
#define FROND_DISPLAY_H

#include "editor/editor.h"

void look_focus(Explorer *x, int unused);
void look_table(Explorer *x, int unused);
void look_palette(Explorer *x, int direction);
void look_glyphs(Explorer *x, int unused);
void look_by_map(Explorer *x, int unused);
void look_highlight(Explorer *x, int unused);

#endif
