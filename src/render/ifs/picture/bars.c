#include "render/ifs/picture/bars.h"

#include "base/util.h"
#include "render/ifs/deep/exact.h"
#include "render/ifs/model/bound.h"

enum { MOST_BARS = 512, MOST_LEVELS = 5000, MOST_VISITS = 4000000, POLL_VISITS = 4096 };

typedef struct {
    const Model *model;
    const RenderRequest *request;
    const Grid *grid;
    ExactView lens;
    Range whole; /* the attractor's extent, in model coordinates */
    int visits;
    bool stopped;
} Drawing;

static Range extent(const Drawing *d, const Placement *at)
{
    const double a = at->m[0][0] * d->whole.low + at->m[0][3],
                 b = at->m[0][0] * d->whole.high + at->m[0][3];
    return (Range){lesser(a, b), greater(a, b)};
}

/* Bars thinner than a pixel keep some ink, or the low rows would fade to nothing. */
static void paint(const Drawing *d, Range bar, int rank, int layer)
{
    const Grid *grid = d->grid;
    const int unit =
        d->request->height >= 8 * BAR_ROWS ? 4 : 1; /* so edges fall between half-blocks */
    const double pitch = (double)d->request->height / unit / BAR_ROWS;
    const int top = (int)round((rank + 0.2) * pitch) * unit;
    const int bottom =
        min_int(top + max_int((int)(0.65 * pitch), 1) * unit, grid->top + grid->rows);
    const int from = (int)clamp(bar.low, 0, grid->width - 1),
              to = (int)clamp(bar.high, 0, grid->width - 1);
    for (int row = max_int(top, grid->top); row < bottom; row++) {
        double *values = grid_row(grid, layer, row);
        for (int x = from; x <= to; x++) {
            const double cover = lesser(bar.high, x + 1) - greater(bar.low, x);
            values[x] = greater(values[x], (0.95 - 0.03 * rank) * (0.6 + 0.4 * clamp(cover, 0, 1)));
        }
    }
}

static void draw(Drawing *d, const Placement *at, int rank, int map)
{
    const Range bar = extent(d, at);
    if (rank == BAR_ROWS || !(bar.high >= 0 && bar.low < d->grid->width) || d->stopped ||
        --d->visits < 0)
        return;
    d->stopped = d->visits % POLL_VISITS == 0 && cancel_requested(&d->request->cancel, 0);
    paint(d, bar, rank, request_layer(d->request, map));
    if (bar.high - bar.low < 0.25) {
        draw(d, at, rank + 1, map);
        return;
    }
    for (int i = 0; i < d->model->count; i++) {
        const Placement child = placement_compose(at, &d->model->parts[i].f, 2);
        draw(d, &child, rank + 1, map < 0 ? d->model->parts[i].map : map);
    }
}

/* Gathers the next level's bars that are in view, and finds the longest, in views. */
static bool next_level(const Drawing *d, const ExactPieces *level, ExactPieces *next,
                       double *longest)
{
    const Window window = request_window(d->request);
    for (size_t i = 0; i < level->count * (size_t)d->model->count && next->count < MOST_BARS; i++) {
        if (!exact_pieces_add(next, &level->items[i / (size_t)d->model->count]))
            return false;
        ExactPiece *bar = &next->items[next->count - 1];
        const ModelMap *part = &d->model->parts[i % (size_t)d->model->count];
        exact_append(bar, &part->world);
        if (bar->first < 0)
            bar->first = (int16_t)part->map;
        const Piece piece = exact_round(bar, d->model, &d->lens, 0);
        if (fabs(piece.at.m[0][3]) <= fabs(piece.at.m[0][0]) + window.half[0])
            *longest = greater(*longest, fabs(piece.at.m[0][0]) / window.half[0]);
        else
            exact_free(&next->items[--next->count]);
    }
    return true;
}

static Work find_top(const Drawing *d, ExactPieces *bars, int *level, bool *sketch)
{
    for (*level = 0; !*sketch; ++*level) {
        ExactPieces next = {0};
        double longest = 0;
        const bool room = next_level(d, bars, &next, &longest);
        const bool stopped = *level % 64 == 63 && cancel_requested(&d->request->cancel, 0);
        if (!room || stopped || longest < 0.9) {
            exact_pieces_free(&next);
            return !room ? WORK_NO_MEMORY : stopped ? WORK_STOPPED : WORK_DONE;
        }
        exact_pieces_free(bars);
        *bars = next;
        *sketch = next.count == MOST_BARS || *level == MOST_LEVELS;
    }
    return WORK_DONE;
}

Work bars_render(const Model *model, const RenderRequest *request, const Grid *grid, int *level,
                 bool *sketch)
{
    const Range world = bound_range(model, (const double[]){1, 0, 0}, 1e-9);
    Drawing d = {.model = model, .request = request, .grid = grid, .visits = MOST_VISITS};
    d.whole = (Range){(world.low - model->origin[0]) / model->half[0],
                      (world.high - model->origin[0]) / model->half[0]};
    const mpfr_prec_t precision = exact_precision(model, &request->view);
    const Affine identity = affine_identity(2);
    ExactPiece whole;
    ExactPieces bars = {0};
    exact_init(&whole, &identity, 2, precision);
    exact_view_init(&d.lens, &request->view, precision);
    *sketch = false;
    const Work work =
        exact_pieces_add(&bars, &whole) ? find_top(&d, &bars, level, sketch) : WORK_NO_MEMORY;
    grid_clear(grid, grid->top, grid->rows);
    for (size_t i = 0; i < bars.count && work == WORK_DONE; i++) {
        const Piece piece = exact_round(&bars.items[i], model, &d.lens, 0);
        const Placement at = placement_in_pixels(&piece.at, request);
        draw(&d, &at, 0, piece.first);
    }
    *sketch |= d.visits < 0;
    exact_pieces_free(&bars);
    exact_free(&whole);
    exact_view_free(&d.lens);
    return d.stopped ? WORK_STOPPED : work;
}
