/* Draws a stage of the construction by recursion on the maps, in doubles. The recursion skips boxes
 * that miss the picture. When it draws into a grid, it stops early at boxes that are smaller than a
 * pixel. Pixels here are those of the grid, several of which may later be averaged into one. */
#include "render/ifs/picture/stage.h"

#include "base/util.h"
#include "render/ifs/descent/placement.h"
#include "render/ifs/picture/box_polygon.h"

/* Drawing is measured in effort: 1 for each pixel inked, and BOX_EFFORT for each box visited. A
 * picture is allowed BASE_EFFORT, and EFFORT_PER_PIXEL more for each of its pixels. */
enum { BOX_EFFORT = 4, EFFORT_PER_POLL = 1 << 19 };
#define BASE_EFFORT 5e7
#define EFFORT_PER_PIXEL 200.0

/* stage_widen looks at no more than this many stages and boxes. */
enum { WIDENING_STAGES = 16, WIDENING_BOXES = 50000 };

/* Doubles cannot place the edges of a larger box accurately. */
#define LARGEST_IN_PIXELS 1e12
#define LARGEST_IN_SPANS (LARGEST_IN_PIXELS / 100)

/* The bright edge of a box is about this fraction of the request's pen width. Edges lie close
 * together, and the fill helps to show them, so they can be finer than a lone curve. */
#define EDGE_PER_PEN 0.55

/* A box whose placement_size is more than this many widths of an edge is faint with bright edges. A
 * smaller box has one brightness all over. */
#define OUTLINED_SIZE (16.0 / 3)
#define FILL_INK 0.25
#define EDGE_INK 0.9
#define SMALL_BOX_INK 0.65

/* As a polygon, a small box has an edge of this fraction of the usual width, so that it shows even
 * if it is flat or tiny. */
#define SMALL_POLYGON_EDGE 0.5

/* The image of the model's box under `f`, a map in world coordinates, in spans. */
static Placement place_box(const Model *model, const Affine *f, const View *view)
{
    Affine model_to_world_map = {0};
    for (int i = 0; i < model->dims; i++) {
        model_to_world_map.m[i][i] = model->half[i];
        model_to_world_map.t[i] = model->origin[i];
    }
    const Affine projection = view_projection(view, model->dims);
    const Affine mapped = affine_compose(f, &model_to_world_map);
    const Affine projected = affine_compose(&projection, &mapped);
    Placement at;
    for (int r = 0; r < 2; r++) {
        for (int c = 0; c < 3; c++)
            at.m[r][c] = projected.m[r][c] / view->span;
        at.m[r][CENTRE_COLUMN] = (projected.t[r] - view_coordinate(view, r)) / view->span;
    }
    return at;
}

/* The edge that runs along axis `along`. Each bit of `sides` says whether the edge lies at +1 or at
 * -1 on one of the other axes. */
static Segment box_edge(const Placement *at, int dims, int along, int sides)
{
    Point middle = {{0, 0, 0}};
    for (int bit = 0; bit < dims - 1; bit++) {
        const int other_axis = (along + 1 + bit) % dims;
        middle.v[other_axis] = (sides & (1 << bit)) ? 1 : -1;
    }
    return (Segment){.middle = placement_apply(at, middle),
                     .half = {at->m[0][along], at->m[1][along]}};
}

/* Lists the edges of the box's image, and returns their number. */
static int list_edges(const Placement *at, int dims, Segment edges[BOX_EDGES])
{
    const int edges_per_axis = dims == 3 ? 4 : 2;
    int count = 0;
    for (int sides = 0; sides < edges_per_axis; sides++)
        for (int along = 0; along < dims; along++)
            edges[count++] = box_edge(at, dims, along, sides);
    return count;
}

int stage_outline(const Model *model, const Affine *f, const View *view, Segment edges[BOX_EDGES])
{
    const Placement at = place_box(model, f, view);
    if (!(placement_size(&at) < LARGEST_IN_SPANS))
        return 0;
    return list_edges(&at, model->dims, edges);
}

/* Widens `bounds` to hold a box and its descendants for `depth` more stages. A box's descendants
 * stray from it by less than its own size, so they are skipped if it lies that far inside. */
static void widen(const Model *model, const Placement *at, int depth, int *boxes_left,
                  Range bounds[2])
{
    bool near_edge = false;
    for (int axis = 0; axis < 2; axis++) {
        const double centre = placement_centre(at, axis);
        const double half_extent = placement_half_extent(at, axis);
        const double margin = lesser(placement_size(at), 2 * half_extent + 1e-300);
        range_unite(&bounds[axis], (Range){centre - half_extent, centre + half_extent});
        near_edge |= centre - margin < bounds[axis].low || centre + margin > bounds[axis].high;
    }
    if (!near_edge || depth == 0)
        return;
    for (int i = 0; i < model->count; i++) {
        *boxes_left -= 1;
        if (*boxes_left <= 0)
            return;
        const Placement child = placement_compose(at, &model->maps[i].f, model->dims);
        widen(model, &child, depth - 1, boxes_left, bounds);
    }
}

