#include "find/moves/recover.h"

#include "base/util.h"
#include "find/collage/hunt.h"
#include "find/geometry/random.h"
#include "find/moves/factors.h"

enum { FRESH_COPIES = 10 };

static void remove_at_random(Collage *collage, int count, Rng *rng)
{
    for (int i = 0; i < count && collage->count > 0; i++)
        collage_remove(collage, rng_below(rng, collage->count));
}

/* A copy that spills is probably false. The limit is random, because pictures differ in noise. */
static void remove_doubtful(Collage *collage, Rng *rng)
{
    const double limit = exp(random_between(rng, log(0.005), log(0.2)));
    for (int i = collage->count - 1; i >= 0; i--)
        if (collage->copies[i].spill > limit)
            collage_remove(collage, i);
}

static void tear(Collage *collage, Rng *rng)
{
    const double choice = rng_unit(rng);
    if (choice < 0.1) {
        collage->count = 0;
    } else if (choice < 0.6) {
        remove_doubtful(collage, rng);
        remove_at_random(collage, rng_below(rng, 2), rng);
    } else {
        remove_at_random(collage, rng_below(rng, 4), rng);
    }
}

/* The hints are the collage's own maps, which another fit may improve, and guesses at the factors
 * of those and of maps from the stock. */
static MapSet make_hints(const Fitter *fitter, const Stock *stock, const Collage *collage)
{
    MapSet hints = collage_maps(collage);
    if (hints.count == 0)
        return hints;
    MapSet products = hints, factors;
    while (stock->count > 0 && products.count < min_int(2 * hints.count, MAP_SET_SIZE))
        map_set_add(&products, stock->copies[rng_below(fitter->rng, stock->count)].map);
    factors_guess(fitter, &products, &hints, &factors);
    for (int i = 0; i < factors.count && hints.count < MAP_SET_SIZE; i++)
        map_set_add(&hints, factors.maps[i]);
    return hints;
}

void collage_recover(Fitter *fitter, const Stock *stock, int most, Collage *collage, Collage *fresh)
{
    const MapSet hints = make_hints(fitter, stock, collage);
    tear(collage, fitter->rng);
    Uncovered uncovered;
    collage_find_uncovered(collage, fitter, &uncovered);
    while (uncovered.count < HUNT_LEAST_POINTS) {
        remove_at_random(collage, 1, fitter->rng);
        collage_find_uncovered(collage, fitter, &uncovered);
    }

    MapSet found;
    hunt_copies(fitter, &uncovered, HUNT_MOST_BATCHES, &hints, &found);
    found.count = min_int(found.count, FRESH_COPIES);
    collage_of_maps(fitter, &found, fresh);
    collage_improve(collage, stock, fresh, most);
}
