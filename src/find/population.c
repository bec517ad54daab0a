#include "find/population.h"

#include <stddef.h>

#include "find/attractor/polish.h"

/* A member whose cost is higher by this much is picked about a third as often. */
#define PICKING_SPREAD 0.06

/* What it costs to have too few or too many edges, for each factor of e. */
#define RAGGEDNESS_PRICE 0.3

/* The gross flaws (see Likeness) that an exact match may have. At the fine detail even the true
 * maps have a few, where the picture's own points ran thin. */
#define EXACT_WHEN_STANDARD 0.02
#define EXACT_WHEN_FINE 0.06

/* Each map adds `per_map` to the error. That is much for an exact match, which should have the
 * fewest maps, and little for a leaf, which needs many. */
typedef struct {
    double per_map;
    double power; /* the error is also multiplied by this power of the number of maps */
} MapPrice;

/* At the fine detail, spare maps could win by imitating the pen with which the picture was drawn.
 */
static const MapPrice USUAL_PRICE = {0.02, 0.05}, FINE_PRICE = {0.03, 0.25};

double candidate_cost(const MapSet *maps, const Likeness *likeness, Detail detail)
{
    const MapPrice price = detail == DETAIL_FINE ? FINE_PRICE : USUAL_PRICE;
    const double error = polish_objective(maps, likeness) + price.per_map * maps->count;
    const double unlike_edges = fabs(log(likeness->raggedness + 0.01));
    return log(error) + price.power * log(maps->count) + RAGGEDNESS_PRICE * unlike_edges;
}

bool candidate_is_exact(const Candidate *candidate)
{
    const double most_gross =
        candidate->detail == DETAIL_FINE ? EXACT_WHEN_FINE : EXACT_WHEN_STANDARD;
    return candidate->likeness.gross < most_gross;
}

const Candidate *population_rival(const Population *population, const Candidate *candidate)
{
    return candidate->is_frond ? &population->frond : &population->by_count[candidate->maps.count];
}

static bool take_place(Candidate *member, const Candidate *candidate)
{
    if (member->maps.count > 0 && member->cost <= candidate->cost)
        return false;
    *member = *candidate;
    return true;
}

/* A frond competes with the other sets of its size as well. */
bool population_admit(Population *population, const Candidate *candidate)
{
    const bool is_best_frond = candidate->is_frond && take_place(&population->frond, candidate);
    Candidate free_to_change = *candidate;
    free_to_change.is_frond = false;
    return take_place(&population->by_count[candidate->maps.count], &free_to_change) ||
           is_best_frond;
}

const Candidate *population_best(const Population *population, int most_maps)
{
    const Candidate *best = NULL;
    for (int count = 2; count <= most_maps; count++) {
        const Candidate *member = &population->by_count[count];
        if (member->maps.count > 0 && (!best || member->cost < best->cost))
            best = member;
    }
    return best;
}

const Candidate *population_pick(const Population *population, Rng *rng)
{
    const Candidate *picked = NULL;
    double least = INFINITY;
    for (int count = 2; count <= MAP_SET_SIZE; count++) {
        const Candidate *member = &population->by_count[count];
        if (member->maps.count == 0)
            continue;
        const double lucky_cost = member->cost + PICKING_SPREAD * log(1 - rng_unit(rng));
        if (lucky_cost < least) {
            least = lucky_cost;
            picked = member;
        }
    }
    return picked;
}
