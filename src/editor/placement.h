/* This module chooses where a new map should go. It treats any fractal as a plant that grows upward
 * from its lowest point, the "foot". */
#ifndef FROND_PLACEMENT_H
#define FROND_PLACEMENT_H

#include "render/scene.h"

/* Whether a fractal whose bounds are `box` is more than a single point. */
bool placement_has_size(const Range box[2]);

/* The lowest point of the fractal, seen from the front, in world units. `scene` must have been made
 * from `system`. */
Point placement_foot(const System *system, const Scene *scene);

/* Whether the system is to be built within a unit square, because it was `opened` as the preset
 * blank, or because it now draws a single point or nothing. If so, this sets `square`. `scene` may
 * be NULL. */
bool placement_square(const System *opened, const Scene *scene, Range square[2]);

/* Returns a map with the function `f`, and a weight that suits it among the system's maps. */
Map placement_weighed_map(const System *system, Affine f);

/* Returns a map that makes a small copy of the whole fractal, growing out of the fractal where
 * there is room. Unless `frame` is NULL, the copy of that box is upright and lies inside it. The
 * map's weight matches its area. `scene` may be NULL. */
Map placement_new_map(const System *system, const Scene *scene, const Range *frame);

/* Returns a map whose copy of `square` is upright, inside it, and as clear of the other maps'
 * copies as can be. */
Map placement_new_tile(const System *system, const Range square[2]);

#endif
