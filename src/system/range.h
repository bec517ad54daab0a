/* A Range is an interval of numbers. A box is an array with one Range for each axis. */
#ifndef FROND_RANGE_H
#define FROND_RANGE_H

typedef struct {
    double low, high;
} Range;

/* Widens `range` so that it also holds `other`. */
void range_unite(Range *range, Range other);

/* Clips a line along one axis: narrows the range of its parameter `t` to the values for which
 * low <= start + t * step <= high. If there are none, `t->high` ends up below `t->low`. */
void range_clip_line(Range *t, double start, double step, double low, double high);

/* Returns the width or the height of a box, whichever is larger. */
double box_size(const Range box[2]);

#endif
