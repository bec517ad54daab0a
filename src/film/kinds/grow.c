/* A film of growth keeps one view, and shows more and more of the points of the chaos game. */
#include "base/util.h"
#include "film/kinds/kinds.h"

/* The points in the last frame, unless the request already has a count of points. */
enum { DEFAULT_POINTS = 200000 };

/* Web sites show a film's first frame as its preview, so that frame has enough points to show the
 * shape: one for so many pixels. But it leaves room for them to multiply LEAST_GROWTH times. */
#define PIXELS_PER_FIRST_POINT 20.0
#define LEAST_GROWTH 10.0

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

static double first_count(const RenderRequest *last)
{
    const double pixels = (double)last->width * last->height;
    return greater(lesser(pixels / PIXELS_PER_FIRST_POINT, last->count / LEAST_GROWTH), 1);
}

/* The points multiply by the same factor in every frame, which the eye sees as steady growth. */
static void set_growth_frame(const Film *film, int frame, UNUSED const Scene *scene,
                             RenderRequest *request)
{
    const double first = first_count(&film->request);
    const double growth = film->request.count / first;
    request->view = film->end;
    request->count = (int)lround(first * pow(growth, film_time(film, frame)));
}

const FilmOps GROW_FILM = {
    .plan = plan_growth,
    .default_frames = default_growth_frames,
    .set_frame = set_growth_frame,
};
