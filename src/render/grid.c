#include "render/grid.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

enum {
    HUGE_PAGE = 2 << 20,        /* the size of a huge page, in bytes */
    LARGE_GRID = 8 * HUGE_PAGE, /* a grid of at least this many bytes asks for huge pages */
};

/* Allocates memory, in huge pages where that helps. Faulting in a large grid one small page at a
 * time takes as long as drawing it. */
static double *allocate(size_t bytes)
{
#ifdef MADV_HUGEPAGE
    void *memory;
    if (bytes >= LARGE_GRID && posix_memalign(&memory, HUGE_PAGE, bytes) == 0) {
        madvise(memory, bytes, MADV_HUGEPAGE);
        return memory;
    }
#endif
    return malloc(bytes);
}

bool grid_resize(Grid *grid, int width, int top, int rows, int layers)
{
    const size_t size = (size_t)width * (size_t)rows * (size_t)layers;
    const bool too_small = size > grid->capacity;
    const bool wasteful = size < grid->capacity / 2;
    if (too_small || wasteful) {
        grid_free(grid);
        grid->values = allocate(size * sizeof(double));
        if (!grid->values)
            return false;
        grid->capacity = size;
    }
    grid->width = width;
    grid->top = top;
    grid->rows = rows;
    grid->layers = layers;
    return true;
}

void grid_free(Grid *grid)
{
    free(grid->values);
    *grid = (Grid){0};
}

double *grid_row(const Grid *grid, int layer, int row)
{
    const size_t rows_before = (size_t)layer * (size_t)grid->rows + (size_t)(row - grid->top);
    return grid->values + rows_before * (size_t)grid->width;
}

void grid_clear(const Grid *grid, int top, int rows)
{
    for (int layer = 0; layer < grid->layers; layer++)
        memset(grid_row(grid, layer, top), 0, (size_t)rows * (size_t)grid->width * sizeof(double));
}
