/* The camera solves three problems, in this order in the file.
 *
 * Fitting. A tight fit would change with every nudge of a number, and so would hide the nudge's
 * effect. A fitted view therefore stays where it is while it can, and otherwise moves in coarse
 * steps.
 *
 * Following. At a deep zoom, the smallest edit carries the part in view far off the screen. So the
 * camera notes that part's address (its anchor) before the edit, and afterwards moves the view to
 * the same address in the new fractal.
 *
 * Zooming. Most of a fractal is empty space, so zooming in steers towards a target that the scene
 * chooses. The views that it passes are kept as waypoints, for zooming out to retrace. */
#include "editor/camera.h"

#include <string.h>

#include "base/util.h"

/* A fitted view's span is at most this many times that of a tight fit. */
#define LOOSEST_FIT 1.5

/* When a fitted view must move, its span changes by a power of FIT_STEP, to at least FIT_MARGIN
 * times that of a tight fit. Its centre moves by whole cells of a lattice, FIT_CELLS to a side. */
#define FIT_STEP 1.2
#define FIT_MARGIN 1.08
#define FIT_CELLS 10

/* The largest span to which the user can zoom out, however large the fractal is. */
#define WIDEST_SPAN (MAX_SPAN / 1e10)

/* Two spans or zooms within this factor of each other count as the same. */
#define ZOOM_TOLERANCE 1.01

/* Waypoints are at least this share of a zoom step apart, even in the small steps of a dive. */
#define WAYPOINT_SPACING 0.9

/* A target that is farther than this from the centre, in spans, is first brought this near. */
#define FARTHEST_TARGET 0.5

/* A target's distance from the centre, in spans, falls as the magnification to this power. */
#define DRIFT_POWER (-1.5)

/* The greatest zoom at which a roughly known place is still in view. */
#define ROUGH_ZOOM 8.0

/* The number of points of the chaos game among which camera_go_near finds the nearest. */
enum { NEAREST_SAMPLES = 20000 };

#define TURN_STEP 5.0 /* in degrees */

double camera_magnification(const Camera *camera)
{
    if (!*camera->placed || !camera->scene)
        return 1;
    return camera->fitted_span / camera->view->span;
}

void camera_free(Camera *camera)
{
    free(camera->waypoints);
    free(camera->anchor.word.letters);
}

/* Fitting */

/* The width (axis 0) or height (axis 1) of a view, in world units. */
static double side_length(double span, double ratio, int axis)
{
    return axis == 0 ? span * ratio : span;
}

/* What a fitted view must show. */
static void find_wanted_box(const Camera *camera, Range box[2])
{
    for (int axis = 0; axis < 2; axis++) {
        box[axis] = camera->holds_shape ? camera->shape_box[axis] : camera->box[axis];
        if (camera->has_shape)
            range_unite(&box[axis], camera->shape_box[axis]);
    }
}

static void reset_home_box(Camera *camera)
{
    const Range *home = camera->has_shape ? camera->shape_box : camera->box;
    memcpy(camera->home_box, home, sizeof camera->home_box);
}

static bool shows_whole_fractal(const Camera *camera)
{
    Range box[2];
    find_wanted_box(camera, box);
    for (int axis = 0; axis < 2; axis++) {
        const double centre = view_coordinate(camera->view, axis);
        const double half = side_length(camera->view->span, camera->ratio, axis) / 2;
        if (box[axis].low < centre - half || box[axis].high > centre + half)
            return false;
    }
    return true;
}

/* Brings the view close to `tight`, by whole steps of span and whole cells of the lattice. */
static void step_towards(View *view, const View *tight, double ratio)
{
    const double steps = ceil(log(tight->span * FIT_MARGIN / view->span) / log(FIT_STEP));
    const double span = view->span * pow(FIT_STEP, steps);
    double centre[2];
    for (int axis = 0; axis < 2; axis++) {
        const double from = view_coordinate(view, axis);
        const double cell = side_length(span, ratio, axis) / FIT_CELLS;
        centre[axis] = from + round((view_coordinate(tight, axis) - from) / cell) * cell;
    }
    if (isfinite(span + centre[0] + centre[1]))
        view_place(view, centre[0], centre[1], span);
}

