#include "figure/figure.h"

#include <stdlib.h>
#include <string.h>

#include "base/util.h"

bool figure_create(Figure *figure, int width, int height)
{
    uint8_t *ink = calloc((size_t)width, (size_t)height);
    if (!ink)
        return false;
    *figure = (Figure){.width = width, .height = height, .ink = ink};
    return true;
}

bool figure_copy(Figure *to, const Figure *from)
{
    if (!figure_create(to, from->width, from->height))
        return false;
    memcpy(to->ink, from->ink, (size_t)from->width * (size_t)from->height);
    return true;
}

void figure_free(Figure *figure)
{
    free(figure->ink);
    *figure = (Figure){0};
}

Rect figure_bounds(const Figure *figure)
{
    int left = figure->width, right = 0, top = figure->height, bottom = 0;
    for (int y = 0; y < figure->height; y++) {
        for (int x = 0; x < figure->width; x++) {
            if (!figure->ink[y * figure->width + x])
                continue;
            left = min_int(left, x);
            right = max_int(right, x + 1);
            top = min_int(top, y);
            bottom = y + 1;
        }
    }
    if (right == 0)
        return (Rect){0};
    return (Rect){.x = left, .y = top, .width = right - left, .height = bottom - top};
}

FigurePlace figure_place_over(const Figure *figure, const Range box[2])
{
    const Rect bounds = figure_bounds(figure);
    const double pixel = box_size(box) / max_int(bounds.width, bounds.height);
    const double from_left = bounds.x + bounds.width / 2.0;
    const double from_bottom = figure->height - (bounds.y + bounds.height / 2.0);
    return (FigurePlace){
        .left = (box[0].low + box[0].high) / 2 - from_left * pixel,
        .bottom = (box[1].low + box[1].high) / 2 - from_bottom * pixel,
        .pixel = pixel,
    };
}
