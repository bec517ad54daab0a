/* This is the entry to the renderer of iterated function systems. It implements render/renderer.h
 * for the two kinds of fractal that are made of maps: the attractor itself, and rows of bars.
 *
 * The chaos game wastes every point that falls outside the view. But the attractor is the union of
 * its pieces, which are its images under words (sequences of maps), and each piece has a known
 * mass. So the renderer finds the pieces that meet the view, and draws only those. The folders are
 * best read in this order:
 *
 *     model/      checks the maps, and finds a box around the attractor and points on it
 *     descent/    splits pieces, in doubles, and drops those that miss the view
 *     deep/       carries that descent to any depth, in multiple precision
 *     picture/    lists the pieces of a view, and draws them
 *     address/    finds the word that leads to a view, for anchoring and colouring
 *     steering/   chooses where a zoom should go
 */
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

/* A plan follows one overlapping piece for every POINTS_PER_PIECE points of the budget before it
 * samples them at random. That keeps planning about as costly as drawing. The number is kept from
 * FEWEST_PIECES to MOST_PIECES, which bounds memory. */
enum { POINTS_PER_PIECE = 1024, FEWEST_PIECES = 1024, MOST_PIECES = 131072 };

/* A draft of heavily overlapping maps follows this many times fewer pieces. */
enum { DRAFT_DIVISOR = 4 };

/* A budget above TERMINAL_POINTS, the most that a terminal asks for, belongs to an export, where
 * accuracy matters more than speed. An export gets up to EXPORT_FACTOR^2 times as many pieces. */
#define TERMINAL_POINTS 8e6
#define EXPORT_FACTOR 2.25

/* The extent that is reported among the facts is accurate to this fraction of the attractor's
 * size. */
#define FACTS_TOLERANCE 1e-7

/* The state that each function below receives. */
typedef struct {
    Model model;
    Plan plan; /* of the last view */
} Ifs;

static const Model *model_of(const void *state)
{
    const Ifs *ifs = state;
    return &ifs->model;
}

static bool init(void *state, const System *system, uint64_t seed, Error *error)
{
    Ifs *ifs = state;
    ifs->plan.model = &ifs->model; /* the scene has set the rest of the plan to zero */
    return model_build(&ifs->model, system->maps, system->count, system->head.dims, seed, error);
}

static void release(void *state)
{
    Ifs *ifs = state;
    plan_free(&ifs->plan);
    model_free(&ifs->model);
}

static void bounds(const void *state, const View *view, Range box[2])
{
    const Model *model = model_of(state);
    const Affine projection = view_projection(view, model->dims);
    for (int axis = 0; axis < 2; axis++)
        box[axis] = bound_visible_range(model, projection.m[axis]);
}

static void facts(const void *state, Facts *out)
{
    const Model *model = model_of(state);
    *out = (Facts){.axes = model->dims,
                   .proven = model->proven,
                   .has_dimension = true,
                   .dimension = dimension_affinity(model)};
    const Affine identity = affine_identity(3);
    for (int axis = 0; axis < model->dims; axis++)
        out->box[axis] = bound_range(model, identity.m[axis], FACTS_TOLERANCE);
}

static DepthLimit depth_limit(const void *state, double fitted_span)
{
    if (model_of(state)->proven)
        return depth_limit_usual(fitted_span);
    return (DepthLimit){.span = fitted_span / UNPROVEN_ZOOM,
                        .slack = SHAPE_SLACK,
                        .why = "a map does not contract, which limits the zoom to 1e9"};
}

/* How many overlapping pieces the plan for this request may follow. */
static size_t piece_cap(const Model *model, const RenderRequest *request)
{
    const double factor = clamp(request->points / TERMINAL_POINTS, 1, EXPORT_FACTOR);
    const double wanted = request->points / POINTS_PER_PIECE * factor * factor;
    const size_t cap = (size_t)clamp(wanted, FEWEST_PIECES, MOST_PIECES);
    if (request->draft && model_overlaps_heavily(model))
        return cap / DRAFT_DIVISOR;
    return cap;
}

/* Brings the plan to the requested view. Unless a draft will do, it also checks whether random
 * sampling has spoiled the plan. */
