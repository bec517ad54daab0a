/* Most rows of the table of actions call the editor or the camera directly. The rest need a little
 * code first, to turn a key into a direction or to ask the user something, and that code is here.
 * A parameter called `arrow` is one of K_LEFT, K_RIGHT, K_UP and K_DOWN. */
#ifndef FROND_HANDLERS_H
#define FROND_HANDLERS_H

#include "ui/ui.h"

/* Moves the table's cursor. `key` is an arrow, or K_HOME or K_END for the first or last map. */
void handle_move_cursor(Editor *editor, int key);

/* Starts typing in the selected cell. With K_ENTER, the text starts as what the cell holds. Any
 * other `key` is the first character of a new number. */
void handle_type_value(Ui *ui, int key);

/* Asks for the system's title, and then for its note. */
void handle_title(Ui *ui);

/* Moves the view by a fixed fraction of the picture's height. */
void handle_pan(Ui *ui, int arrow);

/* Turns the view of a 3D system by one step. */
void handle_turn_view(Editor *editor, int arrow);

/* Zooms in without steering towards detail, which camera_zoom_in would do. */
void handle_zoom_on_middle(Camera *camera);

/* Starts a continuous zoom, if there is a picture. */
void handle_dive(Editor *editor);

/* Moves the selected map's outline by one step. */
void handle_move_map(Editor *editor, int arrow);

/* Changes the width or the height of the selected map's outline by one step. */
void handle_stretch_map(Editor *editor, int arrow);

/* Selects a map by its number. `digit` is a character, and '0' means the tenth map. */
void handle_select_map(Editor *editor, int digit);

/* Switches to growth, to the stages or back to the whole fractal. `show` is a value of Show. */
void handle_show(Editor *editor, int show);

/* Pauses or resumes the growth. If a stage is on show, goes on to the next stage. */
void handle_pause(Editor *editor);

/* Takes the growth or the stages one step on (1) or back (-1). */
void handle_step(Editor *editor, int direction);

/* Asks at how many points the growth should stop, or which stage to show. */
void handle_stop_at_count(Ui *ui);

/* Shows a page with the options that give this view, and a report on the system. */
void handle_facts(Ui *ui);

/* Leaves a job for the main loop, which owns the terminal. `task` is a value of LoopTask. */
void handle_loop_task(Ui *ui, int task);

/* Quits, but asks first if there are unsaved edits. */
void handle_quit(Ui *ui);

#endif
