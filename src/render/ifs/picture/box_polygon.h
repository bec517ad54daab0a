/* This module finds the border of a box as it appears in the picture. That is a parallelogram in
 * 2D and a hexagon in 3D, unless the maps have flattened the box to a line or a point. */
#ifndef FROND_BOX_POLYGON_H
#define FROND_BOX_POLYGON_H

#include "render/ifs/descent/placement.h"
#include "render/polygon.h"

/* Returns a polygon with only its corners and inner edges set. `at` is in pixels. */
Polygon box_polygon(const Placement *at);

#endif
