#include "render/ifs/steer.h"

#include "base/util.h"
#include "render/ifs/dots.h"

enum { PROBES = 1500, PROBE_CAP = 256, JULIA_SIDE = 48 };

/* Streaks have little more to show and a stem nothing, so a leaf is worth this many spans more. */
#define STEM_DETOUR 0.5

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

static bool nearest_dot(Scene *scene, const View *view, Window window, Spot near, Spot *found)
{
    Dots dots;
    Dot dot;
    double best = INFINITY;
    if (scene_plan(scene, view, window, PROBE_CAP, &UNWATCHED) != WORK_DONE ||
        !dots_start(&dots, &scene->plan, true))
        return false;
    for (int i = 0; i < PROBES && dots_next(&dots, &dot); i++) {
        const double cost = distance(dot.spot, near) +
                            lesser(-0.25 * log(roundness(&scene->model, dot.piece)), STEM_DETOUR);
        if (cost < best) {
            best = cost;
            *found = dot.spot;
        }
    }
    dots_free(&dots);
    return isfinite(best);
}

bool steer(Scene *scene, const View *view, Window window, Spot *spot)
{
    if (scene->kind == KIND_JULIA)
        return julia_edge(scene, view, *spot, spot);
    View wider = *view;
    for (int factor = 1; factor <= 64; factor *= 4) {
        wider.span = view->span * factor;
        if (nearest_dot(scene, &wider, window, (Spot){spot->x / factor, spot->y / factor}, spot)) {
            *spot = (Spot){spot->x * factor, spot->y * factor};
            return true;
        }
    }
    return false;
}
