#include "find/population.h"

#include <stddef.h>

#include "find/attractor/polish.h"

/* A member whose cost is higher by this much is picked about a third as often. */
#define PICKING_SPREAD 0.06

/* What it costs to have too few or too many edges, for each factor of e. */
#define RAGGEDNESS_PRICE 0.3

/* The gross flaws (see Likeness) that an exact match may have. At the fine detail even the true
 * maps have a few, where the picture's own points ran thin. */
#define EXACT_WHEN_STANDARD 0.03
#define EXACT_WHEN_FINE 0.06

/* An exact match also has less error than this beyond the pen, unlike a good imitation of a leaf.
 */
#define EXACT_ERROR 0.47

/* What it costs to squash copies. Long, flat copies are the easiest way to fill a leaf, but they
 * look like scratches. */
#define SQUASHING_PRICE 0.25

/* What it would cost if the whole attractor were too faint to see. */
#define FAINTNESS_PRICE 3

/* Each map adds this to the error. That is much for an exact match, which should have the fewest
 * maps, and little for a leaf, which needs many. */
#define MAP_PRICE 0.02

/* The error is also multiplied by these powers of the number of maps. */
#define STANDARD_POWER 0.05
#define FINE_POWER 0.3

/* At the fine detail, all flaws count for little, and gross ones for much more. Spare maps can mend
 * slight flaws by blurring the attractor, but only a map that is needed mends gross ones. */
#define SLIGHT_WEIGHT 0.3
#define GROSS_WEIGHT 2

/* Returns the sum of the squared differences between the length and the breadth of each copy. */
static double squashing(const Stencil *stencil, const MapSet *maps)
{
    double sum = 0;
    for (int i = 0; i < maps->count; i++) {
        const Stretches stretches = stencil_stretches(stencil, maps->maps[i]);
        sum += (stretches.most - stretches.least) * (stretches.most - stretches.least);
    }
    return sum;
}

static double fine_cost(const Candidate *candidate)
{
    const Likeness *likeness = &candidate->likeness;
    const int count = candidate->maps.count;
    const double error = SLIGHT_WEIGHT * likeness->beyond_pen + GROSS_WEIGHT * likeness->gross;
    return log(error + MAP_PRICE * count) + FINE_POWER * log(count);
}

/* What a person would dislike in the picture, however well it covers the shape. */
static double ugliness(const Target *target, const Candidate *candidate)
{
    return RAGGEDNESS_PRICE * fabs(log(candidate->likeness.raggedness + 0.01)) +
           SQUASHING_PRICE * squashing(&target->sharp, &candidate->maps) +
           FAINTNESS_PRICE * candidate->faintness;
}

double candidate_cost(const Target *target, const Candidate *candidate)
{
    if (candidate->detail == DETAIL_FINE)
        return fine_cost(candidate);
    const int count = candidate->maps.count;
    const double error = polish_objective(&candidate->maps, &candidate->likeness);
    return log(error + MAP_PRICE * count) + STANDARD_POWER * log(count) +
           ugliness(target, candidate);
}

bool candidate_is_exact(const Candidate *candidate)
{
    const Likeness *likeness = &candidate->likeness;
    if (candidate->detail == DETAIL_FINE)
        return likeness->gross < EXACT_WHEN_FINE && likeness->beyond_pen < EXACT_ERROR;
    return likeness->gross < EXACT_WHEN_STANDARD;
}

const Candidate *population_rival(const Population *population, const Candidate *candidate)
{
    return &population->by_count[candidate->maps.count];
}

bool population_would_admit(const Population *population, const Candidate *candidate)
{
    const Candidate *rival = population_rival(population, candidate);
    return candidate->maps.count > 0 && (rival->maps.count == 0 || candidate->cost < rival->cost);
}

void population_admit(Population *population, const Candidate *candidate)
{
    if (population_would_admit(population, candidate))
        population->by_count[candidate->maps.count] = *candidate;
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