static Work prepare_plan(Plan *plan, const RenderRequest *request)
{
    const PlanRequest plan_request = {.view = request->view,
                                      .window = request_window(request),
                                      .cap = piece_cap(plan->model, request),
                                      .draft = request->draft,
                                      .skip_common_prefix = request->layering == LAYERS_BY_MAP};
    Work work = plan_update(plan, &plan_request, &request->cancel);
    if (work == WORK_DONE && !plan->checked && !request->draft) {
        work = overlap_check(plan, &request->cancel);
        /* A check that is interrupted leaves the plan to be built again. */
        plan->built = work == WORK_DONE;
        plan->checked = plan->built;
    }
    return work;
}

static Work render(void *state, const RenderRequest *request, Grid *grid, Outcome *outcome)
{
    Ifs *ifs = state;
    if (request->show == SHOW_STAGE) {
        grid->measure = MEASURE_INK;
        return stage_render(&ifs->model, request, grid, &outcome->sketch);
    }
    grid->measure = MEASURE_MASS;
    const Work work = prepare_plan(&ifs->plan, request);
    outcome->sketch = ifs->plan.sketch;
    if (work != WORK_DONE)
        return work;
    if (request->show == SHOW_GROWTH)
        return dots_render(&ifs->plan, request, grid);
    return sample_render(&ifs->plan, request, grid);
}

static bool steer(void *state, const Steering *steering, View *target)
{
    Ifs *ifs = state;
    return steer_to_detail(&ifs->plan, steering, target);
}

/* Plays the plain chaos game in world coordinates, until `take` wants no more points. */
static void orbit(const void *state, const View *view, Rng rng, DotTaker *take, void *context)
{
    const Model *model = model_of(state);
    const Affine projection = view_projection(view, model->dims);
    Point point = model_to_world(model, model->start);
    bool wants_more = true;
    while (wants_more) {
        const ModelMap *map = &model->maps[model_pick(model, rng_unit(&rng))];
        point = affine_apply(&map->world, point);
        const Point projected = affine_apply(&projection, point);
        wants_more = take(context, (Spot){projected.v[0], projected.v[1]}, map->row);
    }
}

/* Gives points in the view of the last plan, until `take` wants no more or none can be found. */
static Work list_dots(const void *state, DotTaker *take, void *context)
{
    const Ifs *ifs = state;
    Dots dots;
    if (!dots_start(&dots, &ifs->plan))
        return WORK_NO_MEMORY;
    Dot dot;
    while (dots_next(&dots, &dot))
        if (!take(context, dot.spot, dot.colour_row))
            break;
    dots_free(&dots);
    return WORK_DONE;
}

static Work polygons(const void *state, const RenderRequest *request, PolygonTaker *take,
                     void *context, bool *sketch)
{
    return stage_polygons(model_of(state), request, take, context, sketch);
}

static int outline(const void *state, const Affine *f, const View *view, Segment *edges)
{
    return stage_outline(model_of(state), f, view, edges);
}

static Work drop_anchor(void *state, const View *view, const Cancellation *cancel, Anchor *anchor,
                        bool *found)
{
    Ifs *ifs = state;
    return anchor_drop(anchor, &ifs->plan, view, cancel, found);
}

static bool follow_anchor(const void *state, const Anchor *anchor, View *view)
{
    return anchor_follow(anchor, model_of(state), view);
}

static void widen_for_stages(const void *state, const View *view, Range box[2])
{
    stage_widen(model_of(state), view, box);
}

const Renderer IFS_RENDERER = {
    .size = sizeof(Ifs),
    .init = init,
    .bounds = bounds,
    .facts = facts,
    .depth_limit = depth_limit,
    .render = render,
    .steer = steer,
    .orbit = orbit,
    .release = release,
    .dots = list_dots,
    .polygons = polygons,
    .show_with_polygons = SHOW_STAGE,
    .outline = outline,
    .drop_anchor = drop_anchor,
    .follow_anchor = follow_anchor,
    .widen_for_stages = widen_for_stages,
};

/* Bars show only x, so they have no extent in y. */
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

static Work polygons_of_bars(const void *state, const RenderRequest *request, PolygonTaker *take,
                             void *context, bool *sketch)
{
    return bars_polygons(model_of(state), request, take, context, sketch);
}

const Renderer BARS_RENDERER = {
    .size = sizeof(Ifs),
    .init = init,
    .bounds = bounds_of_bars,
    .facts = facts_of_bars,
    .depth_limit = depth_limit,
    .render = render_bars,
    .polygons = polygons_of_bars,
    .show_with_polygons = SHOW_WHOLE,
    .steer = steer,
    .orbit = orbit,
    .release = release,
    .drop_anchor = drop_anchor,
    .follow_anchor = follow_anchor,
};
