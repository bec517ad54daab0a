/* Arranging lets the user move, turn and resize maps in the picture, with keys or the mouse, in
 * place of typing numbers. This module holds the editor's actions for arranging; outlines.h has
 * the geometry. Each action works on the selected map, which is the table's current row.
 *
 * Successive changes join into one undo step, until the caller calls editor_end. */
#ifndef FROND_ARRANGE_H
#define FROND_ARRANGE_H

#include "editor/editor.h"

/* Chooses the frame, shows the outlines, stops any motion, and keeps edits from moving the view. A
 * view that is zoomed in too far to show the outlines is replaced. A system that cannot be arranged
 * gets a message. */
void arrange_start(Editor *editor);

/* Hides the outlines. If arrange_start replaced a deep view, and the system is still the same, the
 * deep view comes back. */
void arrange_stop(Editor *editor);

/* Sets the view to show the fractal and all the outlines, with room to mirror them. */
void arrange_fit(Editor *editor);

/* Selects the next map (1) or the previous map (-1), wrapping round at the ends. */
void arrange_select(Editor *editor, int direction);

/* Turns snapping on or off. It starts on if the frame is a unit square. */
void arrange_toggle_snapping(Editor *editor);

/* The next four functions count in steps, whose size follows the table's step. While snapping, a
 * step goes to the next line of the grid instead. */

/* Moves the map way.x steps to the right and way.y steps up. */
void arrange_move(Editor *editor, Spot way);

/* Makes the map way.x steps wider and way.y steps taller, along the map's own axes. */
void arrange_stretch(Editor *editor, Spot way);

/* Turns the map one step anticlockwise (1) or clockwise (-1). */
void arrange_turn(Editor *editor, int direction);

/* Makes the map one step larger (1) or smaller (-1). */
void arrange_size(Editor *editor, int direction);

/* Flips the map from left to right. */
void arrange_mirror(Editor *editor);

/* Selects the map at `spot` and starts to drag it. Returns false if no outline is within `reach`
 * spans of the spot. */
bool arrange_grab(Editor *editor, Spot spot, double reach);

/* Continues the drag to `spot`. `last` ends the drag, and with it the undo step. */
void arrange_drag(Editor *editor, Spot spot, bool last);

#endif
