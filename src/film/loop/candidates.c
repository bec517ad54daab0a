#include "film/loop/candidates.h"

#include "base/util.h"

/* A period that magnifies more than this makes a hurried film. It costs HURRY_COST for each further
 * factor of e. */
#define CALM_ZOOM 6.0
#define HURRY_COST 0.6

/* The cost of lying a whole fractal's height from where the user asked. It is so high that a place
 * a tenth of that height away loses to any fair loop on the spot. */
#define DISTANCE_COST 30.0

/* Centres are the same if they differ by less than this fraction of the fractal's height. */
#define SAME_CENTRE 1e-7

static double cost_of_place(const Candidates *candidates, const Loop *loop)
{
    const View *wanted = candidates->wanted;
    if (!wanted)
        return 0;
    const Affine projection = view_projection(wanted, candidates->system->head.dims);
    const Point centre = affine_apply(&projection, loop->centre);
    const double distance =
        hypot(centre.v[0] - view_coordinate(wanted, 0), centre.v[1] - view_coordinate(wanted, 1));
    return DISTANCE_COST * distance / candidates->whole.span;
}

static bool has_same_centre(const Loop *a, const Loop *b)
{
    for (int axis = 0; axis < 3; axis++)
        if (fabs(a->centre.v[axis] - b->centre.v[axis]) > SAME_CENTRE * a->whole.span)
            return false;
    return true;
}

/* Returns the index of the item that `offered` must beat: the one at the same centre, or else the
 * last of a full list. Returns `count` if there is simply room for it. */
static int find_rival(const Candidates *candidates, const Loop *offered)
{
    for (int i = 0; i < candidates->count; i++)
        if (has_same_centre(&candidates->items[i].loop, offered))
            return i;
    return min_int(candidates->count, MOST_CANDIDATES - 1);
}

void candidates_offer(Candidates *candidates, const Loop *loop, double cost)
{
    const double hurry = greater(loop->log_zoom - log(CALM_ZOOM), 0);
    Candidate offered = {.loop = *loop,
                         .cost = cost + HURRY_COST * hurry + cost_of_place(candidates, loop)};
    offered.loop.whole = candidates->whole;

    Candidate *items = candidates->items;
    int at = find_rival(candidates, &offered.loop);
    if (at == candidates->count)
        candidates->count++;
    else if (items[at].cost <= offered.cost)
        return;
    for (; at > 0 && items[at - 1].cost > offered.cost; at--)
        items[at] = items[at - 1];
    items[at] = offered;
}
