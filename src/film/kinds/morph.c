/* A morph changes one system into another. film/morph.h works out the systems in between, and this
 * file chooses the views.
 *
 * Unless the user placed the view, it must follow the changing shape. Fitting each frame separately
 * would make the picture jerk. So the shape's bounding box is measured in advance at several
 * keyframes, and each frame is fitted to a smooth average of the boxes near it. */
#include <string.h>

#include "base/util.h"
#include "film/kinds/kinds.h"

enum { LAST_KEYFRAME = MORPH_KEYFRAMES - 1 };

/* Averaging alone could crop the shape where it is largest. So each box is first widened to hold
 * the boxes of this many keyframes on either side. */
enum { WIDENING_REACH = 2 };

/* The distance, in keyframes, at which a box's weight in the average has fallen to 1 / e. */
#define SMOOTHING_REACH 2.5

#define DEFAULT_SECONDS 5.0

/* Returns the starting view, turned part of the way to the final angles by the shorter way round.
 */
static View turned_view(const Film *film, double progress)
{
    View view = film->start;
    view.yaw += progress * remainder(film->end.yaw - view.yaw, 360);
    view.pitch += progress * remainder(film->end.pitch - view.pitch, 360);
    return view;
}

/* `system` is working space. */
static bool measure_keyframe(Film *film, int keyframe, System *system, Error *error)
{
    const double progress = (double)keyframe / LAST_KEYFRAME;
    morph_at(&film->morph, progress, system);
    Scene *scene = scene_new(system, film->settings.seed, error);
    if (!scene)
        return false;
    const View view = turned_view(film, progress);
    film_bounds(film, scene, &view, film->boxes[keyframe]);
    scene_free(scene);
    return true;
}

/* Cancellation leaves some keyframes unmeasured, but is not a failure. */
static bool measure_keyframes(Film *film, const Cancellation *cancel, Error *error)
{
    System *system = malloc(sizeof *system);
    if (!system)
        return error_no_memory(error);
    bool good = true;
    for (int keyframe = 0; keyframe < MORPH_KEYFRAMES && good; keyframe++) {
        if (cancel_requested(cancel, 0))
            break;
        good = measure_keyframe(film, keyframe, system, error);
    }
    free(system);
    return good;
}

static bool plan_morph(Film *film, const Export *export, Error *error)
{
    const System *from = &film->document->system;
    const System *to = &film->settings.to->system;
    const View unturned = {0};
    Range from_box[2], to_box[2];
    if (!scene_measure(to, film->settings.seed, &unturned, to_box, error))
        return false;
    scene_bounds(export->scene, &unturned, from_box);
    const Range *const boxes[2] = {from_box, to_box};
    const bool overlaid = !film->document->placed;
    morph_plan(&film->morph, from, to, boxes, overlaid);

    /* Only the angles of the final view are used. Between two 3D systems, they do not change. */
    const bool both_3d = from->head.dims == 3 && to->head.dims == 3;
    film->end = both_3d ? film->start : film->settings.to->view;
    return measure_keyframes(film, &export->request.cancel, error);
}

static int default_morph_frames(const Film *film)
{
    return film_frames_in(film, DEFAULT_SECONDS);
}

static Range widened_range(const Film *film, int keyframe, int axis)
{
    const int first = max_int(keyframe - WIDENING_REACH, 0);
    const int last = min_int(keyframe + WIDENING_REACH, LAST_KEYFRAME);
    Range range = film->boxes[keyframe][axis];
    for (int neighbour = first; neighbour <= last; neighbour++)
        range_unite(&range, film->boxes[neighbour][axis]);
    return range;
}

/* A bell curve about `position`, which counts keyframes and may lie between two. */
static double closeness(int keyframe, double position)
{
    return exp(-pow((keyframe - position) / SMOOTHING_REACH, 2));
}

/* Returns the range along one axis that a frame should show, as a weighted mean of widened boxes.
 * The first and last frames should be fitted just as stills would be. So towards either end of the
 * film, the exact box of that end takes over. */
static Range smoothed_range(const Film *film, double progress, int axis)
{
    const double position = progress * LAST_KEYFRAME;
    const int nearer_end = progress < 0.5 ? 0 : LAST_KEYFRAME;
    const double share_of_end = exp(-lesser(position, LAST_KEYFRAME - position));
    double total_closeness = 0;
    for (int keyframe = 0; keyframe < MORPH_KEYFRAMES; keyframe++)
        total_closeness += closeness(keyframe, position);

    Range mean = {0};
    for (int keyframe = 0; keyframe < MORPH_KEYFRAMES; keyframe++) {
        const Range wide = widened_range(film, keyframe, axis);
        const Range exact = film->boxes[keyframe][axis];
        const double wide_weight =
            (1 - share_of_end) * closeness(keyframe, position) / total_closeness;
        const double exact_weight = keyframe == nearer_end ? share_of_end : 0;
        mean.low += wide_weight * wide.low + exact_weight * exact.low;
        mean.high += wide_weight * wide.high + exact_weight * exact.high;
    }
    return mean;
}

static void set_morph_system(const Film *film, int frame, System *system)
{
    morph_at(&film->morph, film_progress(film, frame), system);
}

static void set_morph_frame(const Film *film, int frame, UNUSED const Scene *scene,
                            RenderRequest *request)
{
    const double progress = film_progress(film, frame);
    View view = turned_view(film, progress);
    if (film->document->placed) {
        memcpy(view.centre, film->document->view.centre, sizeof view.centre);
        view.span = film->document->view.span;
    } else {
        const Range box[2] = {smoothed_range(film, progress, 0), smoothed_range(film, progress, 1)};
        view_fit(&view, box, film->ratio);
    }
    request->view = view;
}

const FilmOps MORPH_FILM = {
    .plan = plan_morph,
    .default_frames = default_morph_frames,
    .set_system = set_morph_system,
    .set_frame = set_morph_frame,
};
