/* Draws rows of bars at any depth, in two steps. The first goes down level by level in MPFR,
 * keeping only the bars in view, until it finds the level for the top row. Those bars are about as
 * wide as the view, so the second step can round them to doubles and draw their descendants by
 * recursion. */
#include "render/ifs/picture/bars.h"

#include "base/util.h"
#include "render/ifs/deep/exact.h"
#include "render/ifs/model/bound.h"

/* The picture is a sketch if the search for the top row meets MOST_BARS bars in one level or goes
 * past MOST_LEVELS levels, or if drawing needs more than MOST_PAINTED bars. */
enum { MOST_BARS = 512, MOST_LEVELS = 5000, MOST_PAINTED = 4000000 };

enum { LEVELS_PER_POLL = 64, BARS_PER_POLL = 4096 }; /* between checks for cancellation */

/* A level can be the top row if one of its bars is at least this fraction of the view's width. */
#define WIDE_ENOUGH 0.9

/* A bar narrower than this many pixels is not split, but repeated in the rows below. */
#define NARROWEST_SPLIT 0.25

#define EXTENT_TOLERANCE 1e-9 /* of the attractor's length */

/* The gap above a bar and the bar's height, as fractions of a row. */
#define BAR_GAP 0.2
#define BAR_HEIGHT 0.65

/* The top and bottom of a bar are rounded to this many pixels, so that they fall between a
 * terminal's half blocks, provided that each row is at least two such steps high. */
enum { HALF_BLOCK_PIXELS = 4 };

/* The top row has TOP_INK, and each row below has INK_FADE less. A pixel that a bar touches gets
 * TOUCH_SHARE of that ink, and up to COVER_SHARE more as the bar covers it. Without the first
 * share, the thin bars of the low rows would fade to nothing. */
#define TOP_INK 0.95
#define INK_FADE 0.03
#define TOUCH_SHARE 0.6
#define COVER_SHARE 0.4

typedef struct {
    const Model *model;
    const RenderRequest *request;
    const Grid *grid; /* NULL if the bars go to `take` as polygons */
    PolygonTaker *take;
    void *context;
    ExactView view;
    Range attractor; /* its extent along x, in model coordinates */
    int bars_left;   /* that may still be painted; below 0 once one has been refused */
    bool stopped;
} Drawing;

/* The range of x that a bar covers, in the units of its placement. */
static Range bar_extent(const Drawing *drawing, const Placement *at)
{
    const double scale = at->m[0][0];
    const double one_end = scale * drawing->attractor.low + placement_centre(at, 0);
    const double other_end = scale * drawing->attractor.high + placement_centre(at, 0);
    return (Range){lesser(one_end, other_end), greater(one_end, other_end)};
}

/* How the bars of one of the BAR_ROWS rows look. */
typedef struct {
    int top, bottom; /* in pixels; `bottom` is the first row below the bars */
    double ink;
} RowStyle;

static RowStyle row_style(const Drawing *drawing, int bar_row)
{
    const int height = drawing->request->height;
    const int step = height >= 2 * HALF_BLOCK_PIXELS * BAR_ROWS ? HALF_BLOCK_PIXELS : 1;
    const double steps_per_row = (double)height / step / BAR_ROWS;
    const int top = (int)round((bar_row + BAR_GAP) * steps_per_row) * step;
    const int thickness = max_int((int)(BAR_HEIGHT * steps_per_row), 1) * step;
    return (RowStyle){.top = top, .bottom = top + thickness, .ink = TOP_INK - INK_FADE * bar_row};
}

