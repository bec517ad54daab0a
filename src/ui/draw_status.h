/* This module draws the status line, which is just above the bar of hints. For example:
 *
 *     fern*  zoom 6.86x  stage 3  saved fern.ifs
 *     \------- the state ------/  \- a message -/ */
#ifndef FROND_DRAW_STATUS_H
#define FROND_DRAW_STATUS_H

#include "ui/ui.h"

/* Draws the state: the system's name, a star if it has unsaved edits, the zoom, and what is on
 * show. Returns the rest of the line. */
Rect draw_state(const Frame *frame, const Ui *ui);

/* Draws the state, how well the maps match any picture, any message or progress, and the bar with
 * `hints`, which end with NULL. A warning that is too long for its place is drawn over both lines
 * instead. */
void draw_status(const Frame *frame, const Ui *ui, const char *const *hints);

/* Like draw_status, but the state ends with what a job is doing, as in "searching 40%". */
void draw_status_of_work(const Frame *frame, const Ui *ui, const char *work,
                         const char *const *hints);

#endif
