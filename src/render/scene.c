#include "render/scene.h"

#include "base/util.h"
#include "render/renderer.h"

static const Renderer *const RENDERERS[] = {
    [KIND_IFS] = &IFS_RENDERER, [KIND_BARS] = &BARS_RENDERER, [KIND_JULIA] = &JULIA_RENDERER};
_Static_assert(COUNT(RENDERERS) == KIND_COUNT, "each kind needs its renderer");

struct Scene {
    const Renderer *renderer;
    uint64_t digest, seed;
    int maps;
    Outcome outcome;
    max_align_t state[];
};

Scene *scene_new(const System *system, uint64_t seed, Error *error)
{
    const Renderer *renderer = RENDERERS[system->head.kind];
    Scene *scene = calloc(1, sizeof *scene + renderer->size);
    if (!scene)
        error_no_memory(error);
    if (!scene || !renderer->init(scene->state, system, seed, error)) {
        free(scene);
        return NULL;
    }
    *scene = (Scene){renderer, system_digest(system), seed, system->count, {0}};
    return scene;
}

void scene_free(Scene *scene)
{
    if (scene && scene->renderer->release)
        scene->renderer->release(scene->state);
    free(scene);
}

uint64_t scene_digest(const Scene *scene)
{
    return scene->digest;
}

int scene_layers(const Scene *scene, const RenderRequest *request)
{
    return request_layers(request, scene->maps);
}

void scene_bounds(const Scene *scene, const View *view, Range box[2])
{
    scene->renderer->bounds(scene->state, view, box);
}

bool scene_measure(const System *system, uint64_t seed, const View *view, Range box[2],
                   Error *error)
{
    Scene *scene = scene_new(system, seed, error);
    if (!scene)
        return false;
    scene_bounds(scene, view, box);
    scene_free(scene);
    return true;
}

void scene_solid_bounds(const Scene *scene, Range box[3])
{
    Range side[2]; /* after a quarter turn, z points to the right */
    scene_bounds(scene, &(View){0}, box);
    scene_bounds(scene, &(View){.yaw = 90}, side);
    box[2] = side[0];
}

void scene_stage_bounds(const Scene *scene, const View *view, Range box[2])
{
    scene_bounds(scene, view, box);
    if (scene->renderer->widen_for_stages)
        scene->renderer->widen_for_stages(scene->state, view, box);
}

bool scene_has_chart(const Scene *scene, Range box[2], Spot *here)
{
    if (scene->renderer->chart)
        scene->renderer->chart_place(scene->state, box, here);
    return scene->renderer->chart != NULL;
}

Work scene_chart(const Scene *scene, const RenderRequest *request, Grid *grid)
{
    if (!grid_shape(grid, request->width, 0, request->height, 1))
        return WORK_NO_MEMORY;
    scene->renderer->chart(request, grid);
    return WORK_DONE;
}

Facts scene_facts(const Scene *scene)
{
    Facts facts = {0};
    scene->renderer->facts(scene->state, &facts);
    return facts;
}

DepthLimit scene_depth_limit(const Scene *scene, double fitted_span)
{
    return scene->renderer->depth_limit(scene->state, fitted_span);
}

Work scene_render(Scene *scene, const RenderRequest *request, int top, int rows, Grid *grid)
{
    if (!grid_shape(grid, request->width, top, rows, scene_layers(scene, request)))
        return WORK_NO_MEMORY;
    return scene->renderer->render(scene->state, request, grid, &scene->outcome);
}

const Outcome *scene_outcome(const Scene *scene)
{
    return &scene->outcome;
}

bool scene_steer(Scene *scene, const Steering *steering, View *target)
{
    return scene->renderer->steer(scene->state, steering, target);
}

bool scene_steer_down(Scene *scene, Steering steering, double span, View *view)
{
    Range box[2];
    View whole = steering.view;
    scene_bounds(scene, &whole, box);
    view_fit(&whole, box, 1);
    steering.view.span = lesser(steering.view.span, whole.span);
    while (!scene_steer(scene, &steering, view)) {
        if (view_equal(&steering.view, &whole) || cancel_requested(&steering.cancel, 0))
            return false;
        if (steering.view.span == whole.span)
            steering.view = whole;
        else /* half of the way out, in doublings, or all of it */
            steering.view.span =
                lesser(32 * sqrt(steering.view.span) * sqrt(whole.span), whole.span);
    }
    for (steering.freedom = IN_VIEW; view->span > span;) {
        steering.view = *view;
        if (!scene_steer(scene, &steering, view))
            return false;
    }
    MPFR_DECL_INIT(value, COORDINATE_BITS);
    view->span = span;
    for (int axis = 0; axis < 2; axis++) { /* to no more digits than that span needs */
        view_get_coordinate(view, axis, value);
        view_set_coordinate(view, axis, value);
    }
    return true;
}

int scene_fitting_limit(const Scene *scene, const View *view)
{
    return scene->renderer->fitting_limit ? scene->renderer->fitting_limit(scene->state, view) : 0;
}

void scene_orbit(const Scene *scene, const View *view, DotTaker *take, void *context)
{
    scene->renderer->orbit(scene->state, view, (Rng){scene->seed}, take, context);
}

bool scene_has_dots(const Scene *scene)
{
    return scene->renderer->dots != NULL;
}

Work scene_dots(const Scene *scene, DotTaker *take, void *context)
{
    return scene->renderer->dots(scene->state, take, context);
}

int scene_outline(const Scene *scene, const Affine *f, const View *view, Segment edges[BOX_EDGES])
{
    return scene->renderer->outline ? scene->renderer->outline(scene->state, f, view, edges) : 0;
}

Work scene_drop_anchor(Scene *scene, const View *view, const Cancellation *cancel, Anchor *anchor,
                       bool *found)
{
    *found = false;
    return scene->renderer->drop_anchor
               ? scene->renderer->drop_anchor(scene->state, view, cancel, anchor, found)
               : WORK_DONE;
}

bool scene_follow_anchor(const Scene *scene, const Anchor *anchor, View *view)
{
    return scene->renderer->follow_anchor &&
           scene->renderer->follow_anchor(scene->state, anchor, view);
}
