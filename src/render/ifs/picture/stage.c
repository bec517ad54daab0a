#include "render/ifs/picture/stage.h"

#include "base/util.h"
#include "render/ifs/descent/piece.h"

enum { POLL_EFFORT = 1 << 19 };
enum { FIT_STAGES = 16, FIT_EFFORT = 50000 }; /* the most stages and boxes that a fit looks at */
#define DEEPEST 1e12
#define FILL_INK 0.25
#define OUTLINED 16.0 /* boxes that reach further, in sub-pixels, have bright edges */

typedef struct {
    const Model *model;
    const RenderRequest *request;
    const Grid *grid;
    int layer;
    double ink;
    double effort, watched, allowed;
    bool stopped;
} Pen;

/* The box's image under a map in world coordinates, in spans. */
static Placement place(const Model *model, const Affine *f, const View *view)
{
    Affine box = {0};
    for (int i = 0; i < model->dims; i++) {
        box.m[i][i] = model->half[i];
        box.t[i] = model->origin[i];
    }
    const Affine projection = view_projection(view, model->dims);
    const Affine moved = affine_compose(f, &box), seen = affine_compose(&projection, &moved);
    Placement at;
    for (int r = 0; r < 2; r++) {
        for (int c = 0; c < 3; c++)
            at.m[r][c] = seen.m[r][c] / view->span;
        at.m[r][3] = (seen.t[r] - view_coordinate(view, r)) / view->span;
    }
    return at;
}

static int list_edges(const Placement *at, int dims, Segment edges[BOX_EDGES])
{
    const int count = dims << (dims - 1);
    for (int edge = 0; edge < count; edge++) {
        const int along = edge % dims, corner = edge / dims;
        Point middle = {{0, 0, 0}};
        for (int i = 1; i < dims; i++)
            middle.v[(along + i) % dims] = corner >> (i - 1) & 1 ? 1 : -1;
        edges[edge] = (Segment){placement_apply(at, middle), {at->m[0][along], at->m[1][along]}};
    }
    return count;
}

int stage_outline(const Model *model, const Affine *f, const View *view, Segment edges[BOX_EDGES])
{
    const Placement at = place(model, f, view);
    return placement_half_extent(&at, 0) + placement_half_extent(&at, 1) < DEEPEST / 100
               ? list_edges(&at, model->dims, edges)
               : 0;
}

/* A box's images stray from it by less than its own size, so one that far inside is left. */
static void widen(const Model *model, const Placement *at, int depth, int *effort, Range box[2])
{
    bool near_edge = false;
    for (int axis = 0; axis < 2; axis++) {
        const double centre = at->m[axis][3], reach = placement_half_extent(at, axis),
                     margin = lesser(placement_half_extent(at, 0) + placement_half_extent(at, 1),
                                     2 * reach + 1e-300);
        range_unite(&box[axis], (Range){centre - reach, centre + reach});
        near_edge |= centre - margin < box[axis].low || centre + margin > box[axis].high;
    }
    for (int i = 0; i < model->count && near_edge && depth > 0 && --*effort > 0; i++) {
        const Placement child = placement_compose(at, &model->parts[i].f, model->dims);
        widen(model, &child, depth - 1, effort, box);
    }
}

void stage_widen(const Model *model, const View *view, Range box[2])
{
    const Affine identity = affine_identity(model->dims);
    const Placement whole = place(model, &identity, &(View){{"0", "0"}, 1, view->yaw, view->pitch});
    int effort = FIT_EFFORT;
    for (int depth = 0; depth <= (model->proven ? FIT_STAGES : 1); depth++)
        widen(model, &whole, depth, &effort, box);
}

static void ink(void *context, int x, int y)
{
    Pen *pen = context;
    const Grid *grid = pen->grid;
    pen->effort++;
    if (y >= grid->top && y < grid->top + grid->rows) {
        double *value = &grid_row(grid, pen->layer, y)[x];
        *value = greater(*value, pen->ink);
    }
}

/* Thick enough to survive being averaged into a pixel. */
static void ink_broadly(void *context, int x, int y)
{
    const Pen *pen = context;
    for (int i = 0; i < 9; i++)
        ink(context, clamp_int(x + i % 3 - 1, 0, pen->request->width - 1), y + i / 3 - 1);
}

/* Each row of the image is where it lies between every pair of opposite sides. */
static void fill(Pen *pen, const Placement *at)
{
    const double *x = at->m[0], *y = at->m[1], reach = placement_half_extent(at, 1);
    const int last = (int)clamp(y[3] + reach - 0.5, -1, pen->request->height - 1);
    for (int row = (int)clamp(y[3] - reach + 0.5, 0, last + 1); row <= last; row++) {
        Range t = {-placement_half_extent(at, 0), placement_half_extent(at, 0)};
        for (int c = 0; c < pen->model->dims; c++) {
            double across = 0;
            for (int other = 0; other < 3; other++)
                across += fabs(x[c] * y[other] - y[c] * x[other]);
            range_confine(&t, x[c] * (row + 0.5 - y[3]), -y[c], -across, across);
        }
        const int to = (int)clamp(floor(x[3] + t.high - 0.5), -1, pen->request->width - 1);
        for (int column = (int)clamp(x[3] + t.low + 0.5, 0, to + 1); column <= to; column++)
            ink(pen, column, row);
    }
}

static void draw(Pen *pen, const Placement *at, int rounds, bool outermost)
{
    const double dx = placement_half_extent(at, 0), dy = placement_half_extent(at, 1);
    const double x = at->m[0][3], y = at->m[1][3];
    pen->effort += 4;
    if (pen->effort > pen->watched + POLL_EFFORT) {
        pen->watched = pen->effort;
        pen->stopped = pen->stopped || cancel_requested(&pen->request->cancel, 0);
    }
    if (pen->stopped || pen->effort > pen->allowed ||
        !(x + dx >= 0 && x - dx < pen->request->width && y + dy >= 0 &&
          y - dy < pen->request->height))
        return;
    if (rounds == 0 || dx + dy < 1) {
        const bool outlined = dx + dy > OUTLINED;
        pen->ink = outlined ? FILL_INK : 0.65;
        fill(pen, at);
        pen->ink = outlined ? 0.9 : 0.65;
        Segment edges[BOX_EDGES];
        for (int i = list_edges(at, pen->model->dims, edges); i-- > 0;)
            segment_trace(edges[i], pen->request->width, pen->request->height,
                          outlined ? ink_broadly : ink, pen);
        return;
    }
    for (int i = 0; i < pen->model->count; i++) {
        const ModelMap *part = &pen->model->parts[i];
        const Placement child = placement_compose(at, &part->f, pen->model->dims);
        if (outermost)
            pen->layer = request_layer(pen->request, part->map);
        draw(pen, &child, rounds - 1, false);
    }
}

Work stage_render(const Model *model, const RenderRequest *request, const Grid *grid, bool *sketch)
{
    const Affine identity = affine_identity(model->dims);
    const Placement whole = place(model, &identity, &request->view),
                    at = placement_in_pixels(&whole, request);
    Pen pen = {.model = model,
               .request = request,
               .grid = grid,
               .allowed = 5e7 + 200.0 * request->width * request->height};
    grid_clear(grid, grid->top, grid->rows);
    *sketch = !(placement_half_extent(&at, 0) + placement_half_extent(&at, 1) < DEEPEST);
    if (!*sketch)
        draw(&pen, &at, request->count, true);
    *sketch |= pen.effort > pen.allowed;
    return pen.stopped ? WORK_STOPPED : WORK_DONE;
}
