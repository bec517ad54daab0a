/* Doubling the cells of a grid divides the number of lit cells by 2^d, where d is the dimension
 * that the figure shows at that scale. A fractal shows about the same dimension at every scale,
 * even if it is a dust. Scattered dots show a far lower one at fine scales than at coarse ones. */
#include "find/target/dots.h"

#include "base/util.h"

enum {
    REFERENCE_SIDE = 56, /* the cells across the shape at which its true dimension is taken */
    LEAST_SIDE = 90,     /* the fewest cells across that the search is left with */
};

/* The dots have run together when the dimension is within this of the true one. */
#define DIMENSION_MARGIN 0.25

/* Returns the number of cells with ink, or -1 when out of memory. */
static int count_cells(const Figure *figure, int reduction)
{
    const int columns = divide_up(figure->width, reduction);
    /* For each column of cells: the last row that had ink, counted from 1. */
    int *last_rows = calloc((size_t)columns, sizeof *last_rows);
    if (!last_rows)
        return -1;
    int count = 0;
    for (int y = 0; y < figure->height; y++) {
        const int row = y / reduction + 1;
        for (int x = 0; x < figure->width; x++) {
            if (figure->ink[y * figure->width + x] && last_rows[x / reduction] != row) {
                last_rows[x / reduction] = row;
                count++;
            }
        }
    }
    free(last_rows);
    return count;
}

/* Returns NaN when out of memory. */
static double dimension_at(const Figure *figure, int reduction)
{
    const int fine = count_cells(figure, reduction), coarse = count_cells(figure, 2 * reduction);
    return fine < 0 || coarse < 0 ? NAN : log2((double)fine / coarse);
}

int dots_reduction(const Figure *figure, int least)
{
    const Rect bounds = figure_bounds(figure);
    const int side = max_int(bounds.width, bounds.height);
    const double true_dimension = dimension_at(figure, divide_up(side, REFERENCE_SIDE));
    /* Large dots look solid at the finest scales, so the scales are tried from the coarsest down.
     */
    int reduction = max_int(least, side / LEAST_SIDE);
    while (reduction > least) {
        const int finer = max_int(least, reduction - 1 - reduction / 6);
        const double dimension = dimension_at(figure, finer);
        if (isnan(dimension) || isnan(true_dimension))
            return 0;
        if (dimension < true_dimension - DIMENSION_MARGIN)
            break;
        reduction = finer;
    }
    return reduction;
}
