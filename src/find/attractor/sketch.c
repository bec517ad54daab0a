#include "find/attractor/sketch.h"

#include <string.h>

#include "base/util.h"

enum {
    MOST_POINTS = 1500000,
    POINTS_PER_CELL = 8, /* room for the greatest depth in use */
    GENERATION = 2048,   /* the most points that are sent through the maps together */
    FIRST_POINTS = 200,  /* so many go through every map, or growth could die out */
    STEP_BITS = 8,       /* steps through the points are counted in 256ths */
};

/* The mean number of maps that a point is sent through. */
#define BRANCHING 2.2

/* One map, and which of the points it takes. A small map takes few, since its copy has few cells.
 */
typedef struct {
    float a, b, c, d, e, f; /* in cells */
    int step, next;         /* in 256ths of a point */
} Branch;

bool sketch_create(Sketch *sketch, int cells)
{
    *sketch = (Sketch){.capacity = min_int(cells * POINTS_PER_CELL, MOST_POINTS)};
    /* The last generation may run past the capacity. */
    const size_t room = (size_t)sketch->capacity + (size_t)GENERATION * MAP_SET_SIZE + 1;
    sketch->points = malloc(room * sizeof *sketch->points);
    sketch->point_maps = malloc(room * sizeof *sketch->point_maps);
    sketch->owners = malloc((size_t)cells * sizeof *sketch->owners);
    sketch->fills = malloc((size_t)cells * sizeof *sketch->fills);
    return sketch->points && sketch->point_maps && sketch->owners && sketch->fills;
}

void sketch_free(Sketch *sketch)
{
    free(sketch->points);
    free(sketch->point_maps);
    free(sketch->owners);
    free(sketch->fills);
    *sketch = (Sketch){0};
}

/* NaN goes to the first column or row. */
static inline int nearest_cell(float x, float y, int width, float last_column, float last_row)
{
    const float right_of_first = x > 0 ? x : 0, above_first = y > 0 ? y : 0;
    const float column = right_of_first < last_column ? right_of_first : last_column;
    const float row = above_first < last_row ? above_first : last_row;
    return (int)row * width + (int)column;
}

/* Starts the sketch with the fixed point of each map, which is its own parent. */
static void plant(Sketch *sketch, const Stencil *stencil, const MapSet *maps, Branch *branches)
{
    double shares[MAP_SET_SIZE];
    map_set_shares(maps, shares);
    sketch->count = 1;
    for (int i = 0; i < maps->count; i++) {
        const Transform m = transform_conjugate(stencil->to_cells, maps->maps[i]);
        const double step = clamp(1 / (shares[i] * BRANCHING), 1, GENERATION);
        branches[i] = (Branch){(float)m.a,
                               (float)m.b,
                               (float)m.c,
                               (float)m.d,
                               (float)m.e,
                               (float)m.f,
                               .step = (int)(step * (1 << STEP_BITS))};
        const Vector fixed = transform_fixed_point(m);
        const float x = (float)fixed.x, y = (float)fixed.y;
        const int cell = nearest_cell(x, y, stencil->width, (float)(stencil->width - 1),
                                      (float)(stencil->height - 1));
        sketch->points[sketch->count] = (SketchPoint){x, y, sketch->count, cell};
        sketch->point_maps[sketch->count++] = (uint8_t)i;
    }
}

/* Sends a branch's share of the points from `first` up to `end` through its map. */
static void grow_branch(Sketch *sketch, const Stencil *stencil, Branch *branch, int first, int end,
                        int depth)
{
    const Branch m = *branch;
    const int step = end < FIRST_POINTS ? 1 << STEP_BITS : m.step;
    const int length = (end - first) << STEP_BITS, width = stencil->width;
    const float last_column = (float)(width - 1), last_row = (float)(stencil->height - 1);
    SketchPoint *points = sketch->points;
    uint8_t *fills = sketch->fills;
    int count = sketch->count, place = m.next;
    for (; place < length; place += step) {
        const int parent = first + (place >> STEP_BITS);
        const float x = m.a * points[parent].x + m.b * points[parent].y + m.e;
        const float y = m.c * points[parent].x + m.d * points[parent].y + m.f;
        const int cell = nearest_cell(x, y, width, last_column, last_row);
        /* Whether a cell is full cannot be predicted, so every point is written, without a branch.
         * A point that is not kept is overwritten by the next. */
        const int kept = fills[cell] < depth ? 1 : 0;
        fills[cell] = (uint8_t)(fills[cell] + kept);
        points[count] = (SketchPoint){x, y, parent, cell};
        count += kept;
    }
    sketch->work += (place - m.next) / step;
    sketch->count = count;
    branch->next = place - length;
}

void sketch_draw(Sketch *sketch, const Stencil *stencil, const MapSet *maps, int depth)
{
    const size_t cells = (size_t)stencil->width * (size_t)stencil->height;
    memset(sketch->fills, 0, cells * sizeof *sketch->fills);
    memset(sketch->owners, 0, cells * sizeof *sketch->owners);
    Branch branches[MAP_SET_SIZE];
    plant(sketch, stencil, maps, branches);

    for (int first = 1; first < sketch->count && sketch->count < sketch->capacity;) {
        const int end = min_int(sketch->count, first + GENERATION);
        for (int i = 0; i < maps->count; i++) {
            const int before = sketch->count;
            grow_branch(sketch, stencil, &branches[i], first, end, depth);
            memset(sketch->point_maps + before, i, (size_t)(sketch->count - before));
        }
        first = end;
    }
    for (int i = sketch->count - 1; i > 0; i--)
        sketch->owners[sketch->points[i].cell] = i;
}
