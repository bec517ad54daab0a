#include "find/target/samples.h"

#include "base/util.h"

/* A cell is judged by the square of cells within this distance. */
enum { REACH = 3, SQUARE_CELLS = (2 * REACH + 1) * (2 * REACH + 1) };

/* A lone cell has a weight of about 1, and a cell deep inside the shape has this weight. */
#define INNER_WEIGHT 0.03

/* A cell that is near an edge, but not on it, counts for this share. */
#define OFF_EDGE_SHARE 0.3

/* Walks over the cells, and picks one whenever their weights add up to another `spacing`. */
typedef struct {
    const Stencil *stencil;
    Transform to_frame;
    double spacing, weight_so_far;
    Vector *samples;
    int count;
} Picker;

static double cell_weight(const Stencil *stencil, int cell)
{
    int unlit = 0;
    for (int y = -REACH; y <= REACH; y++)
        for (int x = -REACH; x <= REACH; x++)
            if (!stencil->lit[cell + y * stencil->width + x])
                unlit++;
    const double emptiness = (double)unlit / SQUARE_CELLS;
    return INNER_WEIGHT + emptiness * (stencil_is_edge(stencil, cell) ? 1 : OFF_EDGE_SHARE);
}

/* Reversing the bits of an index scatters neighbours as far apart as they can be. */
static int reverse_bits(int index)
{
    int reversed = 0;
    for (int bit = 0; bit < SAMPLE_BITS; bit++)
        reversed = reversed << 1 | (index >> bit & 1);
    return reversed;
}

static void visit_cell(Picker *picker, int cell)
{
    if (!picker->stencil->lit[cell])
        return;
    picker->weight_so_far += cell_weight(picker->stencil, cell);
    const Vector centre =
        transform_apply(picker->to_frame, stencil_cell_centre(picker->stencil, cell));
    while (picker->count < SAMPLE_COUNT &&
           picker->weight_so_far > (picker->count + 0.5) * picker->spacing)
        picker->samples[reverse_bits(picker->count++)] = centre;
}

/* Visits a square one quarter at a time, so that cells which are visited in turn lie close. */
static void visit_square(Picker *picker, int x, int y, int side)
{
    if (x >= picker->stencil->width || y >= picker->stencil->height)
        return;
    if (side == 1) {
        visit_cell(picker, y * picker->stencil->width + x);
        return;
    }
    const int half = side / 2;
    visit_square(picker, x, y, half);
    visit_square(picker, x + half, y, half);
    visit_square(picker, x, y + half, half);
    visit_square(picker, x + half, y + half, half);
}

void samples_pick(const Stencil *stencil, Vector samples[SAMPLE_COUNT])
{
    double total = 0;
    for (int i = 0; i < stencil->lit_count; i++)
        total += cell_weight(stencil, stencil->lit_cells[i]);
    int side = 1;
    while (side < max_int(stencil->width, stencil->height))
        side *= 2;
    Picker picker = {.stencil = stencil,
                     .to_frame = transform_inverse(stencil->to_cells),
                     .spacing = total / SAMPLE_COUNT,
                     .samples = samples};
    visit_square(&picker, 0, 0, side);
}
