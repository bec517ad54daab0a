/* Finds something to look at. It works from the system, not from a picture, so keys that arrive
 * faster than frames steer alike. */
#ifndef FROND_STEER_H
#define FROND_STEER_H

#include <stdbool.h>

#include "render/scene.h"

/* Moves `spot` to the nearest structure, in or a little outside the view. It prefers undistorted
 * copies of the whole, which keeps a long way down leafy. False when there is nothing near. */
bool steer(Scene *scene, const View *view, Window window, Spot *spot);

#endif
