/* Straight lines in a picture. */
#ifndef FROND_SEGMENT_H
#define FROND_SEGMENT_H

#include "system/view.h"

/* From middle - half to middle + half. */
typedef struct {
    Spot middle, half;
} Segment;

enum { BOX_EDGES = 12 };

typedef void PixelPlot(void *context, int x, int y);

/* Plots the part of a segment, given in pixels, that lies in a picture of that size. */
void segment_trace(Segment segment, int width, int height, PixelPlot *plot, void *context);

#endif