void stage_widen(const Model *model, const View *view, Range box[2])
{
    /* In this view, spans from the centre are the same as world units. */
    const View world = {.centre = {"0", "0"}, .span = 1, .yaw = view->yaw, .pitch = view->pitch};
    const Affine identity = affine_identity(model->dims);
    const Placement whole = place_box(model, &identity, &world);

    /* The boxes of an unproven model may grow for ever. Otherwise the search deepens one stage at a
     * time, so that the early stages are complete if it runs out of boxes. */
    const int last_stage = model->proven ? WIDENING_STAGES : 1;
    int boxes_left = WIDENING_BOXES;
    for (int depth = 0; depth <= last_stage; depth++)
        widen(model, &whole, depth, &boxes_left, box);
}

/* The width of a bright edge, which is an odd number of pixels. It is at least 3, so that the edge
 * survives when pixels are averaged. */
static int edge_width(const RenderRequest *request)
{
    return 2 * max_int((int)(EDGE_PER_PEN * request->pen_width / 2), 1) + 1;
}

static bool is_outlined(const Placement *at, const RenderRequest *request)
{
    return placement_size(at) > OUTLINED_SIZE * edge_width(request);
}

typedef struct {
    const Model *model;
    const RenderRequest *request;
    const Grid *grid; /* NULL if the boxes go to `take` as polygons */
    PolygonTaker *take;
    void *context;
    int layer;
    double ink; /* the brightness that is being drawn */
    double effort, effort_at_last_poll, allowed_effort;
    bool stopped;
} Pen;

/* Inks one pixel, unless it is brighter already or lies outside the grid. */
static void put_ink(const Pen *pen, int x, int y)
{
    const Grid *grid = pen->grid;
    if (y >= grid->top && y < grid->top + grid->rows && x >= 0 && x < grid->width) {
        double *value = &grid_row(grid, pen->layer, y)[x];
        *value = greater(*value, pen->ink);
    }
}

/* Inks one pixel, and counts the effort. `context` is the Pen. */
static void ink_pixel(void *context, int x, int y)
{
    Pen *pen = context;
    pen->effort++;
    put_ink(pen, x, y);
}

/* Inks one step of a bright edge: 3 by 3 pixels, and a cross as wide as the edge. The cross counts
 * as no effort, so that wider edges do not leave fewer boxes drawn. */
static void ink_thickly(void *context, int x, int y)
{
    const Pen *pen = context;
    for (int row = y - 1; row <= y + 1; row++)
        for (int column = x - 1; column <= x + 1; column++)
            ink_pixel(context, column, row);
    const int reach = edge_width(pen->request) / 2;
    for (int away = 2; away <= reach; away++) {
        put_ink(pen, x - away, y);
        put_ink(pen, x + away, y);
        put_ink(pen, x, y - away);
        put_ink(pen, x, y + away);
    }
}

/* Where the horizontal line `dy` from the centre of the box's image crosses that image, as offsets
 * in x from the centre. The image is the region that lies between every pair of its opposite
 * sides. */
static Range crossing(const Placement *at, int dims, double dy)
{
    const double half_extent = placement_half_extent(at, 0);
    Range offsets = {-half_extent, half_extent};
    for (int c = 0; c < dims; c++) {
        /* A point is between the sides parallel to column c if its cross product with that column
         * is no larger than this. */
        double largest_cross = 0;
        for (int other = 0; other < 3; other++)
            largest_cross += placement_column_area(at, c, other);
        range_clip_line(&offsets, at->m[0][c] * dy, -at->m[1][c], -largest_cross, largest_cross);
    }
    return offsets;
}

/* Inks the pixels whose centres lie in the box's image. */
static void fill_box(Pen *pen, const Placement *at)
{
    const double x = placement_centre(at, 0);
    const double y = placement_centre(at, 1);
    const double half_height = placement_half_extent(at, 1);
    const int last_row = (int)clamp(y + half_height - 0.5, -1, pen->request->height - 1);
    const int first_row = (int)clamp(y - half_height + 0.5, 0, last_row + 1);
    for (int row = first_row; row <= last_row; row++) {
        const Range offsets = crossing(at, pen->model->dims, row + 0.5 - y);
        const int last = (int)clamp(floor(x + offsets.high - 0.5), -1, pen->request->width - 1);
        const int first = (int)clamp(x + offsets.low + 0.5, 0, last + 1);
        for (int column = first; column <= last; column++)
            ink_pixel(pen, column, row);
    }
}

