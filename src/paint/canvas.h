/* A view as terminal cells: the path that the explorer and the text formats share. */
#ifndef FROND_CANVAS_H
#define FROND_CANVAS_H

#include <stdbool.h>

#include "paint/cells.h"
#include "render/scene.h"

enum { MAX_COLUMNS = 1000, MAX_ROWS = 500 };

/* A first frame takes this many times fewer points than the last. */
enum { DRAFT_SAVING = 8 };

/* Start from {0}. */
typedef struct {
    int columns, rows;
    Cell *cells;
    size_t capacity;
    bool empty; /* nothing at all is in view */
    Grid grid;
    Image image;
} Canvas;

/* Gives the shot the sub-pixels for so many cells, and a budget to match if it has none. */
void canvas_frame(Shot *shot, int columns, int rows, const Style *style);

/* Renders a shot that canvas_frame prepared. `outline` is NULL, or a map whose image of the whole
 * is drawn on top. The cells stay as they were unless the work is done. */
Work canvas_draw(Canvas *canvas, Scene *scene, const Shot *shot, int columns, const Style *style,
                 const Palette *palette, const Affine *outline);
void canvas_free(Canvas *canvas);

#endif
