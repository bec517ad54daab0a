/* Motion is the state of the explorer's animations. A dive zooms in continuously. Growth shows more
 * and more points of the chaos game. The stages of construction show a box after more and more
 * rounds of the maps, and advance only when the user steps them.
 *
 * Times are in seconds, on the caller's clock. */
#ifndef FROND_MOTION_H
#define FROND_MOTION_H

#include "editor/camera.h"

/* Start from {0}. */
typedef struct {
    Show show;
    int count;        /* the number of points of growth, or of the stage, that is on show */
    bool growing;     /* growth is running, as against paused */
    bool diving;      /* a dive is running, and takes precedence over growth */
    int goal;         /* the count at which growth pauses, or 0 for none */
    double last_tick; /* when the motion last advanced */
} Motion;

/* The time at which to call motion_tick next, or infinity if nothing is moving. */
double motion_due(const Motion *motion);

/* Advances the dive if there is one, and otherwise the growth. */
void motion_tick(Motion *motion, Camera *camera, double now);

/* Starts a dive, and pauses any growth. */
void motion_dive(Motion *motion, double now);

/* Starts showing growth or stages from the beginning. Asking for the Show that is already on turns
 * it off, and shows the whole fractal. */
void motion_show(Motion *motion, Show show, double now);

/* Pauses growth, and goes one step or stage forward (1) or back (-1). It does not go on from a
 * stage that `scene` could only draw as a sketch. `scene` may be NULL. */
void motion_step(Motion *motion, const Scene *scene, int direction);

/* Pauses or resumes growth. Stages do not run by themselves, so there it steps forward. */
void motion_pause(Motion *motion, const Scene *scene);

/* Lets growth run on until `count` points are on show. A count that growth has already reached, or
 * a stage, is shown at once. */
void motion_stop_at(Motion *motion, int count);

#endif