static void draw_box(Pen *pen, const Placement *at)
{
    const bool outlined = is_outlined(at, pen->request);
    pen->ink = outlined ? FILL_INK : SMALL_BOX_INK;
    fill_box(pen, at);

    pen->ink = outlined ? EDGE_INK : SMALL_BOX_INK;
    PixelPlot *plot = outlined ? ink_thickly : ink_pixel;
    Segment edges[BOX_EDGES];
    const int count = list_edges(at, pen->model->dims, edges);
    for (int i = 0; i < count; i++)
        segment_trace(edges[i], pen->request->width, pen->request->height, plot, pen);
}

static void give_polygon(Pen *pen, const Placement *at)
{
    const RenderRequest *request = pen->request;
    const bool outlined = is_outlined(at, request);
    Polygon polygon = box_polygon(at);
    polygon.layer = pen->layer;
    polygon.fill_ink = outlined ? FILL_INK : SMALL_BOX_INK;
    polygon.edge_ink = outlined ? EDGE_INK : SMALL_BOX_INK;
    polygon.edge_width = edge_width(request) * (outlined ? 1 : SMALL_POLYGON_EDGE);
    if (outlined && polygon.corner_count == 2) /* a stem has no fill to help it show */
        polygon.edge_width = greater(polygon.edge_width, request->pen_width);
    if (polygon_clip(&polygon, request->width, request->height))
        pen->stopped = !pen->take(pen->context, &polygon);
}

/* Counts the effort of visiting a box, and returns whether drawing may go on. */
static bool may_continue(Pen *pen)
{
    pen->effort += BOX_EFFORT;
    if (!pen->stopped && pen->effort > pen->effort_at_last_poll + EFFORT_PER_POLL) {
        pen->effort_at_last_poll = pen->effort;
        pen->stopped = cancel_requested(&pen->request->cancel, 0);
    }
    return !pen->stopped && pen->effort <= pen->allowed_effort;
}

static bool meets_picture(const Placement *at, const RenderRequest *request)
{
    const int sides[2] = {request->width, request->height};
    for (int axis = 0; axis < 2; axis++) {
        const double centre = placement_centre(at, axis);
        const double half_extent = placement_half_extent(at, axis);
        if (!(centre + half_extent >= 0 && centre - half_extent < sides[axis]))
            return false;
    }
    return true;
}

/* Draws what a box of stage `stage` becomes at the stage that was requested. `at` is in pixels. */
static void draw_descendants(Pen *pen, const Placement *at, int stage)
{
    if (!may_continue(pen) || !meets_picture(at, pen->request))
        return;
    const bool is_last = stage == pen->request->count;
    if (pen->grid && (is_last || placement_size(at) < 1)) {
        draw_box(pen, at);
        return;
    }
    if (is_last) {
        give_polygon(pen, at);
        return;
    }
    for (int i = 0; i < pen->model->count; i++) {
        const ModelMap *map = &pen->model->maps[i];
        const Placement child = placement_compose(at, &map->f, pen->model->dims);
        if (stage == 0) /* the first map of a word decides its colour */
            pen->layer = request_layer(pen->request, map->row);
        draw_descendants(pen, &child, stage + 1);
    }
}

static Work draw_stage(Pen *pen, bool *sketch)
{
    const RenderRequest *request = pen->request;
    const Affine identity = affine_identity(pen->model->dims);
    const Placement in_spans = place_box(pen->model, &identity, &request->view);
    const Placement in_pixels = placement_in_pixels(&in_spans, request);
    if (!(placement_size(&in_pixels) < LARGEST_IN_PIXELS)) {
        *sketch = true;
        return WORK_DONE;
    }
    draw_descendants(pen, &in_pixels, 0);
    *sketch = pen->effort > pen->allowed_effort;
    return pen->stopped ? WORK_STOPPED : WORK_DONE;
}

Work stage_render(const Model *model, const RenderRequest *request, const Grid *grid, bool *sketch)
{
    grid_clear(grid, grid->top, grid->rows);
    Pen pen = {.model = model,
               .request = request,
               .grid = grid,
               .allowed_effort = BASE_EFFORT + EFFORT_PER_PIXEL * request->width * request->height};
    return draw_stage(&pen, sketch);
}

Work stage_polygons(const Model *model, const RenderRequest *request, PolygonTaker *take,
                    void *context, bool *sketch)
{
    Pen pen = {.model = model,
               .request = request,
               .take = take,
               .context = context,
               .allowed_effort = BASE_EFFORT};
    return draw_stage(&pen, sketch);
}
