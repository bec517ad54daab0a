/* This is the Renderer for the filled Julia set of z^2 + c. The other files in this folder do most
 * of the work, and are best read in this order:
 *
 *     escape_time       draws the picture
 *     floatexp, orbit   follow the view's centre with as many digits as it needs
 *     reference         lets the pixels of a deep view be iterated in doubles
 *     steer             chooses where a zoom goes
 *     chart             draws the Mandelbrot set, as a guide to choosing c
 */
#include "base/util.h"
#include "render/julia/chart.h"
#include "render/julia/escape_time.h"
#include "render/julia/orbit.h"
#include "render/julia/reference.h"
#include "render/julia/steer.h"
#include "render/renderer.h"

enum {
    WHOLE_SET_LIMIT = 160, /* enough iterations for a picture of the whole set */
    LIMIT_STEP = 10,       /* the iterations added for depth are a multiple of this */
};

/* The bounds are measured from BOUNDS_POINTS points of the chaos game. The first SETTLING_POINTS of
 * them are ignored, because they have not yet reached the set. */
enum { BOUNDS_POINTS = 2000, SETTLING_POINTS = 31 };

/* The bounds reach at least this far from 0, even for a set that is a straight line. */
#define MIN_REACH 0.1

static const Spot CHAOS_GAME_START = {2, 0};

typedef struct {
    Julia julia;
    Reference reference; /* kept from the last deep view */
} State;

static const Julia *julia_of(const void *state)
{
    return &((const State *)state)->julia;
}

static bool init(void *state, const System *system, UNUSED uint64_t seed, UNUSED Error *error)
{
    State *own = state;
    own->julia = system->head.julia;
    return true;
}

static void release(void *state)
{
    State *own = state;
    reference_free(&own->reference);
}

static Work render(void *state, const RenderRequest *request, Grid *grid, UNUSED Outcome *outcome)
{
    State *own = state;
    return escape_time_render(&own->julia, &own->reference, request, grid);
}

/* Plays one step of the chaos game, whose two maps are the inverses of z^2 + c: z becomes plus or
 * minus sqrt(z - c), at random. Repeating this draws any point to the edge of the set. Returns 0
 * for plus and 1 for minus. */
static int step_back(const Julia *julia, Spot *z, Rng *rng)
{
    const int branch = rng_below(rng, 2);
    const double complex root = csqrt(z->x - julia->re + (z->y - julia->im) * I);
    const double sign = branch == 0 ? 1 : -1;
    *z = (Spot){sign * creal(root), sign * cimag(root)};
    return branch;
}

static void orbit(const void *state, UNUSED const View *view, Rng rng, DotTaker *take,
                  void *context)
{
    Spot z = CHAOS_GAME_START;
    for (;;) {
        const int branch = step_back(julia_of(state), &z, &rng);
        if (!take(context, z, branch))
            return;
    }
}

/* The chaos game gathers on the outermost points of the set, so a short game finds its extent. The
 * set is symmetric about 0. */
static void bounds(const void *state, UNUSED const View *view, Range box[2])
{
    Rng rng = {.state = 1};
    Spot z = CHAOS_GAME_START;
    Spot reach = {MIN_REACH, MIN_REACH};
    for (int i = 0; i < BOUNDS_POINTS; i++) {
        step_back(julia_of(state), &z, &rng);
        if (i >= SETTLING_POINTS) {
            reach.x = greater(reach.x, fabs(z.x));
            reach.y = greater(reach.y, fabs(z.y));
        }
    }
    box[0] = (Range){-reach.x, reach.x};
    box[1] = (Range){-reach.y, reach.y};
}

static void facts(const void *state, Facts *out)
{
    out->axes = 2;
    bounds(state, NULL, out->box);
}

static DepthLimit depth_limit(UNUSED const void *state, double fitted_span)
{
    return depth_limit_usual(fitted_span);
}

static bool steer(void *state, const Steering *steering, View *target)
{
    return steer_to_edge(julia_of(state), steering, target);
}

/* A deep view needs some iterations to stretch it to the size of the whole set, and then as many as
 * a picture of the whole set needs. The result is never below the system's own limit. */
static int needed_iterations(const void *state, const View *view)
{
    const Julia *julia = julia_of(state);
    const int for_depth = orbit_steps_to(julia, view, 0) / LIMIT_STEP * LIMIT_STEP;
    const int for_whole_set = min_int(julia->limit, WHOLE_SET_LIMIT);
    return clamp_int(for_whole_set + for_depth, julia->limit, MAX_ITERATIONS);
}

static void place_in_chart(const void *state, Range box[2], Spot *here)
{
    chart_place(julia_of(state), box, here);
}

const Renderer JULIA_RENDERER = {
    .size = sizeof(State),
    .init = init,
    .bounds = bounds,
    .facts = facts,
    .depth_limit = depth_limit,
    .render = render,
    .steer = steer,
    .orbit = orbit,
    .release = release,
    .needed_iterations = needed_iterations,
    .chart_place = place_in_chart,
    .chart = chart_draw,
};
