#include "system/range.h"

#include <math.h>
#include <stdbool.h>

#include "base/util.h"

void range_unite(Range *range, Range other)
{
    range->low = lesser(range->low, other.low);
    range->high = greater(range->high, other.high);
}

void range_clip_line(Range *t, double start, double step, double low, double high)
{
    if (step == 0) {
        const bool always_inside = start >= low && start <= high;
        if (!always_inside)
            t->high = -INFINITY;
        return;
    }
    const double at_low = (low - start) / step;
    const double at_high = (high - start) / step;
    t->low = greater(t->low, lesser(at_low, at_high));
    t->high = lesser(t->high, greater(at_low, at_high));
}

double box_size(const Range box[2])
{
    return greater(box[0].high - box[0].low, box[1].high - box[1].low);
}
