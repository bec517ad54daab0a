/* This module chooses where a new map should go. It treats any fractal as a plant that grows upward
 * from its lowest point, the "foot". */
#ifndef FROND_PLACEMENT_H
#define FROND_PLACEMENT_H

#include "render/scene.h"

/* The lowest point of the fractal, seen from the front, in world units. `scene` must have been made
 * from `system`. */
Point placement_foot(const System *system, const Scene *scene);

/* Returns a map that makes a small copy of the whole fractal, growing out of the fractal where
 * there is room. The map's weight matches its area. `scene` may be NULL. */
Map placement_new_map(const System *system, const Scene *scene);

#endif
