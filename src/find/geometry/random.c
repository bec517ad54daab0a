#include "find/geometry/random.h"

#include "base/util.h"

Transform random_turn(Rng *rng)
{
    const double angle = random_between(rng, 0, 2 * PI);
    return transform_turn(angle, random_chance(rng, 0.5));
}

double random_between(Rng *rng, double low, double high)
{
    return low + (high - low) * rng_unit(rng);
}

bool random_chance(Rng *rng, double probability)
{
    return rng_unit(rng) < probability;
}

Transform random_jolt(Rng *rng, Transform map, double amount)
{
    for (int i = 0; i < TRANSFORM_NUMBERS; i++)
        *transform_number(&map, i) += amount * rng_signed(rng);
    return map;
}
