/* A MapSet is a system as the search sees it: a few maps, without weights or labels. */
#ifndef FROND_MAP_SET_H
#define FROND_MAP_SET_H

#include "find/geometry/transform.h"

enum { MAP_SET_SIZE = 32 };

typedef struct {
    int count;
    Transform maps[MAP_SET_SIZE];
} MapSet;

/* The set must have room. */
void map_set_add(MapSet *set, Transform map);

/* Moves the last map into the place of the one at `index`. */
void map_set_remove(MapSet *set, int index);

/* Rewrites every map for other coordinates, as transform_conjugate does. */
MapSet map_set_conjugate(Transform change, const MapSet *set);

/* Returns whether some map of the set is within `distance` of `map` (see transform_distance). */
bool map_set_holds(const MapSet *set, Transform map, double distance);

/* Returns the sum of the maps' areas. Above 1, the copies must overlap. */
double map_set_area(const MapSet *set);

/* Estimates the share of a picture's pixels that the copy made by `map` covers. Unlike its area,
 * this is above 0 for a flat map, because a line is still a pixel wide. */
double map_footprint(Transform map);

/* Whether a map squeezes the plane nearly onto a line, as a stem does. */
bool map_is_flat(Transform map);

/* Estimates the share of the attractor's pixels that each map draws. The shares sum to 1. */
void map_set_shares(const MapSet *set, double *shares);

#endif