/* Takes the first of three views that shows the whole fractal without being too loose: the fit to
 * the home box, a view that is whole steps away from that fit, or the tight fit. So the view seldom
 * jumps. The previous view plays no part, so the same numbers always give the same view. */
static void fit_steadily(const Camera *camera, const View *tight)
{
    View *view = camera->view;
    const double loosest_span = LOOSEST_FIT * tight->span;
    view_fit(view, camera->home_box, camera->ratio);
    if (shows_whole_fractal(camera) && view->span < loosest_span)
        return;
    step_towards(view, tight, camera->ratio);
    if (!shows_whole_fractal(camera) || view->span > loosest_span)
        *view = *tight;
}

/* Brings fitted_span, and a fitted view, up to date with the fractal's box and the picture's
 * shape. */
static void update_fit(Camera *camera)
{
    if (!camera->scene)
        return;
    View tight = *camera->view;
    Range wanted[2];
    find_wanted_box(camera, wanted);
    view_fit(&tight, wanted, camera->ratio);
    camera->fitted_span = tight.span;
    if (!*camera->placed && !camera->still)
        fit_steadily(camera, &tight);
}

static void measure_box(Camera *camera)
{
    if (!camera->scene)
        return;
    Range box[2];
    if (camera->stages)
        scene_stage_bounds(camera->scene, camera->view, box);
    else
        scene_bounds(camera->scene, camera->view, box);
    camera->box[0] = box[0];
    camera->box[1] = box[1];
}

void camera_resize(Camera *camera, double ratio)
{
    camera->ratio = ratio;
    update_fit(camera);
}

void camera_show_stages(Camera *camera, bool stages)
{
    if (stages == camera->stages)
        return;
    camera->stages = stages;
    measure_box(camera);
    if (!*camera->placed)
        reset_home_box(camera);
}

void camera_begin(Camera *camera, Scene *scene, int axes)
{
    camera->scene = scene;
    camera->axes = axes;
    camera->waypoint_count = 0;
    camera->anchored = false;
    camera->on_course = false;
    camera->box[0] = (Range){0, 0};
    camera->box[1] = (Range){0, 0};
    measure_box(camera);
    reset_home_box(camera);
}

void camera_fit(Camera *camera)
{
    *camera->placed = false;
    camera_begin(camera, camera->scene, camera->axes);
    update_fit(camera);
}

/* Following */

bool camera_drop_anchor(Camera *camera, const Cancellation *cancel)
{
    const bool may_move = !camera->still && !camera->holds_shape;
    const bool should_follow =
        camera->scene && may_move && camera_magnification(camera) > FOLLOW_ZOOM;
    if (!should_follow || camera->anchored)
        return true;
    const Work work =
        scene_drop_anchor(camera->scene, camera->view, cancel, &camera->anchor, &camera->anchored);
    return work != WORK_STOPPED;
}

void camera_follow(Camera *camera, Scene *scene)
{
    camera->scene = scene;
    camera->on_course = false;
    if (!scene)
        return;
    measure_box(camera);
    update_fit(camera);
    if (!camera->anchored)
        return;

    View *view = camera->view;
    const DepthLimit limit = scene_depth_limit(scene, camera->fitted_span);
    const bool found = scene_follow_anchor(scene, &camera->anchor, view);
    *camera->placed = found;
    if (!found) {
        update_fit(camera);
        message_say(camera->message, "that part no longer exists, so the whole shape is shown");
    } else if (view->span < limit.span / limit.slack) {
        view->span = limit.span;
        message_refuse(camera->message, limit.why);
    }
}

