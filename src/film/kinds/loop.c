/* A loop zooms by one period of a fractal that repeats itself, so that its last frame leads into
 * its first. film/loop/loop.h explains how. */
#include "base/util.h"
#include "film/kinds/kinds.h"
#include "film/loop/search.h"
#include "film/loop/unroll.h"
#include "system/kind.h"

/* By default, a loop magnifies by this factor each second, unless that would take longer than
 * MOST_SECONDS. That limit keeps a GIF of the default size under the 5 MB that many sites allow. */
#define ZOOM_PER_SECOND 2.0
#define MOST_SECONDS 2.0

/* The last frame stops one step short of a whole period. */
static double time_of(const Film *film, int frame)
{
    return (double)frame / film->settings.frames;
}

static bool plan_loop(Film *film, const Export *export, Error *error)
{
    const System *system = &film->document->system;
    film->request.show = SHOW_WHOLE; /* neither growth nor stages repeat */
    film_fit_start(film, export->scene);
    const LoopSearch search = {.system = system,
                               .scene = export->scene,
                               .whole = film->start,
                               .wanted = film->settings.has_centre ? &film->document->view : NULL,
                               .ratio = film->ratio,
                               .seed = film->settings.seed,
                               .cancel = export->request.cancel};
    if (!loop_search(&search, &film->loop, error))
        return false;
    loop_view(&film->loop, system->head.dims, 0, &film->request);
    return true;
}

static int default_loop_frames(const Film *film)
{
    const double seconds = film->loop.log_zoom / log(ZOOM_PER_SECOND);
    return film_frames_in(film, lesser(seconds, MOST_SECONDS));
}

static void set_loop_system(const Film *film, int frame, System *system)
{
    loop_system(&film->loop, &film->document->system, time_of(film, frame), system);

    /* Bars keep one colour at any depth, and a Julia set has no maps. */
    const bool colours_change = film->request.layering == LAYERS_BY_MAP && kind_axes(system) > 1;
    if (colours_change)
        loop_unroll(&film->loop, film->request.view.span / exp(film->loop.log_zoom), system);
}

static void set_loop_frame(const Film *film, int frame, UNUSED const Scene *scene,
                           RenderRequest *request)
{
    loop_view(&film->loop, film->document->system.head.dims, time_of(film, frame), request);
}

const FilmOps LOOP_FILM = {
    .plan = plan_loop,
    .default_frames = default_loop_frames,
    .set_system = set_loop_system,
    .set_frame = set_loop_frame,
};
