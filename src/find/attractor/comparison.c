#include "find/attractor/comparison.h"

#include <string.h>

#include "base/util.h"

enum {
    BLOCK = 4,          /* the cells along the side of a block */
    BLOCK_REACH = 3,    /* how many blocks away the nearest point is sought */
    DISTANT_TRIES = 12, /* the points that are tried when none is that near */
    BORDER_WEIGHT = 3,  /* a border cell stands for all that lies beyond it */
};

/* A flaw is gross beyond this many cells, which leaves out all eight neighbours of a cell. */
#define GROSS_DISTANCE 1.5F

/* The steps to the cells within a distance of 3, the nearest first. */
static const Offset NEIGHBOURS[] = {
    {1, 0}, {-1, 0},  {0, 1},  {0, -1},  {1, 1}, {-1, -1}, {1, -1}, {-1, 1}, {2, 0},  {-2, 0},
    {0, 2}, {0, -2},  {2, 1},  {-2, -1}, {1, 2}, {-1, -2}, {2, -1}, {-2, 1}, {1, -2}, {-1, 2},
    {2, 2}, {-2, -2}, {2, -2}, {-2, 2},  {3, 0}, {-3, 0},  {0, 3},  {0, -3},
};

/* A comparison in progress. */
typedef struct {
    Comparison *comparison;
    const Stencil *stencil;
    int block_columns, block_rows;
    double cost, cost_beyond_pen;
    int gross, edges;
    int32_t last_distant; /* the point that was nearest to the last distant cell */
} Tally;

bool comparison_create(Comparison *comparison, int cells)
{
    *comparison = (Comparison){0};
    /* A cell gives at most one flaw, except on the border, which is less than half of any grid. */
    comparison->flaws = malloc(2 * (size_t)cells * sizeof *comparison->flaws);
    comparison->block_owners = malloc((size_t)cells * sizeof *comparison->block_owners);
    comparison->scattered = malloc((size_t)cells * sizeof *comparison->scattered);
    return sketch_create(&comparison->sketch, cells) && comparison->flaws &&
           comparison->block_owners && comparison->scattered;
}

void comparison_free(Comparison *comparison)
{
    sketch_free(&comparison->sketch);
    free(comparison->flaws);
    free(comparison->block_owners);
    free(comparison->scattered);
    *comparison = (Comparison){0};
}

/* Neighbouring cells are 1 apart, but the shapes within them differ by less. */
static inline float flaw_cost(float distance)
{
    return sqrtf(distance - 0.6F);
}

static inline void count_flaw(Tally *tally, float distance, bool is_missing)
{
    tally->cost += flaw_cost(distance);
    const float beyond_pen = is_missing ? distance - (float)tally->stencil->pen : distance;
    if (beyond_pen >= 1)
        tally->cost_beyond_pen += flaw_cost(beyond_pen);
    if (beyond_pen > GROSS_DISTANCE)
        tally->gross++;
}

/* Records that `point` should move by (x, y), which is at least one cell. */
static inline void add_flaw(Tally *tally, int32_t point, float x, float y, bool is_missing)
{
    const float distance = sqrtf(x * x + y * y);
    Comparison *comparison = tally->comparison;
    comparison->flaws[comparison->flaw_count++] =
        (Flaw){point, x / distance, y / distance, distance, is_missing};
    count_flaw(tally, distance, is_missing);
}

/* Records a flaw that is right beside the other's cells. (x, y) is the sum of the steps that would
 * mend it, one for each such neighbour. Choosing one neighbour instead would favour one direction.
 * A pinhole or a hairline gap would then drag the whole attractor aside, when it should not pull.
 */
static inline void add_slight_flaw(Tally *tally, int32_t point, int x, int y, bool is_missing)
{
    const float scale = x != 0 && y != 0 ? (float)M_SQRT1_2 : 1;
    Comparison *comparison = tally->comparison;
    comparison->flaws[comparison->flaw_count++] =
        (Flaw){point, (float)x * scale, (float)y * scale, 1, is_missing};
    count_flaw(tally, 1, is_missing);
}