/* A turn moves the part in view just as an edit does, so the view follows in the same way. */
void camera_turn(Camera *camera, Spot way)
{
    View *view = camera->view;
    if (camera->axes != 3) {
        message_say(camera->message, "only a 3D system can turn; press n and try fern-3d");
        return;
    }
    camera_drop_anchor(camera, &(Cancellation){0});
    view->yaw = remainder(view->yaw + way.x * TURN_STEP, 360);
    view->pitch = remainder(view->pitch - way.y * TURN_STEP, 360);
    camera_follow(camera, camera->scene);
    message_say(camera->message, "turned %g,%g", view->yaw, view->pitch);
}

/* Zooming and panning */

/* Returns NULL when there are no waypoints. */
static const Waypoint *deepest_waypoint(const Camera *camera)
{
    return camera->waypoint_count > 0 ? &camera->waypoints[camera->waypoint_count - 1] : NULL;
}

/* Keeps the present view as a waypoint, unless the deepest waypoint is near or memory runs out. */
static void push_waypoint(Camera *camera)
{
    const View *view = camera->view;
    const Waypoint *deepest = deepest_waypoint(camera);
    if (deepest && deepest->view.span < view->span * ZOOM_STEP * WAYPOINT_SPACING)
        return;
    Waypoint *waypoints = grow(camera->waypoints, &camera->waypoint_capacity,
                               camera->waypoint_count + 1, sizeof(Waypoint));
    if (!waypoints)
        return;
    camera->waypoints = waypoints;
    waypoints[camera->waypoint_count++] = (Waypoint){.view = *view, .placed = *camera->placed};
}

/* Drops the waypoints that are as deep as `span`, or deeper. */
static void drop_deeper_waypoints(Camera *camera, double span)
{
    while (camera->waypoint_count > 0 &&
           deepest_waypoint(camera)->view.span <= span * ZOOM_TOLERANCE)
        camera->waypoint_count--;
}

/* The span after magnifying by `factor`, before any limit is applied. A fitted view may be a little
 * loose, but still counts as 1x, so a whole step inward is measured from the tight fit. */
static double magnified_span(const Camera *camera, double factor)
{
    if (*camera->placed || factor < ZOOM_STEP)
        return camera->view->span / factor;
    return camera->fitted_span / factor;
}

bool camera_move(Camera *camera, Spot spot, double factor)
{
    if (!camera->scene)
        return false;
    View *view = camera->view;
    const bool zooms_in = factor > 1;

    /* A view that is already past a limit may stay there, but goes no further. */
    const DepthLimit limit = scene_depth_limit(camera->scene, camera->fitted_span);
    const double widest = lesser(camera->fitted_span / MIN_ZOOM, WIDEST_SPAN);
    const double wanted = magnified_span(camera, factor);
    const double span = clamp(wanted, lesser(limit.span, view->span), greater(widest, view->span));
    if (span != wanted)
        message_refuse(camera->message, zooms_in ? limit.why : "you cannot zoom out any further");
    if (factor != 1 && span == view->span)
        return false;

    if (zooms_in)
        push_waypoint(camera);
    if (camera->axes == 1)
        spot.y = 0;
    view_move(view, spot, span);
    *camera->placed = true;
    camera->anchored = false;
    camera->on_course = false;
    drop_deeper_waypoints(camera, span);
    return true;
}

/* A search of the chaos game's points for the one nearest to `wanted`, all in world units. */
typedef struct {
    Spot wanted;
    Spot nearest;
    double distance; /* from `wanted` to `nearest` */
    int samples;     /* seen so far */
} NearestSearch;

static bool keep_if_nearer(void *context, Spot spot, UNUSED int map)
{
    NearestSearch *search = context;
    const double distance = hypot(spot.x - search->wanted.x, spot.y - search->wanted.y);
    if (distance < search->distance) {
        search->distance = distance;
        search->nearest = spot;
    }
    search->samples++;
    return search->samples < NEAREST_SAMPLES;
}

