#include "render/ifs/steer.h"

#include "base/util.h"
#include "render/ifs/dots.h"

enum { PROBES = 1500, PROBE_CAP = 256 };

/* Streaks have little more to show and a stem nothing, so a leaf is worth this many spans more. */
#define STEM_DETOUR 0.5

static const Watch UNWATCHED = {0};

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

static bool nearest_dot(Plan *plan, const View *view, Window window, Spot near, Spot *found)
{
    Dots dots;
    Dot dot;
    double best = INFINITY;
    if (plan_reach(plan, view, window, PROBE_CAP, &UNWATCHED) != WORK_DONE ||
        !dots_start(&dots, plan, true))
        return false;
    for (int i = 0; i < PROBES && dots_next(&dots, &dot); i++) {
        const double cost = hypot(dot.spot.x - near.x, dot.spot.y - near.y) +
                            lesser(-0.25 * log(roundness(plan->model, dot.piece)), STEM_DETOUR);
        if (cost < best) {
            best = cost;
            *found = dot.spot;
        }
    }
    dots_free(&dots);
    return isfinite(best);
}

bool steer_to_leaf(Plan *plan, const View *view, Window window, Spot *spot)
{
    View wider = *view;
    for (int factor = 1; factor <= 64; factor *= 4) {
        wider.span = view->span * factor;
        if (nearest_dot(plan, &wider, window, (Spot){spot->x / factor, spot->y / factor}, spot)) {
            *spot = (Spot){spot->x * factor, spot->y * factor};
            return true;
        }
    }
    return false;
}
