/* This is the geometry of rectangles of pixels. Code that treats rows and columns alike takes a
 * Direction, and calls a row or a column a line. */
#ifndef FROND_REGION_H
#define FROND_REGION_H

#include "base/rect.h"
#include "base/util.h"

typedef enum { DIRECTION_ACROSS, DIRECTION_DOWN, DIRECTION_COUNT } Direction;

/* The pixels from `start` up to, but not including, `end`. */
typedef struct {
    int start, end;
} Stretch;

/* A pixel's column and row. */
typedef struct {
    int x, y;
} PixelSpot;

static inline Direction direction_crossing(Direction direction)
{
    return direction == DIRECTION_ACROSS ? DIRECTION_DOWN : DIRECTION_ACROSS;
}

/* Returns the pixel that is `along` the row or column with the number `line`. */
static inline PixelSpot spot_on_line(Direction direction, int line, int along)
{
    return direction == DIRECTION_ACROSS ? (PixelSpot){along, line} : (PixelSpot){line, along};
}

static inline int stretch_length(Stretch stretch)
{
    return stretch.end - stretch.start;
}

/* Returns the place of one of `count` samples that are spread evenly over the stretch. */
static inline int stretch_sample(Stretch stretch, int index, int count)
{
    return stretch.start + (2 * index + 1) * stretch_length(stretch) / (2 * count);
}

/* Returns the columns that a rectangle covers, for DIRECTION_ACROSS, or else its rows. */
static inline Stretch region_stretch(Rect rect, Direction direction)
{
    if (direction == DIRECTION_ACROSS)
        return (Stretch){rect.x, rect.x + rect.width};
    return (Stretch){rect.y, rect.y + rect.height};
}

static inline Rect region_of(Stretch columns, Stretch rows)
{
    return (Rect){columns.start, rows.start, max_int(stretch_length(columns), 0),
                  max_int(stretch_length(rows), 0)};
}

/* Returns the rectangle with its columns, for DIRECTION_ACROSS, or else its rows replaced. */
static inline Rect region_with(Rect rect, Direction direction, Stretch stretch)
{
    if (direction == DIRECTION_ACROSS)
        return region_of(stretch, region_stretch(rect, DIRECTION_DOWN));
    return region_of(region_stretch(rect, DIRECTION_ACROSS), stretch);
}

static inline int region_size(Rect rect)
{
    return rect.width * rect.height;
}

static inline int region_longer_side(Rect rect)
{
    return max_int(rect.width, rect.height);
}

static inline int region_shorter_side(Rect rect)
{
    return min_int(rect.width, rect.height);
}

/* Adds a margin on every side. A negative margin shrinks the rectangle. */
static inline Rect region_grown(Rect rect, int across, int down)
{
    return (Rect){rect.x - across, rect.y - down, rect.width + 2 * across, rect.height + 2 * down};
}

static inline Rect region_overlap(Rect a, Rect b)
{
    const Stretch columns = {max_int(a.x, b.x), min_int(a.x + a.width, b.x + b.width)};
    const Stretch rows = {max_int(a.y, b.y), min_int(a.y + a.height, b.y + b.height)};
    return region_of(columns, rows);
}

/* Returns the smallest rectangle that holds both. The first may be empty. */
static inline Rect region_union(Rect a, Rect b)
{
    if (region_size(a) == 0)
        return b;
    const Stretch columns = {min_int(a.x, b.x), max_int(a.x + a.width, b.x + b.width)};
    const Stretch rows = {min_int(a.y, b.y), max_int(a.y + a.height, b.y + b.height)};
    return region_of(columns, rows);
}

static inline bool region_encloses(Rect outer, Rect inner)
{
    return rect_equal(region_overlap(outer, inner), inner);
}

/* Returns one cell of a division into `count` by `count`. All cells have the same size, which is at
 * least one pixel. */
static inline Rect region_cell(Rect rect, int count, int column, int row)
{
    return (Rect){rect.x + column * rect.width / count, rect.y + row * rect.height / count,
                  max_int(rect.width / count, 1), max_int(rect.height / count, 1)};
}

/* Returns the step between samples that gives about `count` of them along the longer side. */
static inline int region_step(Rect rect, int count)
{
    return divide_up(region_longer_side(rect), count);
}

#endif