void camera_go_near(Camera *camera, Spot place)
{
    const View *view = camera->view;
    NearestSearch search = {.wanted = place, .nearest = place, .distance = INFINITY};
    scene_orbit(camera->scene, view, keep_if_nearer, &search);

    const double factor_to_rough_zoom = view->span * ROUGH_ZOOM / camera->fitted_span;
    camera_move(camera, (Spot){0, 0}, lesser(factor_to_rough_zoom, 1));

    const Spot spot = {(search.nearest.x - view_coordinate(view, 0)) / view->span,
                       (search.nearest.y - view_coordinate(view, 1)) / view->span};
    camera_move(camera, spot, 1);
}

/* Where the scene may look for a target. A centre that the user chose must be respected, but a
 * centre that earlier steering chose need not be. */
static Freedom steering_freedom(const Camera *camera)
{
    if (!*camera->placed)
        return FROM_WHOLE;
    return camera->on_course ? IN_VIEW : NEAR_CENTRE;
}

/* Keeps the target while it still serves, and otherwise finds a new one. Returns false if there is
 * nothing to zoom towards. */
static bool find_target(Camera *camera)
{
    if (camera->on_course && camera->view->span > camera->target.span)
        return true;
    if (!camera->scene)
        return false;
    const Steering steering = {
        .view = *camera->view, .freedom = steering_freedom(camera), .cancel = camera->cancel};
    return scene_steer(camera->scene, &steering, &camera->target);
}

/* The view closes on the target faster than it magnifies, so the target drifts to the centre. */
double camera_drift(double factor)
{
    return pow(factor, DRIFT_POWER);
}

/* Magnifies by `factor`, and moves the centre part of the way to the target. */
static bool approach_target(Camera *camera, double factor)
{
    const Spot target = view_locate(camera->view, &camera->target);
    const double pull_in = lesser(FARTHEST_TARGET / hypot(target.x, target.y), 1);
    /* The share of the way that is left. Magnifying will stretch it by `factor` on the screen. */
    const double remaining = camera_drift(factor) / factor * pull_in;
    const double share = 1 - remaining;
    const bool moved = camera_move(camera, (Spot){target.x * share, target.y * share}, factor);
    camera->on_course = true;
    return moved;
}

bool camera_dive(Camera *camera, double factor)
{
    if (find_target(camera))
        return approach_target(camera, factor);
    message_say(camera->message, "there is nothing here to zoom into; x zooms out");
    return false;
}

void camera_zoom_in(Camera *camera)
{
    if (find_target(camera))
        approach_target(camera, ZOOM_STEP);
    else
        camera_move(camera, (Spot){0, 0}, ZOOM_STEP);
}

/* Whether going back to an earlier view would look like zooming out from the present view. */
static bool can_return_to(const Camera *camera, const View *earlier)
{
    const View *view = camera->view;
    const Window window = view_window(camera->ratio);
    const Spot centre = view_locate(earlier, view);
    const bool within_two_steps = earlier->span < view->span * ZOOM_STEP * ZOOM_STEP;
    const bool same_turn = earlier->yaw == view->yaw && earlier->pitch == view->pitch;
    const bool holds_centre = fabs(centre.x) <= window.half[0] && fabs(centre.y) <= window.half[1];
    return within_two_steps && same_turn && holds_centre;
}

void camera_zoom_out(Camera *camera)
{
    const double zoom = camera_magnification(camera);
    const bool one_step_from_fit = zoom > ZOOM_TOLERANCE && zoom < ZOOM_TOLERANCE * ZOOM_STEP;
    drop_deeper_waypoints(camera, camera->view->span);
    camera->anchored = false;

    const Waypoint *waypoint = deepest_waypoint(camera);
    if (waypoint && can_return_to(camera, &waypoint->view)) {
        *camera->view = waypoint->view;
        *camera->placed = waypoint->placed;
        camera->waypoint_count--;
    } else if (one_step_from_fit) {
        *camera->placed = false;
        camera->waypoint_count = 0;
    } else {
        camera_move(camera, (Spot){0, 0}, 1 / ZOOM_STEP);
    }
    update_fit(camera);
}
