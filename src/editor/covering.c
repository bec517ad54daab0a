/* The shape's box is cut into a coarse grid of cells. The middles of the cells that hold ink stand
 * for the shape, so the cells to which a map sends them stand for that map's copy. */
#include "editor/covering.h"

#include "base/util.h"

enum { CELLS = 24 }; /* along each side of the box */

/* A copy is tried at each of these sizes, in this many places across the box and as many up. */
static const double SCALES[] = {0.5, 0.4, 0.3};
enum { PLACES = 11 };

/* So that the new row is short, shifts are rounded to a power of ten. There are at least this many
 * such steps to the box's longer side. */
#define SHIFT_STEPS 50

typedef enum { CELL_OUTSIDE, CELL_BARE, CELL_COVERED } Cover;

/* What a copy gains by lying on each kind of cell. Some overlap does little harm. */
static const double GAINS[] = {[CELL_OUTSIDE] = -1, [CELL_BARE] = 1, [CELL_COVERED] = -0.3};

typedef struct {
    Range box[2];
    Cover cells[CELLS * CELLS]; /* row by row, from the bottom left */
    Point points[CELLS * CELLS];
    int point_count;
} Covering;

/* The value that lies `share` of the way along a range. */
static double along(Range range, double share)
{
    return range.low + share * (range.high - range.low);
}

/* A picture without a shape counts as inked all over. */
static void mark_ink(Covering *covering, const Motif *motif)
{
    const Rect bounds = motif->bounds;
    const Figure *figure = &motif->figure;
    for (int y = 0; y < bounds.height; y++) {
        const int row = CELLS - 1 - y * CELLS / bounds.height;
        for (int x = 0; x < bounds.width; x++)
            if (!figure->ink || figure->ink[(bounds.y + y) * figure->width + bounds.x + x])
                covering->cells[row * CELLS + x * CELLS / bounds.width] = CELL_BARE;
    }
}

static void list_points(Covering *covering)
{
    for (int row = 0; row < CELLS; row++)
        for (int column = 0; column < CELLS; column++)
            if (covering->cells[row * CELLS + column] == CELL_BARE)
                covering->points[covering->point_count++] =
                    (Point){{along(covering->box[0], (column + 0.5) / CELLS),
                             along(covering->box[1], (row + 0.5) / CELLS)}};
}

/* The index of the cell that holds a point, or -1. */
static int find_cell(const Covering *covering, Point point)
{
    int place[2];
    for (int axis = 0; axis < 2; axis++) {
        const Range side = covering->box[axis];
        const double share = (point.v[axis] - side.low) / (side.high - side.low);
        const bool is_inside = share >= 0 && share < 1;
        if (!is_inside)
            return -1;
        place[axis] = (int)(share * CELLS);
    }
    return place[1] * CELLS + place[0];
}

static void mark_copy(Covering *covering, const Affine *f)
{
    for (int i = 0; i < covering->point_count; i++) {
        const int cell = find_cell(covering, affine_apply(f, covering->points[i]));
        if (cell >= 0 && covering->cells[cell] == CELL_BARE)
            covering->cells[cell] = CELL_COVERED;
    }
}

/* An upright copy of the box. `place` counts from 0 at the left or bottom to PLACES - 1. */
static Affine upright_copy(const Range box[2], double scale, const int place[2])
{
    const double unit = pow(10, floor(log10(box_size(box) / SHIFT_STEPS)));
    Affine f = {0};
    for (int axis = 0; axis < 2; axis++) {
        const double fixed_point = along(box[axis], (double)place[axis] / (PLACES - 1));
        f.m[axis][axis] = scale;
        f.t[axis] = map_snap_shift((1 - scale) * fixed_point, unit);
    }
    return f;
}

static double gain_of(const Covering *covering, const Affine *f)
{
    double gain = 0;
    for (int i = 0; i < covering->point_count; i++) {
        const int cell = find_cell(covering, affine_apply(f, covering->points[i]));
        gain += GAINS[cell < 0 ? CELL_OUTSIDE : covering->cells[cell]];
    }
    const double area = f->m[0][0] * f->m[1][1];
    return gain * area;
}

Affine covering_next_copy(Tracing tracing, const System *system)
{
    Covering covering = {0};
    motif_box(tracing.motif, tracing.place, covering.box);
    mark_ink(&covering, tracing.motif);
    list_points(&covering);
    for (int i = 0; i < system->count; i++)
        mark_copy(&covering, &system->maps[i].f);

    Affine best = {0};
    double best_gain = -INFINITY;
    for (int i = 0; i < COUNT(SCALES); i++) {
        for (int up = 0; up < PLACES; up++) {
            for (int across = 0; across < PLACES; across++) {
                const Affine copy = upright_copy(covering.box, SCALES[i], (int[]){across, up});
                const double gain = gain_of(&covering, &copy);
                if (gain > best_gain) {
                    best = copy;
                    best_gain = gain;
                }
            }
        }
    }
    return best;
}
