#include "render/segment.h"

#include <math.h>

#include "base/util.h"

void segment_trace(Segment segment, int width, int height, PixelPlot *plot, void *context)
{
    const Spot start = segment.middle, step = segment.half;
    Range t = {-1, 1};
    range_confine(&t, start.x, step.x, 0, width - 1e-6);
    range_confine(&t, start.y, step.y, 0, height - 1e-6);
    if (!(t.low <= t.high))
        return;
    const int steps =
        (int)clamp((t.high - t.low) * greater(fabs(step.x), fabs(step.y)), 0, 1e6) + 1;
    for (int i = 0; i <= steps; i++) {
        const double u = t.low + (t.high - t.low) * i / steps;
        plot(context, (int)clamp(start.x + u * step.x, 0, width - 1),
             (int)clamp(start.y + u * step.y, 0, height - 1));
    }
}
