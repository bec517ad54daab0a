#include "render/grid.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

enum { HUGE_PAGE = 2 << 20 };

/* Faulting in a large grid a small page at a time takes as long as drawing it. */
static double *allocate(size_t bytes)
{
#ifdef MADV_HUGEPAGE
    void *memory;
    if (bytes >= 8 * (size_t)HUGE_PAGE && posix_memalign(&memory, HUGE_PAGE, bytes) == 0) {
        madvise(memory, bytes, MADV_HUGEPAGE);
        return memory;
    }
#endif
    return malloc(bytes);
}

bool grid_shape(Grid *grid, int width, int top, int rows, int layers)
{
    const size_t size = (size_t)width * (size_t)rows * (size_t)layers;
    if (size > grid->capacity || size < grid->capacity / 2) {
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
    return grid->values +
           ((size_t)layer * (size_t)grid->rows + (size_t)(row - grid->top)) * (size_t)grid->width;
}

void grid_clear(const Grid *grid, int top, int rows)
{
    for (int layer = 0; layer < grid->layers; layer++)
        memset(grid_row(grid, layer, top), 0, (size_t)rows * (size_t)grid->width * sizeof(double));
}
