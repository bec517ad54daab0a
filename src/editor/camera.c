#include "editor/camera.h"

#include <string.h>

#include "base/util.h"
#include "term/keys.h"
#include <math.h>

#define FOLLOW_ZOOM 6.0 /* shallower than this, an edit is best seen against a still view */
#define LOOSEST_FIT 1.5
#define FIT_STEP 1.2
#define STEER_SLACK 0.06
#define PAN_STEP 0.125
#define TURN_STEP 5.0

double camera_zoom(const Explorer *x)
{
    return x->document.placed && x->scene ? x->camera.fitted_span / x->document.view.span : 1;
}

Window camera_window(const Explorer *x)
{
    return view_window(explorer_ratio(x));
}

static bool shows_all(const View *view, const Range box[2], double ratio)
{
    for (int axis = 0; axis < 2; axis++) {
        const double centre = view_coordinate(view, axis),
                     half = view->span * (axis ? 1 : ratio) / 2;
        if (box[axis].low < centre - half || box[axis].high > centre + half)
            return false;
    }
    return true;
}

/* Keeps to the last fit while that serves, and otherwise to a coarse lattice about it. So the view
 * seldom jumps, and the same numbers always give the same view. */
static void fit_steadily(const Camera *camera, View tight, double ratio, View *view)
{
    view_fit(view, camera->home, ratio);
    if (shows_all(view, camera->box, ratio) && view->span < LOOSEST_FIT * tight.span)
        return;
    const double span =
        view->span * pow(FIT_STEP, ceil(log(tight.span * 1.08 / view->span) / log(FIT_STEP)));
    double centre[2];
    for (int axis = 0; axis < 2; axis++) {
        const double from = view_coordinate(view, axis), pitch = span * (axis ? 1 : ratio) / 10;
        centre[axis] = from + round((view_coordinate(&tight, axis) - from) / pitch) * pitch;
    }
    if (isfinite(span + centre[0] + centre[1]))
        view_place(view, centre[0], centre[1], span);
    if (!shows_all(view, camera->box, ratio) || view->span > LOOSEST_FIT * tight.span)
        *view = tight;
}

void camera_settle(Explorer *x)
{
    if (!x->scene || x->mode == MODE_PICKER)
        return;
    View tight = x->document.view;
    view_fit(&tight, x->camera.box, explorer_ratio(x));
    x->camera.fitted_span = tight.span;
    if (!x->document.placed)
        fit_steadily(&x->camera, tight, explorer_ratio(x), &x->document.view);
}

void camera_begin(Explorer *x)
{
    Camera *camera = &x->camera;
    camera->depth = 0;
    camera->anchored = false;
    camera->box[0] = camera->box[1] = (Range){0, 0};
    if (x->scene)
        scene_bounds(x->scene, &x->document.view, camera->box);
    memcpy(camera->home, camera->box, sizeof camera->home);
}

void camera_fit(Explorer *x, int unused)
{
    (void)unused;
    x->document.placed = false;
    camera_begin(x);
    camera_settle(x);
}

void camera_hold(Explorer *x)
{
    Camera *camera = &x->camera;
    if (!camera->anchored && x->scene && camera_zoom(x) > FOLLOW_ZOOM)
        camera->anchored = scene_drop_anchor(x->scene, &x->document.view, &camera->anchor);
}

void camera_follow(Explorer *x)
{
    Camera *camera = &x->camera;
    View *view = &x->document.view;
    const Scene *scene = x->scene;
    if (!scene)
        return;
    scene_bounds(scene, view, camera->box);
    camera_settle(x);
    if (!camera->anchored)
        return;
    const DepthLimit limit = scene_depth_limit(scene, camera->fitted_span);
    x->document.placed = scene_follow_anchor(scene, &camera->anchor, view);
    if (!x->document.placed) {
        camera_settle(x);
        explorer_say(x, "the part that was in view is gone, so here is the whole");
    } else if (view->span < limit.span / limit.slack) {
        view->span = limit.span;
        explorer_refuse(x, limit.why);
    }
}

static void remember(Explorer *x)
{
    Camera *camera = &x->camera;
    const View *view = &x->document.view;
    if (camera->depth > 0 &&
        camera->trail[camera->depth - 1].view.span < view->span * ZOOM_STEP * 0.9)
        return;
    Waypoint *trail = grow(camera->trail, &camera->capacity, camera->depth + 1, sizeof(Waypoint));
    if (trail) {
        camera->trail = trail;
        trail[camera->depth++] = (Waypoint){*view, x->document.placed};
    }
}

