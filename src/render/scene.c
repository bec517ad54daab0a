/* Most of these functions pass the call on to the Renderer for the system's kind, and supply the
 * answer themselves when that renderer leaves an optional function out. */
#include "render/scene.h"

#include "base/util.h"
#include "render/renderer.h"

static const Renderer *const RENDERERS[] = {
    [KIND_IFS] = &IFS_RENDERER,
    [KIND_BARS] = &BARS_RENDERER,
    [KIND_JULIA] = &JULIA_RENDERER,
};
_Static_assert(COUNT(RENDERERS) == KIND_COUNT, "each kind needs its renderer");

/* A search that finds nothing tries again with a larger span: this factor times the geometric mean
 * of its own span and the span of the whole fractal. */
#define EXTRA_WIDENING 32

struct Scene {
    const Renderer *renderer;
    uint64_t digest, seed;
    int map_count;
    Outcome outcome;
    max_align_t state[]; /* the renderer's own memory, of `renderer->size` bytes */
};

Scene *scene_new(const System *system, uint64_t seed, Error *error)
{
    const Renderer *renderer = RENDERERS[system->head.kind];
    Scene *scene = calloc(1, sizeof *scene + renderer->size);
    if (!scene) {
        error_no_memory(error);
        return NULL;
    }
    if (!renderer->init(scene->state, system, seed, error)) {
        free(scene);
        return NULL;
    }
    scene->renderer = renderer;
    scene->digest = system_digest(system);
    scene->seed = seed;
    scene->map_count = system->count;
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

int scene_layer_count(const Scene *scene, const RenderRequest *request)
{
    return request_layer_count(request, scene->map_count);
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
    const View from_front = {0};
    const View from_side = {.yaw = 90}; /* after a quarter turn, z points to the right */
    Range side[2];
    scene_bounds(scene, &from_front, box);
    scene_bounds(scene, &from_side, side);
    box[2] = side[0];
}

void scene_stage_bounds(const Scene *scene, const View *view, Range box[2])
{
    scene_bounds(scene, view, box);
    if (scene->renderer->widen_for_stages)
        scene->renderer->widen_for_stages(scene->state, view, box);
}

bool scene_chart_place(const Scene *scene, Range box[2], Spot *here)
{
    if (!scene->renderer->chart)
        return false;
    scene->renderer->chart_place(scene->state, box, here);
    return true;
}

Work scene_chart(const Scene *scene, const RenderRequest *request, Grid *grid)
{
    if (!grid_resize(grid, request->width, 0, request->height, 1))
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
    if (!grid_resize(grid, request->width, top, rows, scene_layer_count(scene, request)))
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

/* Like scene_steer, but widens the view after each failure. The last try is with the view of the
 * whole fractal. */
static bool steer_or_widen(Scene *scene, Steering steering, View *target)
{
    Range box[2];
    View whole = steering.view;
    scene_bounds(scene, &whole, box);
    view_fit(&whole, box, 1);

    View *searched = &steering.view;
    searched->span = lesser(searched->span, whole.span);
    while (!scene_steer(scene, &steering, target)) {
        if (view_equal(searched, &whole) || cancel_requested(&steering.cancel, 0))
            return false;
        if (searched->span == whole.span) {
            *searched = whole; /* the view was wide enough, but centred in the wrong place */
        } else {
            const double wider = EXTRA_WIDENING * sqrt(searched->span) * sqrt(whole.span);
            searched->span = lesser(wider, whole.span);
        }
    }
    return true;
}

/* Drops the digits of the view's centre that its span does not need. Reading each coordinate and
 * writing it back does so, because view_set_coordinate rounds to suit the present span. */
static void round_centre(View *view)
{
    MPFR_DECL_INIT(value, COORDINATE_BITS);
    for (int axis = 0; axis < 2; axis++) {
        view_get_coordinate(view, axis, value);
        view_set_coordinate(view, axis, value);
    }
}

bool scene_steer_down(Scene *scene, Steering steering, double span, View *view)
{
    if (!steer_or_widen(scene, steering, view))
        return false;

    /* Each target is good only down to its own span, so the next search starts from there. */
    steering.freedom = IN_VIEW;
    while (view->span > span) {
        steering.view = *view;
        if (!scene_steer(scene, &steering, view))
            return false;
    }
    view->span = span;
    round_centre(view);
    return true;
}

int scene_needed_iterations(const Scene *scene, const View *view)
{
    if (!scene->renderer->needed_iterations)
        return 0;
    return scene->renderer->needed_iterations(scene->state, view);
}

void scene_orbit(const Scene *scene, const View *view, DotTaker *take, void *context)
{
    scene->renderer->orbit(scene->state, view, (Rng){.state = scene->seed}, take, context);
}

bool scene_has_dots(const Scene *scene)
{
    return scene->renderer->dots != NULL;
}

Work scene_dots(const Scene *scene, DotTaker *take, void *context)
{
    return scene->renderer->dots(scene->state, take, context);
}

bool scene_has_polygons(const Scene *scene, const RenderRequest *request)
{
    return scene->renderer->polygons && request->show == scene->renderer->show_with_polygons;
}

Work scene_polygons(const Scene *scene, const RenderRequest *request, PolygonTaker *take,
                    void *context, bool *sketch)
{
    return scene->renderer->polygons(scene->state, request, take, context, sketch);
}

int scene_outline(const Scene *scene, const Affine *f, const View *view, Segment edges[BOX_EDGES])
{
    if (!scene->renderer->outline)
        return 0;
    return scene->renderer->outline(scene->state, f, view, edges);
}

Work scene_drop_anchor(Scene *scene, const View *view, const Cancellation *cancel, Anchor *anchor,
                       bool *found)
{
    *found = false;
    if (!scene->renderer->drop_anchor)
        return WORK_DONE;
    return scene->renderer->drop_anchor(scene->state, view, cancel, anchor, found);
}

bool scene_follow_anchor(const Scene *scene, const Anchor *anchor, View *view)
{
    if (!scene->renderer->follow_anchor)
        return false;
    return scene->renderer->follow_anchor(scene->state, anchor, view);
}