/* Returns 1 if only the cell ahead is set, -1 if only the one behind is, and otherwise 0. */
static inline int side_of(bool ahead, bool behind)
{
    return (ahead ? 1 : 0) - (behind ? 1 : 0);
}

/* ---- Cells that only the attractor has ---- */

static inline void add_extra_cell(Tally *tally, int cell, int32_t owner)
{
    const bool *lit = tally->stencil->lit + cell;
    const int width = tally->stencil->width;
    const Offset step = tally->stencil->nearest[cell];
    if (abs(step.x) + abs(step.y) == 1)
        add_slight_flaw(tally, owner, side_of(lit[1], lit[-1]), side_of(lit[width], lit[-width]),
                        false);
    else
        add_flaw(tally, owner, step.x, step.y, false);
}

static void check_border_cell(Tally *tally, int x, int y)
{
    const int cell = y * tally->stencil->width + x;
    const int32_t owner = tally->comparison->sketch.owners[cell];
    if (!owner)
        return;
    const SketchPoint point = tally->comparison->sketch.points[owner];
    const Offset step = tally->stencil->nearest[cell];
    for (int i = 0; i < BORDER_WEIGHT; i++)
        add_flaw(tally, owner, (float)(x + step.x) + 0.5F - point.x,
                 (float)(y + step.y) + 0.5F - point.y, false);
}

static void check_border(Tally *tally)
{
    const int width = tally->stencil->width, height = tally->stencil->height;
    for (int x = 0; x < width; x++) {
        check_border_cell(tally, x, 0);
        check_border_cell(tally, x, height - 1);
    }
    for (int y = 1; y < height - 1; y++) {
        check_border_cell(tally, 0, y);
        check_border_cell(tally, width - 1, y);
    }
}

/* Also counts the attractor's edge cells, and notes a point in each block. */
static void check_attractor_row(Tally *tally, int y)
{
    const Stencil *stencil = tally->stencil;
    const int width = stencil->width;
    const int32_t *owners = tally->comparison->sketch.owners;
    int32_t *blocks =
        &tally->comparison->block_owners[(ptrdiff_t)(y / BLOCK) * tally->block_columns];
    for (int x = 1; x < width - 1; x++) {
        const int cell = y * width + x;
        if (!owners[cell])
            continue;
        blocks[x / BLOCK] = owners[cell];
        const bool is_inner =
            owners[cell - 1] && owners[cell + 1] && owners[cell - width] && owners[cell + width];
        tally->edges += is_inner ? 0 : 1;
        if (!stencil->lit[cell])
            add_extra_cell(tally, cell, owners[cell]);
    }
}

static void list_scattered_points(const Tally *tally)
{
    Comparison *comparison = tally->comparison;
    comparison->scattered_count = 0;
    for (int block = 0; block < tally->block_columns * tally->block_rows; block++)
        if (comparison->block_owners[block])
            comparison->scattered[comparison->scattered_count++] = comparison->block_owners[block];
}

/* ---- Cells that only the shape has ---- */

/* The search for the point of the sketch that is nearest to a place. */
typedef struct {
    const SketchPoint *points;
    float x, y;
    int32_t point; /* the nearest so far, or 0 */
    float squared_distance;
} Nearest;

static inline void try_point(Nearest *nearest, int32_t point)
{
    if (!point)
        return;
    const float x = nearest->x - nearest->points[point].x;
    const float y = nearest->y - nearest->points[point].y;
    if (!nearest->point || x * x + y * y < nearest->squared_distance) {
        nearest->point = point;
        nearest->squared_distance = x * x + y * y;
    }
}

