/* These actions change how things are shown. None of them changes a number of the system. */
#ifndef FROND_DISPLAY_H
#define FROND_DISPLAY_H

#include "ui/ui.h"

/* Moves the focus between the table and the picture, and shows the table if it was hidden. */
void display_focus(Ui *ui);

/* Hides the table and gives the picture the focus, or shows the table and gives it the focus. */
void display_table(Ui *ui);

/* Changes to the next (1) or the previous (-1) palette. */
void display_palette(Ui *ui, int direction);

/* Changes to a palette from the file called `name`. It joins those that display_palette offers. */
void display_custom_palette(Ui *ui, const Palette *palette, const char *name);

/* Changes to the next kind of glyphs. If the picture is in pixels, returns to glyphs instead. */
void display_glyphs(Ui *ui);

/* Switches between colouring by density and by map. If a map is highlighted, this ends the
 * highlight and colours by map. */
void display_by_map(Ui *ui);

/* Turns the highlight of the selected map's part of the fractal on or off. */
void display_highlight(Ui *ui);

/* Whether there is a picture behind the plant. If not, the editor's message says how to get one. */
bool display_check_picture(Ui *ui);

/* Changes what is behind the plant: the picture, the shape that frond sees in it, or nothing. */
void display_behind(Ui *ui);

#endif