/* Paints a bar, given in pixels. */
static void paint_bar(const Drawing *drawing, Range bar, RowStyle style, int layer)
{
    const Grid *grid = drawing->grid;
    const int bottom = min_int(style.bottom, grid->top + grid->rows);
    const int left = (int)clamp(bar.low, 0, grid->width - 1);
    const int right = (int)clamp(bar.high, 0, grid->width - 1);

    for (int y = max_int(style.top, grid->top); y < bottom; y++) {
        double *values = grid_row(grid, layer, y);
        for (int x = left; x <= right; x++) {
            const double cover = clamp(lesser(bar.high, x + 1) - greater(bar.low, x), 0, 1);
            values[x] = greater(values[x], style.ink * (TOUCH_SHARE + COVER_SHARE * cover));
        }
    }
}

/* Gives a bar as a polygon. Its edge of one pixel keeps the thinnest bars visible. */
static void give_polygon(Drawing *drawing, Range bar, RowStyle style, int layer)
{
    /* In a deep zoom, the ends can be too far away for polygon_clip to cut them accurately. */
    bar.low = greater(bar.low, -drawing->request->width);
    bar.high = lesser(bar.high, 2.0 * drawing->request->width);
    Polygon polygon = {.corners = {{bar.low, style.top},
                                   {bar.high, style.top},
                                   {bar.high, style.bottom},
                                   {bar.low, style.bottom}},
                       .corner_count = 4,
                       .layer = layer,
                       .fill_ink = style.ink,
                       .edge_ink = style.ink,
                       .edge_width = 1};
    if (polygon_clip(&polygon, drawing->request->width, drawing->request->height))
        drawing->stopped |= !drawing->take(drawing->context, &polygon);
}

/* Draws a bar in `bar_row`, and its descendants in the rows below. `at` is in pixels, and
 * `colour_row` is the row in the system's table of the map that colours the bar. */
static void draw_bars(Drawing *drawing, const Placement *at, int bar_row, int colour_row)
{
    const Range bar = bar_extent(drawing, at);
    const bool in_view = bar.high >= 0 && bar.low < drawing->request->width;
    if (bar_row == BAR_ROWS || !in_view || drawing->stopped)
        return;
    drawing->bars_left--;
    if (drawing->bars_left < 0)
        return;
    if (drawing->bars_left % BARS_PER_POLL == 0)
        drawing->stopped = cancel_requested(&drawing->request->cancel, 0);

    const int layer = request_layer(drawing->request, colour_row);
    if (drawing->grid)
        paint_bar(drawing, bar, row_style(drawing, bar_row), layer);
    else
        give_polygon(drawing, bar, row_style(drawing, bar_row), layer);
    if (bar.high - bar.low < NARROWEST_SPLIT) {
        draw_bars(drawing, at, bar_row + 1, colour_row);
        return;
    }
    for (int i = 0; i < drawing->model->count; i++) {
        const ModelMap *map = &drawing->model->maps[i];
        const Placement child = placement_compose(at, &map->f, 2);
        const int child_colour = colour_row == NO_COLOUR_ROW ? map->row : colour_row;
        draw_bars(drawing, &child, bar_row + 1, child_colour);
    }
}

/* The bars of one level that are in view. */
typedef struct {
    ExactPieces bars;
    double widest; /* as a fraction of the view's width */
} VisibleBars;

/* Adds the child of `parent` under `map`, if it is in view. Returns false when out of memory. */
static bool add_child(const Drawing *drawing, const ExactPiece *parent, const ModelMap *map,
                      VisibleBars *visible)
{
    ExactPieces *bars = &visible->bars;
    if (!exact_pieces_add(bars, parent))
        return false;
    ExactPiece *child = &bars->items[bars->count - 1];
    exact_append(child, &map->world);
    if (child->colour_row == NO_COLOUR_ROW)
        child->colour_row = (int16_t)map->row;

    const Piece piece = exact_round(child, drawing->model, &drawing->view, 0);
    const double half_bar = fabs(piece.at.m[0][0]);
    const double half_view = request_window(drawing->request).half[0];
    if (fabs(placement_centre(&piece.at, 0)) <= half_bar + half_view) {
        visible->widest = greater(visible->widest, half_bar / half_view);
    } else {
        exact_free(child);
        bars->count--;
    }
    return true;
}

