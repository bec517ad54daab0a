/* A film of growth keeps one view, and shows more and more of the points of the chaos game. */
#include "base/util.h"
#include "editor/motion.h"
#include "film/kinds/kinds.h"

/* The points in the last frame, unless the request already has a count of points. */
enum { DEFAULT_POINTS = 200000 };

#define DEFAULT_SECONDS 5.0

static bool plan_growth(Film *film, UNUSED const Export *export, UNUSED Error *error)
{
    if (film->request.show != SHOW_GROWTH) {
        film->request.show = SHOW_GROWTH;
        film->request.count = DEFAULT_POINTS;
    }
    return true;
}

static int default_growth_frames(const Film *film)
{
    return film_frames_in(film, DEFAULT_SECONDS);
}

/* The film takes the same steps of growth as the explorer does. Cubing the time makes it linger on
 * the first steps, while single points can still be followed. */
static void set_growth_frame(const Film *film, int frame, UNUSED const Scene *scene,
                             RenderRequest *request)
{
    const double time = film_time(film, frame);
    const double all_steps = motion_steps_to(film->request.count);
    request->view = film->end;
    request->count = motion_grown(all_steps * time * time * time);
}

const FilmOps GROW_FILM = {
    .plan = plan_growth,
    .default_frames = default_growth_frames,
    .set_frame = set_growth_frame,
};
