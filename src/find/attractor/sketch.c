#include "find/attractor/sketch.h"

#include <string.h>

#include "base/util.h"
#include "find/geometry/chaos_game.h"

enum {
    MOST_POINTS = 1500000,
    GENERATION = 2048,  /* the most points that are sent through the maps together */
    FIRST_POINTS = 200, /* so many go through every map, or growth could die out */
    FAINT_POINTS = 6,   /* the length of the short chaos game, for each cell of the shape */
    STEP_BITS = 8,      /* steps through the points are counted in 256ths */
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
    *sketch = (Sketch){.capacity = min_int(cells * JUDGING_DEPTH, MOST_POINTS)};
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

/* The new points that one map makes from one generation. They are made in separate simple loops,
 * which run far quicker than one loop that does everything. */
typedef struct {
    float x[GENERATION], y[GENERATION];
    int32_t parents[GENERATION], cells[GENERATION];
    int count;
} Brood;

/* Takes a branch's share of the points from `first` up to `end`. */
static void choose_parents(const Sketch *sketch, Branch *branch, int first, int end,
                           Brood *restrict brood)
{
    const int step = end < FIRST_POINTS ? 1 << STEP_BITS : branch->step;
    const int length = (end - first) << STEP_BITS;
    const SketchPoint *points = sketch->points;
    int count = 0, place = branch->next;
    for (; place < length; place += step) {
        const int parent = first + (place >> STEP_BITS);
        brood->parents[count] = parent;
        brood->x[count] = points[parent].x;
        brood->y[count++] = points[parent].y;
    }
    brood->count = count;
    branch->next = place - length;
}

static void map_brood(const Stencil *stencil, Branch m, Brood *restrict brood)
{
    const int width = stencil->width, count = brood->count;
    const float last_column = (float)(width - 1), last_row = (float)(stencil->height - 1);
    for (int i = 0; i < count; i++) {
        const float x = m.a * brood->x[i] + m.b * brood->y[i] + m.e;
        const float y = m.c * brood->x[i] + m.d * brood->y[i] + m.f;
        brood->x[i] = x;
        brood->y[i] = y;
        brood->cells[i] = nearest_cell(x, y, width, last_column, last_row);
    }
}

/* Adds the points whose cells are not yet full. That cannot be predicted, so there is no branch:
 * every point is listed, and one that is not kept is overwritten by the next. */
static void keep_brood(Sketch *sketch, const Brood *restrict brood, int depth)
{
    uint8_t *restrict fills = sketch->fills;
    uint8_t has_room[GENERATION];
    for (int i = 0; i < brood->count; i++) {
        has_room[i] = fills[brood->cells[i]] < depth ? 1 : 0;
        fills[brood->cells[i]] += has_room[i];
    }
    SketchPoint *restrict next = &sketch->points[sketch->count];
    for (int i = 0; i < brood->count; i++) {
        *next = (SketchPoint){brood->x[i], brood->y[i], brood->parents[i], brood->cells[i]};
        next += has_room[i];
    }
    sketch->count = (int)(next - sketch->points);
    sketch->work += brood->count;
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
            Brood brood;
            choose_parents(sketch, &branches[i], first, end, &brood);
            map_brood(stencil, branches[i], &brood);
            keep_brood(sketch, &brood, depth);
            memset(sketch->point_maps + before, i, (size_t)(sketch->count - before));
        }
        first = end;
    }
    for (int i = sketch->count - 1; i > 0; i--)
        sketch->owners[sketch->points[i].cell] = i;
}

/* The fills are not needed after a drawing, so the game empties each cell that it visits. */
double sketch_faint_share(Sketch *sketch, const Stencil *stencil, const MapSet *maps)
{
    const MapSet in_cells = map_set_conjugate(stencil->to_cells, maps);
    ChaosGame game = chaos_game_begin(&in_cells);
    const int points = FAINT_POINTS * stencil->lit_count;
    const float last_column = (float)(stencil->width - 1), last_row = (float)(stencil->height - 1);
    for (int i = 0; i < points; i++) {
        const Vector p = chaos_game_next(&game);
        sketch->fills[nearest_cell((float)p.x, (float)p.y, stencil->width, last_column, last_row)] =
            0;
    }
    sketch->work += points;

    int faint = 0;
    for (int i = 0; i < stencil->lit_count; i++)
        if (sketch->fills[stencil->lit_cells[i]] > 0)
            faint++;
    return (double)faint / stencil->lit_count;
}
