/* A Rect is a rectangle of terminal cells or of pixels. Its top left corner is (x, y), and y
 * increases downwards. */
#ifndef FROND_RECT_H
#define FROND_RECT_H

#include <stdbool.h>

typedef struct {
    int x, y, width, height;
} Rect;

/* Whether the cell or pixel at (x, y) is inside the rectangle. */
static inline bool rect_holds(Rect rect, int x, int y)
{
    return x >= rect.x && x < rect.x + rect.width && y >= rect.y && y < rect.y + rect.height;
}

static inline bool rect_equal(Rect a, Rect b)
{
    return a.x == b.x && a.y == b.y && a.width == b.width && a.height == b.height;
}

#endif
