/* This module draws straight lines in a picture, such as the edges of a map's outline. */
#ifndef FROND_SEGMENT_H
#define FROND_SEGMENT_H

#include "system/view.h"

/* The line from middle - half to middle + half. */
typedef struct {
    Spot middle, half;
} Segment;

static inline Segment segment_between(Spot from, Spot to)
{
    return (Segment){.middle = {(from.x + to.x) / 2, (from.y + to.y) / 2},
                     .half = {(to.x - from.x) / 2, (to.y - from.y) / 2}};
}

/* The number of edges of a box in 3D, which is the most that an outline has. */
enum { BOX_EDGES = 12 };

typedef void PixelPlot(void *context, int x, int y);

/* Calls `plot` for the pixels along the part of a segment that lies in a picture of `width` by
 * `height` pixels. The segment is given in pixels. A pixel may be plotted more than once. */
void segment_trace(Segment segment, int width, int height, PixelPlot *plot, void *context);

#endif
