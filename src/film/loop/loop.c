#include "film/loop/loop.h"

#include "base/util.h"
#include "film/loop/flow.h"

/* The span before the first period, as a share of the whole fractal's. Rows of bars all move up by
 * one when a bar just fills the view, and this keeps that moment away from the ends of the film. */
#define FIRST_SPAN 0.6

/* Returns the map that applies the twist of so many periods about the loop's centre. */
static Affine twist_after(const Loop *loop, double periods)
{
    Affine twist = flow_power(&loop->twist, periods);
    const Point moved = affine_apply(&twist, loop->centre);
    for (int axis = 0; axis < 3; axis++)
        twist.t[axis] = loop->centre.v[axis] - moved.v[axis];
    return twist;
}

/* If the maps f have the attractor A, then the maps g f g^-1 have the attractor g(A). */
void loop_system(const Loop *loop, const System *system, double time, System *twisted)
{
    const Affine twist = twist_after(loop, loop->depth + time);
    const Affine untwist = twist_after(loop, -(loop->depth + time));
    system_copy(twisted, system);
    for (int i = 0; i < system->count; i++) {
        const Affine inner = affine_compose(&system->maps[i].f, &untwist);
        twisted->maps[i].f = affine_compose(&twist, &inner);
    }
}

void loop_view(const Loop *loop, int dims, double time, RenderRequest *request)
{
    const Affine projection = view_projection(&loop->whole, dims);
    const Point centre = affine_apply(&projection, loop->centre);
    const double zoom = exp(loop->log_zoom * (loop->depth + time));
    request->view = loop->whole;
    view_place(&request->view, centre.v[0], centre.v[1], FIRST_SPAN * loop->whole.span / zoom);
    request->limit = min_int(loop->limit + (int)lround(loop->iterations * time), MAX_ITERATIONS);
}
