#include "find/target/stencil.h"

#include "base/util.h"

/* The margin grows with the grid, so that most guesses which stray outside the shape stay on it. */
#define MARGIN_SHARE 0.06

/* A step that is longer than any on a grid, and whose square still fits an int. */
enum { NOWHERE = 9000 };

static int squared_length(Offset offset)
{
    return offset.x * offset.x + offset.y * offset.y;
}

/* Lets the cell at (x, y) take over its neighbour's nearest lit cell, if that one is nearer. */
static inline void learn_from_neighbour(Stencil *stencil, int x, int y, int step_x, int step_y)
{
    const int other_x = x + step_x, other_y = y + step_y;
    if (other_x < 0 || other_x >= stencil->width || other_y < 0 || other_y >= stencil->height)
        return;
    const Offset theirs = stencil->nearest[other_y * stencil->width + other_x];
    const Offset through = {(int16_t)(theirs.x + step_x), (int16_t)(theirs.y + step_y)};
    Offset *own = &stencil->nearest[y * stencil->width + x];
    if (squared_length(through) < squared_length(*own))
        *own = through;
}

/* Passes the nearest cells on to row `y` from the row at `step_y`, and then both ways along it. */
static void sweep_row(Stencil *stencil, int y, int step_y)
{
    for (int x = 0; x < stencil->width; x++) {
        learn_from_neighbour(stencil, x, y, -1, 0);
        for (int step_x = -1; step_x <= 1; step_x++)
            learn_from_neighbour(stencil, x, y, step_x, step_y);
    }
    for (int x = stencil->width - 1; x >= 0; x--)
        learn_from_neighbour(stencil, x, y, 1, 0);
}

/* Fills in everything that follows from `lit`. The nearest cells come from Danielsson's method: one
 * sweep up the grid, and one down. */
static void index_cells(Stencil *stencil)
{
    for (int cell = 0; cell < stencil->width * stencil->height; cell++) {
        if (!stencil->lit[cell]) {
            stencil->nearest[cell] = (Offset){NOWHERE, NOWHERE};
            continue;
        }
        stencil->lit_cells[stencil->lit_count++] = cell;
        if (stencil_is_edge(stencil, cell))
            stencil->edge_count++;
    }
    for (int y = 0; y < stencil->height; y++)
        sweep_row(stencil, y, -1);
    for (int y = stencil->height - 1; y >= 0; y--)
        sweep_row(stencil, y, 1);
}

/* Makes an unlit grid that holds `box`, in a frame with `scale` cells to the unit. */
static bool create_grid(Stencil *stencil, const Range box[2], double scale)
{
    const int margin = STENCIL_MARGIN + (int)(MARGIN_SHARE * scale * box_size(box));
    const double left = floor(box[0].low * scale), bottom = floor(box[1].low * scale);
    *stencil = (Stencil){
        .width = (int)(box[0].high * scale - left) + 1 + 2 * margin,
        .height = (int)(box[1].high * scale - bottom) + 1 + 2 * margin,
        .to_cells = {.a = scale, .d = scale, .e = margin - left, .f = margin - bottom},
    };
    const size_t cells = (size_t)stencil->width * (size_t)stencil->height;
    stencil->lit = calloc(cells, sizeof *stencil->lit);
    stencil->nearest = calloc(cells, sizeof *stencil->nearest);
    stencil->lit_cells = calloc(cells, sizeof *stencil->lit_cells);
    if (stencil->lit && stencil->nearest && stencil->lit_cells)
        return true;
    stencil_free(stencil);
    return false;
}

static void light_point(Stencil *stencil, Vector in_frame)
{
    const Vector p = transform_apply(stencil->to_cells, in_frame);
    stencil->lit[(int)p.y * stencil->width + (int)p.x] = true;
}

bool stencil_from_figure(Stencil *stencil, const Figure *figure, int reduction)
{
    const Rect bounds = figure_bounds(figure);
    const Range box[2] = {
        {bounds.x, bounds.x + bounds.width},
        {figure->height - bounds.y - bounds.height, figure->height - bounds.y},
    };
    if (!create_grid(stencil, box, 1.0 / reduction))
        return false;
    stencil->to_picture = transform_scaling(1, 1);
    for (int y = bounds.y; y < bounds.y + bounds.height; y++)
        for (int x = bounds.x; x < bounds.x + bounds.width; x++)
            if (figure->ink[y * figure->width + x])
                light_point(stencil, (Vector){x + 0.5, figure->height - y - 0.5});
    index_cells(stencil);
    return true;
}

static bool is_lit_at(const Stencil *stencil, Vector p)
{
    if (p.x < 0 || p.y < 0 || p.x >= stencil->width || p.y >= stencil->height)
        return false;
    return stencil->lit[(int)p.y * stencil->width + (int)p.x];
}

/* Lights each cell whose centre is lit in `source`. Where the new grid is the finer one, this fills
 * the cells between the images of the old centres. */
static void fill_from(Stencil *stencil, const Stencil *source)
{
    const Transform to_source =
        transform_compose(source->to_cells, transform_inverse(stencil->to_cells));
    for (int y = STENCIL_MARGIN; y < stencil->height - STENCIL_MARGIN; y++)
        for (int x = STENCIL_MARGIN; x < stencil->width - STENCIL_MARGIN; x++)
            if (is_lit_at(source, transform_apply(to_source, (Vector){x + 0.5, y + 0.5})))
                stencil->lit[y * stencil->width + x] = true;
}

bool stencil_resample(Stencil *stencil, const Stencil *source, double scale)
{
    Range box[2];
    stencil_box(source, box);
    if (!create_grid(stencil, box, scale))
        return false;
    stencil->to_picture = source->to_picture;
    const Transform to_frame = transform_inverse(source->to_cells);
    for (int i = 0; i < source->lit_count; i++)
        light_point(stencil,
                    transform_apply(to_frame, stencil_cell_centre(source, source->lit_cells[i])));
    fill_from(stencil, source);
    index_cells(stencil);
    return true;
}

void stencil_box(const Stencil *stencil, Range box[2])
{
    const Transform to_frame = transform_inverse(stencil->to_cells);
    box[0] = box[1] = (Range){INFINITY, -INFINITY};
    for (int i = 0; i < stencil->lit_count; i++) {
        const Vector p =
            transform_apply(to_frame, stencil_cell_centre(stencil, stencil->lit_cells[i]));
        range_unite(&box[0], (Range){p.x, p.x});
        range_unite(&box[1], (Range){p.y, p.y});
    }
}

double stencil_longer_side(const Stencil *stencil)
{
    Range box[2];
    stencil_box(stencil, box);
    return box_size(box);
}

void stencil_change_frame(Stencil *stencil, Transform change)
{
    const Transform back = transform_inverse(change);
    stencil->to_cells = transform_compose(stencil->to_cells, back);
    stencil->to_picture = transform_compose(stencil->to_picture, back);
}

void stencil_free(Stencil *stencil)
{
    free(stencil->lit);
    free(stencil->nearest);
    free(stencil->lit_cells);
    *stencil = (Stencil){0};
}

Vector stencil_cell_centre(const Stencil *stencil, int cell)
{
    const int column = cell % stencil->width, row = cell / stencil->width;
    return (Vector){column + 0.5, row + 0.5};
}

bool stencil_is_edge(const Stencil *stencil, int cell)
{
    const bool *lit = stencil->lit + cell;
    return !lit[-1] || !lit[1] || !lit[-stencil->width] || !lit[stencil->width];
}

Stretches stencil_stretches(const Stencil *stencil, Transform map)
{
    return transform_stretches(transform_conjugate(stencil->to_picture, map));
}
