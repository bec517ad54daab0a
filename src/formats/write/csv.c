/* One orbit of the chaos game, in world coordinates. */
#include "base/number.h"
#include "formats/write/writers.h"
#include "render/julia/julia.h"

enum { DEFAULT_POINTS = 50000, WARM_UP = 100, WATCH_POINTS = 4096 };

typedef struct {
    const Export *job;
    Affine projection;
    Point point;
    Spot spot;
    Rng rng;
} Orbit;

/* Sets `spot`, and returns the map that led there. */
static int step(Orbit *orbit)
{
    const Scene *scene = orbit->job->scene;
    if (scene->kind == KIND_JULIA)
        return julia_step_back(&scene->julia, &orbit->spot, &orbit->rng);
    const Part *part = &scene->model.parts[model_pick(&scene->model, rng_unit(&orbit->rng))];
    orbit->point = affine_apply(&part->world, orbit->point);
    const Point seen = affine_apply(&orbit->projection, orbit->point);
    orbit->spot = (Spot){seen.v[0], seen.v[1]};
    return part->map;
}

Work write_csv(Buffer *out, const Export *job)
{
    const Model *model = &job->scene->model;
    const Shot *shot = &job->shot;
    Orbit orbit = {job,
                   view_projection(&shot->view, job->document->system.head.dims),
                   model_to_world(model, model->start),
                   {2, 0},
                   {job->scene->seed}};
    const double wanted = shot->show == SHOW_GROWTH ? shot->count
                          : shot->points > 0        ? shot->points
                                                    : DEFAULT_POINTS;
    for (int i = 0; i < WARM_UP; i++)
        step(&orbit);
    buffer_put(out, "x,y,map\n");
    for (uint64_t i = 0; i < (uint64_t)wanted; i++) {
        const int map = step(&orbit);
        buffer_print(out, "%s,%s,%d\n", number_text(orbit.spot.x).text,
                     number_text(orbit.spot.y).text, map + 1);
        if (i % WATCH_POINTS == 0 &&
            (out->failure || watch_stops(&shot->watch, (double)i / wanted)))
            return WORK_STOPPED;
    }
    return WORK_DONE;
}
