#include "editor/camera.h"

#include <string.h>

#include "base/util.h"
enum { NEAR_TRIES = 20000 };
#define ROUGH_ZOOM 8.0 /* the most at which a rough place is still in view */

#define LOOSEST_FIT 1.5
#define FIT_STEP 1.2
#define FARTHEST_TARGET 0.5 /* in spans, once it is being followed */
#define TURN_STEP 5.0

double camera_zoom(const Camera *camera)
{
    return *camera->placed && camera->scene ? camera->fitted_span / camera->view->span : 1;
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

/* Fits a view that the user has not moved to the picture's present shape. */
static void settle(Camera *camera)
{
    if (!camera->scene)
        return;
    View tight = *camera->view;
    view_fit(&tight, camera->box, camera->ratio);
    camera->fitted_span = tight.span;
    if (!*camera->placed && !camera->still)
        fit_steadily(camera, tight, camera->ratio, camera->view);
}

void camera_resize(Camera *camera, double ratio)
{
    camera->ratio = ratio;
    settle(camera);
}

void camera_free(Camera *camera)
{
    free(camera->waypoints);
    free(camera->anchor.word.letters);
}

static void measure(Camera *camera)
{
    (camera->stages ? scene_stage_bounds : scene_bounds)(camera->scene, camera->view, camera->box);
}

void camera_show_stages(Camera *camera, bool stages)
{
    if (stages == camera->stages)
        return;
    camera->stages = stages;
    if (camera->scene)
        measure(camera);
    if (!*camera->placed)
        memcpy(camera->home, camera->box, sizeof camera->home);
}

void camera_begin(Camera *camera, Scene *scene, int axes)
{
    camera->scene = scene;
    camera->axes = axes;
    camera->depth = 0;
    camera->anchored = camera->on_course = false;
    camera->box[0] = camera->box[1] = (Range){0, 0};
    if (camera->scene)
        measure(camera);
    memcpy(camera->home, camera->box, sizeof camera->home);
}

void camera_fit(Camera *camera)
{
    *camera->placed = false;
    camera_begin(camera, camera->scene, camera->axes);
    settle(camera);
}

bool camera_hold(Camera *camera, const Cancellation *cancel)
{
    return camera->anchored || camera->still || !camera->scene ||
           camera_zoom(camera) <= FOLLOW_ZOOM ||
           scene_drop_anchor(camera->scene, camera->view, cancel, &camera->anchor,
                             &camera->anchored) != WORK_STOPPED;
}

void camera_follow(Camera *camera, Scene *scene)
{
    View *view = camera->view;
    camera->scene = scene;
    camera->on_course = false;
    if (!scene)
        return;
    measure(camera);
    settle(camera);
    if (!camera->anchored)
        return;
    const DepthLimit limit = scene_depth_limit(scene, camera->fitted_span);
    *camera->placed = scene_follow_anchor(scene, &camera->anchor, view);
    if (!*camera->placed) {
        settle(camera);
        message_say(camera->message, "the part that was in view is gone, so here is the whole");
    } else if (view->span < limit.span / limit.slack) {
        view->span = limit.span;
        message_refuse(camera->message, limit.why);
    }
}

static void remember(Camera *camera)
{
    const View *view = camera->view;
    if (camera->depth > 0 &&
        camera->waypoints[camera->depth - 1].view.span < view->span * ZOOM_STEP * 0.9)
        return;
    Waypoint *waypoints =
        grow(camera->waypoints, &camera->capacity, camera->depth + 1, sizeof(Waypoint));
    if (waypoints) {
        camera->waypoints = waypoints;
        waypoints[camera->depth++] = (Waypoint){*view, *camera->placed};
    }
}

static void forget_deeper(Camera *camera, double span)
{
    while (camera->depth > 0 && camera->waypoints[camera->depth - 1].view.span <= span * 1.01)
        camera->depth--;
}

bool camera_move(Camera *camera, Spot spot, double factor)
{
    if (!camera->scene)
        return false;
    View *view = camera->view;
    const DepthLimit limit = scene_depth_limit(camera->scene, camera->fitted_span);
    const double least = lesser(limit.span, view->span);
    const double most =
        greater(lesser(camera->fitted_span / MIN_ZOOM, MAX_SPAN / 1e10), view->span);
    /* A view that has followed edits is a little loose, but still counts as 1x. */
    const double wanted =
        (*camera->placed || factor < ZOOM_STEP ? view->span : camera->fitted_span) / factor;
    const double span = clamp(wanted, least, most);
    if (span != wanted)
        message_refuse(camera->message,
                       factor > 1 ? limit.why : "this is as far out as the view goes");
    if (factor != 1 && span == view->span)
        return false;
    if (factor > 1)
        remember(camera);
    view_move(view, (Spot){spot.x, camera->axes == 1 ? 0 : spot.y}, span);
    *camera->placed = true;
    camera->anchored = camera->on_course = false;
    forget_deeper(camera, span);
    return true;
}

typedef struct {
    Spot wanted, best;
    double distance;
    int tries;
} Nearest;

static bool try_spot(void *context, Spot spot, UNUSED int map)
{
    Nearest *nearest = context;
    const double distance = hypot(spot.x - nearest->wanted.x, spot.y - nearest->wanted.y);
    if (distance < nearest->distance) {
        nearest->distance = distance;
        nearest->best = spot;
    }
    return ++nearest->tries < NEAR_TRIES;
}

void camera_go_near(Camera *camera, Spot place)
{
    const View *view = camera->view;
    Nearest nearest = {place, place, INFINITY, 0};
    scene_orbit(camera->scene, view, try_spot, &nearest);
    camera_move(camera, (Spot){0, 0}, lesser(view->span * ROUGH_ZOOM / camera->fitted_span, 1));
    camera_move(camera,
                (Spot){(nearest.best.x - view_coordinate(view, 0)) / view->span,
                       (nearest.best.y - view_coordinate(view, 1)) / view->span},
                1);
}

/* The centre of a view that the user placed is their choice. That of one on course is not. */
static bool set_course(Camera *camera)
{
    if (camera->on_course && camera->view->span > camera->target.span)
        return true;
    const Steering steering = {*camera->view,
                               !*camera->placed    ? FROM_WHOLE
                               : camera->on_course ? IN_VIEW
                                                   : NEAR_CENTRE,
                               camera->cancel};
    return camera->scene && scene_steer(camera->scene, &steering, &camera->target);
}

/* The view closes on the target faster than it magnifies, so the target drifts to the middle. */
double camera_drift(double factor)
{
    return pow(factor, -1.5);
}

static bool close_in(Camera *camera, double factor)
{
    const Spot spot = view_locate(camera->view, &camera->target);
    const double share =
        1 - camera_drift(factor) / factor * lesser(FARTHEST_TARGET / hypot(spot.x, spot.y), 1);
    const bool moved = camera_move(camera, (Spot){spot.x * share, spot.y * share}, factor);
    camera->on_course = true;
    return moved;
}

bool camera_dive(Camera *camera, double factor)
{
    if (set_course(camera))
        return close_in(camera, factor);
    message_say(camera->message, "nothing here to dive into; x goes back");
    return false;
}

void camera_zoom_in(Camera *camera)
{
    if (set_course(camera))
        close_in(camera, ZOOM_STEP);
    else
        camera_move(camera, (Spot){0, 0}, ZOOM_STEP);
}

/* Whether an earlier view is a step or so out from the present one. */
static bool leads_here(const View *earlier, const View *view, Window window)
{
    const Spot seen = view_locate(earlier, view);
    return earlier->span < view->span * ZOOM_STEP * ZOOM_STEP && earlier->yaw == view->yaw &&
           earlier->pitch == view->pitch && fabs(seen.x) <= window.half[0] &&
           fabs(seen.y) <= window.half[1];
}

void camera_zoom_out(Camera *camera)
{
    View *view = camera->view;
    const double zoom = camera_zoom(camera);
    forget_deeper(camera, view->span);
    camera->anchored = false;
    if (camera->depth > 0 &&
        leads_here(&camera->waypoints[camera->depth - 1].view, view, view_window(camera->ratio))) {
        *view = camera->waypoints[--camera->depth].view;
        *camera->placed = camera->waypoints[camera->depth].placed;
    } else if (zoom > 1.01 && zoom < 1.01 * ZOOM_STEP) {
        *camera->placed = false;
        camera->depth = 0;
    } else {
        camera_move(camera, (Spot){0, 0}, 1 / ZOOM_STEP);
    }
    settle(camera);
}

void camera_turn(Camera *camera, Spot way)
{
    View *view = camera->view;
    if (camera->axes != 3) {
        message_say(camera->message, "only a 3D system turns; n has some");
        return;
    }
    camera_hold(camera, &(Cancellation){0});
    view->yaw = remainder(view->yaw + way.x * TURN_STEP, 360);
    view->pitch = remainder(view->pitch - way.y * TURN_STEP, 360);
    camera_follow(camera, camera->scene);
    message_say(camera->message, "turned %g,%g", view->yaw, view->pitch);
}
