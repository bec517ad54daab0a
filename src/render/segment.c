#include "render/segment.h"

#include <math.h>

#include "base/util.h"

/* The lines x = width and y = height lie just outside the last pixels, so clipping stops short of
 * them by this fraction of a pixel. */
#define EDGE_INSET 1e-6

/* This is far more than any picture needs, and keeps the number of steps within an int. */
#define MAX_STEPS 1e6

void segment_trace(Segment segment, int width, int height, PixelPlot *plot, void *context)
{
    /* The segment is middle + t * half, for t from -1 to 1. Find the values of t in the picture. */
    const Spot middle = segment.middle;
    const Spot half = segment.half;
    Range visible = {-1, 1};
    range_clip_line(&visible, middle.x, half.x, 0, width - EDGE_INSET);
    range_clip_line(&visible, middle.y, half.y, 0, height - EDGE_INSET);
    if (!(visible.low <= visible.high))
        return;

    /* Take steps of less than one pixel along either axis, so that the line has no gaps. */
    const double t_length = visible.high - visible.low;
    const double pixels = t_length * greater(fabs(half.x), fabs(half.y));
    const int steps = (int)clamp(pixels, 0, MAX_STEPS) + 1;
    for (int i = 0; i <= steps; i++) {
        const double t = visible.low + t_length * i / steps;
        const int x = (int)clamp(middle.x + t * half.x, 0, width - 1);
        const int y = (int)clamp(middle.y + t * half.y, 0, height - 1);
        plot(context, x, y);
    }
}
