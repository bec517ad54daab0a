/* This module draws the construction of a set on the line, such as Cantor's, as rows of bars. Level
 * 0 is one bar as long as the attractor, and each later level holds the images of the level before
 * under all the maps:
 *
 *     level 0    ===========================
 *     level 1    =========         =========
 *     level 2    ===   ===         ===   ===
 */
#ifndef FROND_BARS_H
#define FROND_BARS_H

#include <stdbool.h>

#include "render/grid.h"
#include "render/ifs/model/model.h"
#include "render/polygon.h"
#include "render/request.h"

enum { BAR_ROWS = 10 };

/* Draws BAR_ROWS successive levels into the grid, as brightness from 0 to 1. The top row is the
 * last level that has a bar about as wide as the view, and `level` is set to its number. `sketch`
 * is set if the bars or the levels were too many to follow. The outputs can be used only if the
 * result is WORK_DONE. */
Work bars_render(const Model *model, const RenderRequest *request, const Grid *grid, int *level,
                 bool *sketch);

/* Passes the bars that bars_render would draw to `take`, and sets `sketch` as it would. */
Work bars_polygons(const Model *model, const RenderRequest *request, PolygonTaker *take,
                   void *context, bool *sketch);

#endif