static void forget_deeper(Camera *camera, double span)
{
    while (camera->depth > 0 && camera->trail[camera->depth - 1].view.span <= span * 1.01)
        camera->depth--;
}

bool camera_move(Explorer *x, Spot spot, double factor)
{
    if (!x->scene)
        return false;
    View *view = &x->document.view;
    const DepthLimit limit = scene_depth_limit(x->scene, x->camera.fitted_span);
    const double least = lesser(limit.span, view->span);
    const double most =
        greater(lesser(x->camera.fitted_span / MIN_ZOOM, MAX_SPAN / 1e10), view->span);
    /* A view that has followed edits is a little loose, but still counts as 1x. */
    const double wanted =
        (x->document.placed || factor < ZOOM_STEP ? view->span : x->camera.fitted_span) / factor;
    const double span = clamp(wanted, least, most);
    if (span != wanted)
        explorer_refuse(x, factor > 1 ? limit.why : "this is as far out as the view goes");
    if (factor != 1 && span == view->span)
        return false;
    if (factor > 1)
        remember(x);
    view_move(view, (Spot){spot.x, kind_axes(&x->document.system) == 1 ? 0 : spot.y}, span);
    x->document.placed = true;
    x->camera.anchored = false;
    forget_deeper(&x->camera, span);
    return true;
}

void camera_zoom_in(Explorer *x, int unused)
{
    (void)unused;
    Spot spot = {0, 0};
    if (!x->scene || !scene_steer(x->scene, &x->document.view, camera_window(x), &spot) ||
        hypot(spot.x, spot.y) < STEER_SLACK)
        spot = (Spot){0, 0};
    camera_move(x, spot, ZOOM_STEP);
}

/* Whether an earlier view is a step or so out from the present one. */
static bool leads_here(const View *earlier, const View *view, Window window)
{
    const Spot seen = view_locate(earlier, view);
    return earlier->span < view->span * ZOOM_STEP * ZOOM_STEP && earlier->yaw == view->yaw &&
           earlier->pitch == view->pitch && fabs(seen.x) <= window.half[0] &&
           fabs(seen.y) <= window.half[1];
}

void camera_zoom_out(Explorer *x, int unused)
{
    (void)unused;
    Camera *camera = &x->camera;
    View *view = &x->document.view;
    const double zoom = camera_zoom(x);
    forget_deeper(camera, view->span);
    camera->anchored = false;
    if (camera->depth > 0 &&
        leads_here(&camera->trail[camera->depth - 1].view, view, camera_window(x))) {
        *view = camera->trail[--camera->depth].view;
        x->document.placed = camera->trail[camera->depth].placed;
    } else if (zoom > 1.01 && zoom < 1.01 * ZOOM_STEP) {
        x->document.placed = false;
        camera->depth = 0;
    } else {
        camera_move(x, (Spot){0, 0}, 1 / ZOOM_STEP);
    }
    camera_settle(x);
}

static Spot direction_of(int arrow)
{
    return (Spot){(arrow == K_RIGHT) - (arrow == K_LEFT), (arrow == K_UP) - (arrow == K_DOWN)};
}

/* By whole cells, so that the picture slides rather than shimmers. */
void camera_pan(Explorer *x, int arrow)
{
    const int rows = x->layout.picture.height;
    const double cells = greater(round(rows * PAN_STEP), 1);
    const Spot way = direction_of(arrow);
    camera_move(x, (Spot){way.x * 2 * cells * x->style.cell_aspect / rows, way.y * cells / rows},
                1);
}

void camera_turn(Explorer *x, int arrow)
{
    View *view = &x->document.view;
    const Spot way = direction_of(arrow);
    if (x->document.system.head.dims != 3) {
        explorer_say(x, "only a 3D system turns; n has some");
        return;
    }
    camera_hold(x);
    view->yaw = remainder(view->yaw + way.x * TURN_STEP, 360);
    view->pitch = remainder(view->pitch - way.y * TURN_STEP, 360);
    camera_follow(x);
    explorer_say(x, "turned %g,%g", view->yaw, view->pitch);
}
