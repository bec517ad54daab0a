/* Moving the view, and keeping it on the shape. */
#ifndef FROND_CAMERA_H
#define FROND_CAMERA_H

#include <stdbool.h>

#include "editor/editor.h"

#define ZOOM_STEP 1.9

/* Starts afresh on the present scene. */
void camera_begin(Explorer *x);

/* Call the first while the old scene still stands, and the second with the new one or a new turn.
 */
void camera_hold(Explorer *x);
void camera_follow(Explorer *x);

/* Fits a view that the user has not moved to the picture's present shape. */
void camera_settle(Explorer *x);

double camera_zoom(const Explorer *x);
Window camera_window(const Explorer *x);

/* Centres on `spot` and magnifies by `factor`. False, with a message, at a limit. */
bool camera_move(Explorer *x, Spot spot, double factor);

/* Actions. */
void camera_fit(Explorer *x, int unused);
void camera_zoom_in(Explorer *x, int unused);
void camera_zoom_out(Explorer *x, int unused);
void camera_pan(Explorer *x, int arrow);
void camera_turn(Explorer *x, int arrow);

#endif
