/* These are the edits that the user makes from the table. Most act on the cell or the map at the
 * table's cursor. An edit that is refused leaves the reason in the editor's message. */
#ifndef FROND_EDIT_H
#define FROND_EDIT_H

#include "editor/editor.h"

/* Sets the cell, or the map's label, from typed text. Text in an offered row adds that map. Blank
 * text leaves a number unchanged. Returns false if the text is not a number that the cell accepts.
 */
bool edit_type(Editor *editor, const char *typed);

/* Raises (1) or lowers (-1) the cell by one step. */
void edit_nudge(Editor *editor, int direction);

/* Makes the step ten times larger (1) or smaller (-1). */
void edit_step(Editor *editor, int direction);

/* Adds a map and selects it. If `duplicate` is nonzero, the new map is a copy of the selected map.
 * Weights that summed to 1 are scaled so that they still do, unless a weight has just been typed.
 */
void edit_add(Editor *editor, int duplicate);

/* Deletes the selected map. Weights that summed to 1 are scaled so that they still do. */
void edit_delete(Editor *editor);

/* Sets the weights so that the picture is evenly lit. */
void edit_weigh(Editor *editor);

/* Changes the system's numbers a little, at random. */
void edit_mutate(Editor *editor);

/* Restores the system as it was opened. This can be undone, like any other edit. */
void edit_revert(Editor *editor);

/* Switches the table between coefficients and shapes (scales and angles). */
void edit_form(Editor *editor);

/* Sets the table's first two numbers to a place on the scene's chart, and refits the view. For a
 * Julia set, those numbers are the real and imaginary parts of c. */
void edit_place(Editor *editor, Spot place);

#endif