static void try_blocks(const Tally *tally, int reach, Nearest *nearest)
{
    const int column = (int)nearest->x / BLOCK, row = (int)nearest->y / BLOCK;
    const int last_column = min_int(column + reach, tally->block_columns - 1);
    const int last_row = min_int(row + reach, tally->block_rows - 1);
    for (int y = max_int(row - reach, 0); y <= last_row; y++)
        for (int x = max_int(column - reach, 0); x <= last_column; x++)
            try_point(nearest, tally->comparison->block_owners[y * tally->block_columns + x]);
}

/* Far from the attractor, a fairly near point will do. Successive cells try different points, and
 * each inherits the best point of the cell before it, so the choice soon becomes good. */
static void try_distant_points(const Tally *tally, int cell, Nearest *nearest)
{
    const Comparison *comparison = tally->comparison;
    const int count = comparison->scattered_count;
    try_point(nearest, tally->last_distant);
    for (int i = 0; i < DISTANT_TRIES && count > 0; i++)
        try_point(nearest, comparison->scattered[(cell + i * count / DISTANT_TRIES) % count]);
}

static void add_missing_cell(Tally *tally, int cell)
{
    const Sketch *sketch = &tally->comparison->sketch;
    const int width = tally->stencil->width;
    const int32_t *owners = sketch->owners + cell;
    for (int i = 0; i < COUNT(NEIGHBOURS); i++) {
        const Offset step = NEIGHBOURS[i];
        const int32_t owner = owners[step.y * width + step.x];
        if (!owner)
            continue;
        if (abs(step.x) + abs(step.y) == 1)
            add_slight_flaw(tally, owner, side_of(owners[-1], owners[1]),
                            side_of(owners[-width], owners[width]), true);
        else
            add_flaw(tally, owner, (float)-step.x, (float)-step.y, true);
        return;
    }
    const Vector centre = stencil_cell_centre(tally->stencil, cell);
    Nearest nearest = {.points = sketch->points, .x = (float)centre.x, .y = (float)centre.y};
    try_blocks(tally, 1, &nearest);
    if (!nearest.point)
        try_blocks(tally, BLOCK_REACH, &nearest);
    if (!nearest.point)
        try_distant_points(tally, cell, &nearest);
    tally->last_distant = nearest.point;
    const SketchPoint point = sketch->points[nearest.point];
    add_flaw(tally, nearest.point, nearest.x - point.x, nearest.y - point.y, true);
}

Likeness comparison_run(Comparison *comparison, const Stencil *stencil, const MapSet *maps,
                        int depth)
{
    sketch_draw(&comparison->sketch, stencil, maps, depth);
    Tally tally = {.comparison = comparison,
                   .stencil = stencil,
                   .block_columns = divide_up(stencil->width, BLOCK),
                   .block_rows = divide_up(stencil->height, BLOCK),
                   .last_distant = 1};
    const size_t blocks = (size_t)tally.block_columns * (size_t)tally.block_rows;
    memset(comparison->block_owners, 0, blocks * sizeof *comparison->block_owners);
    comparison->flaw_count = 0;

    check_border(&tally);
    for (int y = 1; y < stencil->height - 1; y++)
        check_attractor_row(&tally, y);
    const int cells_of_either = stencil->lit_count + comparison->flaw_count;
    list_scattered_points(&tally);
    for (int i = 0; i < stencil->lit_count; i++)
        if (!comparison->sketch.owners[stencil->lit_cells[i]])
            add_missing_cell(&tally, stencil->lit_cells[i]);

    comparison->work +=
        (int64_t)stencil->width * stencil->height / 2 + 4 * (int64_t)comparison->flaw_count;
    const double edges = stencil->edge_count;
    return (Likeness){.error = tally.cost / edges,
                      .gross = tally.gross / edges,
                      .beyond_pen = tally.cost_beyond_pen / edges,
                      .raggedness = tally.edges / edges,
                      .overlap = 1 - (double)comparison->flaw_count / cells_of_either,
                      .agreement = 1 - (double)tally.gross / cells_of_either};
}
