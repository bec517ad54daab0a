/* A construction on the line, as rows of bars: each row holds the maps' images of the row above. */
#ifndef FROND_BARS_H
#define FROND_BARS_H

#include <stdbool.h>

#include "render/grid.h"
#include "render/ifs/model/model.h"
#include "render/request.h"

enum { BAR_ROWS = 10 };

/* The top row shows the last level whose bars are as wide as the view, and `level` says which.
 * `sketch` tells that overlapping bars were too many to follow. */
Work bars_render(const Model *model, const RenderRequest *request, const Grid *grid, int *level,
                 bool *sketch);

#endif
