/* Finds something to look at. Both work from the system, not from a picture, so keys that arrive
 * faster than frames steer alike. */
#ifndef FROND_STEER_H
#define FROND_STEER_H

#include <stdbool.h>

#include "core/scene.h"

/* The structure nearest to the view's centre, in or a little outside the view. */
bool steer_nearest(Scene *scene, const View *view, Window window, Spot *found);

/* Moves `target` to leafy detail close to it. False when the view holds nothing. */
bool steer_dive(Scene *scene, const View *view, Window window, Spot *target);

#endif
