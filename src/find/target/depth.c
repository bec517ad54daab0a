#include "find/target/depth.h"

#include "base/util.h"

/* With diagonal steps of this length, depths follow true distances to within a tenth. */
enum { DIAGONAL_STEP = 4 };

/* Lowers a depth by way of the four neighbours that come before it, when going in `direction`. */
static void lower_depth(uint8_t *depth, int width, int direction)
{
    const uint8_t *row_before = depth - (ptrdiff_t)direction * width;
    const int straight = min_int(depth[-direction], row_before[0]) + DEPTH_PER_CELL;
    const int diagonal = min_int(row_before[-1], row_before[1]) + DIAGONAL_STEP;
    *depth = (uint8_t)min_int(*depth, min_int(straight, diagonal));
}

uint8_t *depths_measure(const Stencil *stencil)
{
    uint8_t *depths = calloc((size_t)stencil->width, (size_t)stencil->height);
    if (!depths)
        return NULL;
    for (int i = 0; i < stencil->lit_count; i++) {
        depths[stencil->lit_cells[i]] = UINT8_MAX;
        lower_depth(&depths[stencil->lit_cells[i]], stencil->width, 1);
    }
    for (int i = stencil->lit_count - 1; i >= 0; i--)
        lower_depth(&depths[stencil->lit_cells[i]], stencil->width, -1);
    return depths;
}