/* Collects up to MOST_BARS visible children of `parents`. Returns false when out of memory. */
static bool find_next_level(const Drawing *drawing, const ExactPieces *parents, VisibleBars *next)
{
    for (size_t parent = 0; parent < parents->count; parent++) {
        for (int i = 0; i < drawing->model->count; i++) {
            if (next->bars.count == MOST_BARS)
                return true;
            if (!add_child(drawing, &parents->items[parent], &drawing->model->maps[i], next))
                return false;
        }
    }
    return true;
}

/* Replaces `bars`, which start as level 0, by the bars of the top row, and sets `level` to their
 * level. Sets `sketch` if it has to stop short. */
static Work find_top_row(const Drawing *drawing, ExactPieces *bars, int *level, bool *sketch)
{
    *level = 0;
    while (!*sketch) {
        VisibleBars next = {0};
        Work work = find_next_level(drawing, bars, &next) ? WORK_DONE : WORK_NO_MEMORY;
        const bool time_to_poll = (*level + 1) % LEVELS_PER_POLL == 0;
        if (work == WORK_DONE && time_to_poll && cancel_requested(&drawing->request->cancel, 0))
            work = WORK_STOPPED;
        if (work != WORK_DONE || next.widest < WIDE_ENOUGH) {
            exact_pieces_free(&next.bars);
            return work;
        }
        exact_pieces_free(bars);
        *bars = next.bars;
        *level += 1;
        *sketch = bars->count == MOST_BARS || *level > MOST_LEVELS;
    }
    return WORK_DONE;
}

/* The attractor's extent along x, in model coordinates. */
static Range attractor_extent(const Model *model)
{
    const double x_axis[3] = {1, 0, 0};
    const Range world = bound_range(model, x_axis, EXTENT_TOLERANCE);
    return (Range){(world.low - model->origin[0]) / model->half[0],
                   (world.high - model->origin[0]) / model->half[0]};
}

/* Draws all the rows. Only the drawing's model, request and destination need be set. */
static Work draw_rows(Drawing *drawing, int *level, bool *sketch)
{
    const Model *model = drawing->model;
    const RenderRequest *request = drawing->request;
    drawing->attractor = attractor_extent(model);
    drawing->bars_left = MOST_PAINTED;
    const mpfr_prec_t precision = exact_precision(model, &request->view);
    exact_view_init(&drawing->view, &request->view, precision);
    const Affine identity = affine_identity(2);
    ExactPiece whole;
    exact_init(&whole, &identity, 2, precision);

    *sketch = false;
    ExactPieces top_row = {0};
    Work work = WORK_NO_MEMORY;
    if (exact_pieces_add(&top_row, &whole))
        work = find_top_row(drawing, &top_row, level, sketch);

    for (size_t i = 0; i < top_row.count && work == WORK_DONE; i++) {
        const Piece piece = exact_round(&top_row.items[i], model, &drawing->view, 0);
        const Placement at = placement_in_pixels(&piece.at, request);
        draw_bars(drawing, &at, 0, piece.colour_row);
    }
    *sketch |= drawing->bars_left < 0;

    exact_pieces_free(&top_row);
    exact_free(&whole);
    exact_view_free(&drawing->view);
    return drawing->stopped ? WORK_STOPPED : work;
}

Work bars_render(const Model *model, const RenderRequest *request, const Grid *grid, int *level,
                 bool *sketch)
{
    grid_clear(grid, grid->top, grid->rows);
    Drawing drawing = {.model = model, .request = request, .grid = grid};
    return draw_rows(&drawing, level, sketch);
}

Work bars_polygons(const Model *model, const RenderRequest *request, PolygonTaker *take,
                   void *context, bool *sketch)
{
    Drawing drawing = {.model = model, .request = request, .take = take, .context = context};
    int level;
    return draw_rows(&drawing, &level, sketch);
}
