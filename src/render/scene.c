#include "render/scene.h"

#include "base/number.h"
#include "base/util.h"
#include "render/ifs/bars.h"
#include "render/ifs/dots.h"
#include "render/ifs/overlap_check.h"
#include "render/ifs/sample.h"
#include "render/ifs/stage.h"
#include "render/julia/julia.h"

#define FIT_MARGIN 1.04

Scene *scene_new(const System *system, uint64_t seed, Error *error)
{
    Scene *scene = calloc(1, sizeof *scene);
    if (!scene) {
        error_no_memory(error);
        return NULL;
    }
    scene->kind = system->head.kind;
    scene->julia = system->head.julia;
    scene->maps = system->count;
    scene->seed = seed;
    scene->plan.model = &scene->model;
    if (scene->kind != KIND_JULIA &&
        !model_init(&scene->model, system->maps, system->count, system->head.dims, seed, error)) {
        free(scene);
        return NULL;
    }
    return scene;
}

void scene_free(Scene *scene)
{
    if (!scene)
        return;
    plan_free(&scene->plan);
    model_free(&scene->model);
    free(scene);
}

void scene_bounds(const Scene *scene, const View *view, Range box[2])
{
    if (scene->kind == KIND_JULIA) {
        julia_bounds(&scene->julia, box);
        return;
    }
    const Affine projection = view_projection(view, scene->model.dims);
    for (int axis = 0; axis < 2; axis++)
        box[axis] = bound_visible_range(&scene->model, projection.m[axis]);
    if (scene->kind == KIND_BARS)
        box[1] = (Range){0, 0};
}

void scene_fit(const Range box[2], double ratio, View *view)
{
    const double x = (box[0].low + box[0].high) / 2, y = (box[1].low + box[1].high) / 2;
    const double size = greater(box[1].high - box[1].low, (box[0].high - box[0].low) / ratio);
    const double distance = greater(fabs(x), fabs(y));
    const bool is_point = !(size > 1e-13 * distance && size > 1e-290);
    view_place(view, x, y,
               is_point ? greater(1, 1e-6 * distance) : number_round(size * FIT_MARGIN, 4));
}

double scene_least_span(const Scene *scene, double fitted_span, const char **why)
{
    if (scene->kind == KIND_JULIA) {
        *why = "a Julia set is drawn in doubles, and their digits end here";
        return JULIA_MIN_SPAN;
    }
    if (!scene->model.proven) {
        *why = "a map does not contract, which limits the zoom to 1e9";
        return fitted_span / UNPROVEN_ZOOM;
    }
    *why = "the zoom limit is 1e300";
    return greater(fitted_span / MAX_ZOOM, MIN_SPAN);
}

Work scene_plan(Scene *scene, const View *view, Window window, size_t cap, const Watch *watch)
{
    if (scene->planned.valid && cap == scene->planned.cap &&
        window.half[0] == scene->plan.window.half[0] && view_equal(view, &scene->planned.view))
        return WORK_DONE;
    const Work work = plan_build(&scene->plan, view, window, cap, watch);
    scene->planned.valid = work == WORK_DONE;
    scene->planned.checked = false;
    scene->planned.view = *view;
    scene->planned.cap = cap;
    return work;
}

static Work render_measure(Scene *scene, const Shot *shot, const Grid *grid)
{
    /* Beyond what a terminal asks for, accuracy matters more than an answer at once. */
    const double lavish = clamp(shot->points / 8e6, 1, 2.25);
    const size_t cap = (size_t)clamp(shot->points / 1024 * lavish * lavish, 1024, 131072);
    Work work = scene_plan(scene, &shot->view, shot_window(shot), cap, &shot->watch);
    if (work == WORK_DONE && !scene->planned.checked)
        work = overlap_check(&scene->plan, &shot->view, cap, &shot->watch);
    scene->planned.checked = work == WORK_DONE;
    scene->sketch = scene->plan.sketch;
    if (work != WORK_DONE)
        return work;
    return (shot->show == SHOW_GROWTH ? dots_render : sample_render)(&scene->plan, shot, grid);
}

Work scene_render(Scene *scene, const Shot *shot, int top, int rows, Grid *grid)
{
    if (!grid_shape(grid, shot->width, top, rows, shot_layers(shot, scene->maps)))
        return WORK_NO_MEMORY;
    switch (scene->kind) {
    case KIND_JULIA:
        grid->measure = MEASURE_ESCAPE;
        return julia_render(&scene->julia, shot, grid);
    case KIND_BARS:
        grid->measure = MEASURE_INK;
        return bars_render(&scene->model, shot, grid, &scene->level, &scene->sketch);
    default:
        grid->measure = shot->show == SHOW_STAGE ? MEASURE_INK : MEASURE_MASS;
        if (shot->show == SHOW_STAGE)
            return stage_render(&scene->model, shot, grid, &scene->sketch);
        return render_measure(scene, shot, grid);
    }
}
