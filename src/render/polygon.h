/* Stages and bars are made of a finite number of boxes, so they can be given as outlines as well as
 * in pixels. A Polygon is one such box. Its coordinates are in pixels from the picture's top left.
 */
#ifndef FROND_POLYGON_H
#define FROND_POLYGON_H

#include <stdbool.h>

#include "render/segment.h"

/* A box in 3D has a border of six corners, and six more edges within the border. Each side of the
 * picture can add one corner by cutting the border. */
enum { MOST_CORNERS = 6 + 4, MOST_INNER_EDGES = 6 };

typedef struct {
    /* The corners of a convex border, in order. A flat box has two, which are the ends of a line,
     * or only one if it is a point. */
    Spot corners[MOST_CORNERS];
    int corner_count;
    Segment inner_edges[MOST_INNER_EDGES];
    int inner_count;

    int layer;                 /* as in a grid */
    double fill_ink, edge_ink; /* brightnesses from 0 to 1 */
    double edge_width;
} Polygon;

/* Receives one polygon, which is valid only during the call. Returns false to stop the work. */
typedef bool PolygonTaker(void *context, const Polygon *polygon);

/* Cuts off what lies outside a picture of this size. The cuts are made just far enough outside that
 * edges drawn along them cannot be seen. Returns false if nothing is left. */
bool polygon_clip(Polygon *polygon, int width, int height);

#endif
