/* A dive zooms from the whole shape to a deep view. Apart from a gentle start and stop, it
 * magnifies by the same factor in every frame. */
#include "base/util.h"
#include "editor/camera.h"
#include "film/kinds/kinds.h"

#define DEFAULT_ZOOM 1e5

/* By default, a dive magnifies by this factor each second, unless that would take a time outside
 * these limits. */
#define ZOOM_PER_SECOND 6.0
#define LEAST_SECONDS 2.0
#define MOST_SECONDS 60.0

/* A dive with less depth than this is treated as a plain pan, to avoid dividing 0 by 0. */
#define LEAST_DEPTH 1e-3

static bool plan_dive(Film *film, const Export *export, Error *error)
{
    const FilmSettings *settings = &film->settings;
    if (!settings->has_depth)
        film->end.span = film->start.span / DEFAULT_ZOOM;
    const bool zooms_in = film->end.span < film->start.span;
    if (!settings->has_centre && zooms_in) {
        const Steering steering = {
            .view = film->start, .freedom = FROM_WHOLE, .cancel = export->request.cancel};
        if (!scene_steer_down(export->scene, steering, film->end.span, &film->end))
            return error_set(error, "there is nothing to dive into; give a --center");
    }
    if (!settings->limit_is_set)
        film->request.limit = scene_needed_iterations(export->scene, &film->end);
    return true;
}

/* Returns the natural logarithm of the whole dive's magnification. */
static double depth_of(const Film *film)
{
    return log(film->start.span) - log(film->end.span);
}

static int default_dive_frames(const Film *film)
{
    const double seconds_at_full_speed = depth_of(film) / log(ZOOM_PER_SECOND);
    const double seconds = seconds_at_full_speed / (1 - FILM_EASING_SHARE);
    return film_frames_in(film, clamp(seconds, LEAST_SECONDS, MOST_SECONDS));
}

/* The target drifts to the middle of the picture, as it does when the explorer dives. This returns
 * the share of the target's first offset that remains. The explorer's drift never quite ends, so it
 * is rescaled here to reach exactly 0. */
static double offset_remaining(double depth, double progress)
{
    if (fabs(depth) < LEAST_DEPTH)
        return 1 - progress;
    const double at_end = camera_drift(exp(depth));
    const double now = camera_drift(exp(depth * progress));
    return (now - at_end) / (1 - at_end);
}

static View view_at(const Film *film, double progress)
{
    if (progress <= 0)
        return film->start;
    if (progress >= 1)
        return film->end;
    const double depth = depth_of(film);
    const double remaining = offset_remaining(depth, progress);
    const Spot first_offset = view_locate(&film->start, &film->end);

    /* Centre the view on the target, and then move it back by the offset that remains. */
    View view = film->end;
    view.span = exp(log(film->start.span) - depth * progress);
    view_move(&view, (Spot){-first_offset.x * remaining, -first_offset.y * remaining}, view.span);
    return view;
}

static void set_dive_frame(const Film *film, int frame, UNUSED const Scene *scene,
                           RenderRequest *request)
{
    request->view = view_at(film, film_progress(film, frame));
}

const FilmOps DIVE_FILM = {
    .plan = plan_dive,
    .default_frames = default_dive_frames,
    .set_frame = set_dive_frame,
};
