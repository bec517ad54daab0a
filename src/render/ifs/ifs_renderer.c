/* The renderers of the two kinds that are made of maps. Their state is a Plan, with its model. */
#include "base/util.h"
#include "render/ifs/address/anchor.h"
#include "render/ifs/model/bound.h"
#include "render/ifs/model/dimension.h"
#include "render/ifs/model/model_build.h"
#include "render/ifs/picture/bars.h"
#include "render/ifs/picture/dots.h"
#include "render/ifs/picture/overlap_check.h"
#include "render/ifs/picture/sample.h"
#include "render/ifs/picture/stage.h"
#include "render/ifs/steering/steer.h"
#include "render/renderer.h"

/* How many overlapping pieces are followed before lots are drawn: one for so many points of the
 * budget, which keeps planning about as dear as sampling, and within these limits for memory. */
enum { POINTS_PER_PIECE = 1024, FEWEST_PIECES = 1024, MOST_PIECES = 131072 };

/* A budget above the largest that a terminal asks for is an export's, where accuracy matters more
 * than an answer at once. That gets up to the square of this factor more pieces. */
#define TERMINAL_POINTS 8e6
#define EXPORT_FACTOR 2.25

typedef struct {
    Model model;
    Plan plan;
} Ifs;

static bool init(void *state, const System *system, uint64_t seed, Error *error)
{
    Ifs *ifs = state;
    ifs->plan.model = &ifs->model;
    return model_build(&ifs->model, system->maps, system->count, system->head.dims, seed, error);
}

static void release(void *state)
{
    Ifs *ifs = state;
    plan_free(&ifs->plan);
    model_free(&ifs->model);
}

static const Model *model_of(const void *state)
{
    return &((const Ifs *)state)->model;
}

static void bounds(const void *state, const View *view, Range box[2])
{
    const Affine projection = view_projection(view, model_of(state)->dims);
    for (int axis = 0; axis < 2; axis++)
        box[axis] = bound_visible_range(model_of(state), projection.m[axis]);
}

static void facts(const void *state, Facts *out)
{
    const Model *model = model_of(state);
    *out = (Facts){.axes = model->dims,
                   .proven = model->proven,
                   .has_dimension = true,
                   .dimension = dimension_affinity(model)};
    for (int axis = 0; axis < model->dims; axis++)
        out->box[axis] = bound_range(model, affine_identity(3).m[axis], 1e-7);
}

static DepthLimit depth_limit(const void *state, double fitted_span)
{
    if (!model_of(state)->proven)
        return (DepthLimit){fitted_span / UNPROVEN_ZOOM, SHAPE_SLACK,
                            "a map does not contract, which limits the zoom to 1e9"};
    return depth_limit_usual(fitted_span);
}

static Work render(void *state, const RenderRequest *request, Grid *grid, Outcome *outcome)
{
    Plan *plan = &((Ifs *)state)->plan;
    grid->measure = request->show == SHOW_STAGE ? MEASURE_INK : MEASURE_MASS;
    if (request->show == SHOW_STAGE)
        return stage_render(plan->model, request, grid, &outcome->sketch);
    const double factor = clamp(request->points / TERMINAL_POINTS, 1, EXPORT_FACTOR);
    const size_t full = (size_t)clamp(request->points / POINTS_PER_PIECE * factor * factor,
                                      FEWEST_PIECES, MOST_PIECES);
    const size_t cap = request->draft && model_overlaps_heavily(plan->model) ? full / 4 : full;
    Work work = plan_update(plan,
                            &(PlanRequest){request->view, request_window(request), cap,
                                           request->draft, request->layering == LAYERS_BY_MAP},
                            &request->cancel);
    if (work == WORK_DONE && !plan->checked && !request->draft) {
        work = overlap_check(plan, &request->cancel);
        plan->checked = plan->built = work == WORK_DONE;
    }
    outcome->sketch = plan->sketch;
    if (work != WORK_DONE)
        return work;
    return (request->show == SHOW_GROWTH ? dots_render : sample_render)(plan, request, grid);
}

static bool steer(void *state, const Steering *steering, View *target)
{
    return steer_to_detail(&((Ifs *)state)->plan, steering, target);
}

static void orbit(const void *state, const View *view, Rng rng, DotTaker *take, void *context)
{
    const Model *model = model_of(state);
    const Affine projection = view_projection(view, model->dims);
    Point point = model_to_world(model, model->start), seen;
    const ModelMap *part;
    do {
        part = &model->parts[model_pick(model, rng_unit(&rng))];
        point = affine_apply(&part->world, point);
        seen = affine_apply(&projection, point);
    } while (take(context, (Spot){seen.v[0], seen.v[1]}, part->map));
}

static Work list_dots(const void *state, DotTaker *take, void *context)
{
    Dots dots;
    if (!dots_start(&dots, &((const Ifs *)state)->plan))
        return WORK_NO_MEMORY;
    for (Dot dot; dots_next(&dots, &dot) && take(context, dot.spot, dot.map);)
        continue;
    dots_free(&dots);
    return WORK_DONE;
}

static int outline(const void *state, const Affine *f, const View *view, Segment *edges)
{
    return stage_outline(model_of(state), f, view, edges);
}

static Work drop_anchor(void *state, const View *view, const Cancellation *cancel, Anchor *anchor,
                        bool *found)
{
    return anchor_drop(anchor, &((Ifs *)state)->plan, view, cancel, found);
}

static bool follow_anchor(const void *state, const Anchor *anchor, View *view)
{
    return anchor_follow(anchor, model_of(state), view);
}

static void widen_for_stages(const void *state, const View *view, Range box[2])
{
    stage_widen(model_of(state), view, box);
}

const Renderer IFS_RENDERER = {sizeof(Ifs),   init,
                               bounds,        facts,
                               depth_limit,   render,
                               steer,         orbit,
                               release,       list_dots,
                               outline,       drop_anchor,
                               follow_anchor, .widen_for_stages = widen_for_stages};

static void bounds_of_bars(const void *state, const View *view, Range box[2])
{
    bounds(state, view, box);
    box[1] = (Range){0, 0};
}

static void facts_of_bars(const void *state, Facts *out)
{
    facts(state, out);
    out->axes = 1;
}

static Work render_bars(void *state, const RenderRequest *request, Grid *grid, Outcome *outcome)
{
    int level = 0;
    grid->measure = MEASURE_INK;
    const Work work = bars_render(model_of(state), request, grid, &level, &outcome->sketch);
    snprintf(outcome->caption, sizeof outcome->caption, "levels %d-%d", level,
             level + BAR_ROWS - 1);
    return work;
}

const Renderer BARS_RENDERER = {sizeof(Ifs),
                                init,
                                bounds_of_bars,
                                facts_of_bars,
                                depth_limit,
                                render_bars,
                                steer,
                                orbit,
                                release,
                                .drop_anchor = drop_anchor,
                                .follow_anchor = follow_anchor};
