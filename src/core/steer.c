#include "core/steer.h"

#include "core/dots.h"
#include "core/util.h"

enum { PROBES = 1500, PROBE_CAP = 256, JULIA_SIDE = 48 };

static const Watch UNWATCHED = {0};

static double distance(Spot a, Spot b)
{
    return hypot(a.x - b.x, a.y - b.y);
}

/* A Julia set's detail is where escape is slowest, short of never. */
static bool julia_edge(Scene *scene, const View *view, Spot near, Spot *found)
{
    const Shot shot = {
        .view = *view, .width = JULIA_SIDE, .height = JULIA_SIDE, .aspect = 1, .smooth = true};
    Grid grid = {0};
    double best = -INFINITY;
    if (scene_render(scene, &shot, 0, JULIA_SIDE, &grid) == WORK_DONE)
        for (int i = 0; i < JULIA_SIDE * JULIA_SIDE; i++) {
            const int row = i / JULIA_SIDE, column = i % JULIA_SIDE;
            const Spot spot = {(column + 0.5) / JULIA_SIDE - 0.5, 0.5 - (row + 0.5) / JULIA_SIDE};
            const double score = log(grid.values[i] + 1e-9) - 3 * distance(spot, near);
            if (grid.values[i] < 1 && score > best) {
                best = score;
                *found = spot;
            }
        }
    grid_free(&grid);
    return isfinite(best);
}

static bool nearest_dot(Scene *scene, const View *view, Window window, Spot near, Spot *found)
{
    Dots dots;
    Dot dot;
    double best = INFINITY;
    if (scene_plan(scene, view, window, (Detail){.cap = PROBE_CAP}, &UNWATCHED) != WORK_DONE ||
        !dots_start(&dots, &scene->plan, true))
        return false;
    for (int i = 0; i < PROBES && dots_next(&dots, &dot); i++)
        if (distance(dot.spot, near) < best) {
            best = distance(dot.spot, near);
            *found = dot.spot;
        }
    dots_free(&dots);
    return isfinite(best);
}

bool steer_nearest(Scene *scene, const View *view, Window window, Spot *found)
{
    if (scene->kind == KIND_JULIA)
        return julia_edge(scene, view, (Spot){0, 0}, found);
    View wider = *view;
    for (int factor = 1; factor <= 64; factor *= 4) {
        wider.span = view->span * factor;
        if (nearest_dot(scene, &wider, window, (Spot){0, 0}, found)) {
            *found = (Spot){found->x * factor, found->y * factor};
            return true;
        }
    }
    return false;
}

/* 1 for an undistorted copy of the whole, falling to 0 for a stem. */
static double roundness(const Model *model, const Piece *piece)
{
    Affine shape = {0};
    for (int r = 0; r < 2; r++)
        for (int c = 0; c < model->dims; c++)
            shape.m[r][c] = piece->at.m[r][c] / model->half[c] * model->half[0];
    const Point stretch = affine_stretches(&shape);
    return stretch.v[0] > 0 ? stretch.v[1] / stretch.v[0] : 0;
}

/* Aims at the middle of a small copy of the whole. Always choosing a round one keeps the way down
 * from flattening into streaks, as a random one does. */
bool steer_dive(Scene *scene, const View *view, Window window, Spot *target)
{
    if (scene->kind == KIND_JULIA)
        return julia_edge(scene, view, *target, target);
    const Model *model = &scene->model;
    const Spot near = *target;
    double best = -INFINITY;
    /* Pieces wholly inside a window are not split, so look through a small one. */
    View close = *view;
    view_move(&close, near, view->span / 12);
    if (scene_plan(scene, &close, view_window(1), (Detail){PROBE_CAP, 3}, &UNWATCHED) != WORK_DONE)
        return false;
    for (size_t i = 0; i < scene->plan.pieces.count; i++) {
        const Piece *piece = &scene->plan.pieces.items[i];
        const Spot middle = placing_apply(&piece->at, model->mean);
        const Spot spot = {near.x + middle.x / 12, near.y + middle.y / 12};
        const double score =
            log(roundness(model, piece)) + 0.3 * log(piece->length) - 3 * distance(spot, near);
        if (piece->length <= 3 && score > best) {
            best = score;
            *target = spot;
        }
    }
    return isfinite(best) || nearest_dot(scene, view, window, near, target);
}
