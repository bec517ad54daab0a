#include "film/plan.h"

#include "base/util.h"

double film_time(const Film *film, int frame)
{
    return film->settings.frames > 1 ? (double)frame / (film->settings.frames - 1) : 1;
}

/* Returns the progress at a time in the first half of a film. The speed rises steadily from 0, and
 * then stays at the value that makes the whole distance 1. */
static double eased_start(double time)
{
    const double ramp = FILM_EASING_SHARE;
    const double distance = time < ramp ? time * time / (2 * ramp) : time - ramp / 2;
    return distance / (1 - ramp);
}

double film_progress(const Film *film, int frame)
{
    const double time = film_time(film, frame);
    return time < 0.5 ? eased_start(time) : 1 - eased_start(1 - time);
}

int film_frames_in(const Film *film, double seconds)
{
    return (int)lround(seconds * film->settings.fps);
}

void film_bounds(const Film *film, const Scene *scene, const View *view, Range box[2])
{
    if (film->request.show == SHOW_STAGE)
        scene_stage_bounds(scene, view, box);
    else
        scene_bounds(scene, view, box);
}

void film_fit_start(Film *film, const Scene *scene)
{
    Range box[2];
    film_bounds(film, scene, &film->start, box);
    view_fit(&film->start, box, film->ratio);
}
