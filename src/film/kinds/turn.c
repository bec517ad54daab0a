/* A turn shows a 3D system going once round, in a film that can be played as a loop.
 *
 * A view's angles turn the system about the origin, which may be far from the shape. So each frame
 * also moves the view, to keep a pivot at the same place in the picture. The pivot is the middle of
 * the shape or, in a deep view, the part of the shape that is in view. */
#include "base/util.h"
#include "editor/camera.h"
#include "film/kinds/kinds.h"

#define DEFAULT_SECONDS 6.0

/* To fit the view, the shape is measured at angles that are this many degrees apart. */
enum { MEASURING_STEP = 10 };

/* Returns where the shape's middle lies along the picture's axes, when turned as `view` is. */
static Point projected_middle(const Film *film, const View *view)
{
    const Affine projection = view_projection(view, 3);
    return affine_apply(&projection, film->middle);
}

/* Fits the view so that the shape stays within it at every angle, with no change of size. */
static void fit_all_angles(Film *film, const Scene *scene)
{
    Range reach[2] = {{0}}; /* how far the shape ever extends from its middle */
    for (int yaw = 0; yaw < 360; yaw += MEASURING_STEP) {
        const View view = {.yaw = yaw, .pitch = film->end.pitch};
        const Point middle = projected_middle(film, &view);
        Range box[2];
        film_bounds(film, scene, &view, box);
        for (int axis = 0; axis < 2; axis++) {
            const Range about_middle = {box[axis].low - middle.v[axis],
                                        box[axis].high - middle.v[axis]};
            range_unite(&reach[axis], about_middle);
        }
    }
    const Point pivot = projected_middle(film, &film->end);
    Range box[2];
    for (int axis = 0; axis < 2; axis++)
        box[axis] = (Range){reach[axis].low + pivot.v[axis], reach[axis].high + pivot.v[axis]};
    view_fit(&film->end, box, film->ratio);
}

static bool plan_turn(Film *film, const Export *export, Error *error)
{
    Range solid[3];
    scene_solid_bounds(export->scene, solid);
    for (int axis = 0; axis < 3; axis++)
        film->middle.v[axis] = (solid[axis].low + solid[axis].high) / 2;
    if (!film->document->placed) {
        fit_all_angles(film, export->scene);
        return true;
    }
    const double zoom = film->start.span / film->end.span;
    if (zoom <= FOLLOW_ZOOM)
        return true;
    const Work work = scene_drop_anchor(export->scene, &film->end, &export->request.cancel,
                                        &film->anchor, &film->anchored);
    return work != WORK_NO_MEMORY || error_no_memory(error);
}

static int default_turn_frames(const Film *film)
{
    return film_frames_in(film, DEFAULT_SECONDS);
}

/* The first frame has the view film->end, and the last frame stops one step short of it. */
static void set_turn_frame(const Film *film, int frame, const Scene *scene, RenderRequest *request)
{
    View view = film->end;
    view.yaw = remainder(view.yaw + 360.0 * frame / film->settings.frames, 360);
    if (film->anchored) {
        scene_follow_anchor(scene, &film->anchor, &view);
    } else {
        const Point from = projected_middle(film, &film->end);
        const Point to = projected_middle(film, &view);
        const Spot shift = {(to.v[0] - from.v[0]) / view.span, (to.v[1] - from.v[1]) / view.span};
        view_move(&view, shift, view.span);
    }
    view.span = film->end.span; /* following an anchor may have changed it */
    request->view = view;
}

const FilmOps TURN_FILM = {
    .plan = plan_turn,
    .default_frames = default_turn_frames,
    .set_frame = set_turn_frame,
};
