#include "find/moves/factors.h"

#include "base/util.h"
#include "find/collage/hunt.h"
#include "find/geometry/random.h"

enum { MOST_TRIES = 200, HIGHEST_ROOT = 4 };

/* Dividing by a map with less area than this would magnify the errors too much. */
#define LEAST_DIVISOR 0.003

/* A guess that is this near to a present map (see transform_distance) is nothing new. */
#define SAME_MAP 0.04

/* A copy is needless if the others cover all but this share of it. */
#define NEEDLESS_SHARE 0.12

/* With a cosine beyond this, a map's turn counts as none, or as half a turn. */
#define NEARLY_STRAIGHT 0.999

/* Returns a map that gives `map` when it is applied `degree` times. `map` must not mirror. If it
 * rotates, there are `degree` such roots, and `branch` chooses one.
 *
 * Any function of a 2x2 matrix M equals p M + q I for some p and q. Here they are chosen to take
 * the root of M's eigenvalues, scale * exp(+-i angle). Real eigenvalues are treated as equal. */
static Transform root_of(Transform map, int degree, int branch)
{
    const double scale = sqrt(transform_determinant(map)), root_scale = pow(scale, 1.0 / degree);
    const double cosine = (map.a + map.d) / (2 * scale);
    const Vector fixed = transform_fixed_point(map);
    if (cosine <= -NEARLY_STRAIGHT) {
        /* A half turn is no help in finding its roots, which are taken to be plain rotations. */
        const Transform turn = transform_rotation((PI + 2 * PI * branch) / degree);
        return transform_pinned(transform_compose(turn, transform_scaling(root_scale, root_scale)),
                                fixed, fixed);
    }
    double p = root_scale / (scale * degree), root_cosine = 1;
    if (cosine < NEARLY_STRAIGHT) {
        const double angle = acos(cosine), root_angle = (angle + 2 * PI * branch) / degree;
        p = root_scale * sin(root_angle) / (scale * sin(angle));
        root_cosine = cos(root_angle);
    }
    const double q = root_scale * root_cosine - p * scale * cosine;
    const Transform matrix = {
        .a = p * map.a + q, .b = p * map.b, .c = p * map.c, .d = p * map.d + q};
    return transform_pinned(matrix, fixed, fixed);
}

static bool guess_factor(Transform product, Transform divisor, Rng *rng, Transform *factor)
{
    if (random_chance(rng, 0.33)) {
        if (transform_determinant(product) < LEAST_DIVISOR)
            return false;
        const int degree = 2 + rng_below(rng, HIGHEST_ROOT - 1);
        *factor = root_of(product, degree, rng_below(rng, degree));
        return true;
    }
    if (transform_area(divisor) < LEAST_DIVISOR)
        return false;
    const Transform inverse = transform_inverse(divisor);
    *factor = random_chance(rng, 0.5) ? transform_compose(product, inverse)
                                      : transform_compose(inverse, product);
    return true;
}

void factors_guess(const Fitter *fitter, const MapSet *products, const MapSet *divisors,
                   MapSet *factors)
{
    factors->count = 0;
    for (int i = 0; i < MOST_TRIES && factors->count < MAP_SET_SIZE; i++) {
        const Transform product = products->maps[rng_below(fitter->rng, products->count)];
        const Transform divisor = divisors->maps[rng_below(fitter->rng, divisors->count)];
        Transform factor;
        if (guess_factor(product, divisor, fitter->rng, &factor) &&
            isfinite(copy_cost(fitter->target, factor, 0)) &&
            !map_set_holds(factors, factor, SAME_MAP))
            map_set_add(factors, factor);
    }
}

/* Picks a new factor of the maps, favouring those that are large and do not spill. */
static bool pick_factor(Fitter *fitter, const MapSet *maps, Transform *picked)
{
    MapSet factors;
    factors_guess(fitter, maps, maps, &factors);
    if (factors.count == 0)
        return false;
    double spills[MAP_SET_SIZE], best = 0;
    hunt_settle(fitter, &factors, spills);
    for (int i = 0; i < factors.count; i++) {
        const Transform factor = factors.maps[i];
        if (map_set_holds(maps, factor, SAME_MAP) ||
            !isfinite(copy_cost(fitter->target, factor, 0)))
            continue;
        const double score =
            map_footprint(factor) * exp(-12 * spills[i]) * random_between(fitter->rng, 0.5, 1.5);
        if (score > best) {
            best = score;
            *picked = factor;
        }
    }
    return best > 0;
}

/* Returns the share of a copy that none of the others covers. */
static double own_share(const Collage *collage, int index)
{
    const Copy *copy = &collage->copies[index];
    Misses others;
    copies_join(collage->copies, collage->count, index, &others);
    const double loss = misses_mean(&others, &others) - misses_mean(&others, &copy->misses);
    return loss / (map_footprint(copy->map) + 0.02);
}

/* Returns the index of the most needless copy other than the first, or 0 if all are needed. */
static int find_needless(const Collage *collage)
{
    int needless = 0;
    double least = NEEDLESS_SHARE;
    for (int i = 1; i < collage->count; i++) {
        const double share = own_share(collage, i);
        if (share < least) {
            least = share;
            needless = i;
        }
    }
    return needless;
}

bool factors_simplify(Fitter *fitter, MapSet *maps)
{
    MapSet widened = {.count = 1};
    if (maps->count == MAP_SET_SIZE || !pick_factor(fitter, maps, &widened.maps[0]))
        return false;
    for (int i = 0; i < maps->count; i++)
        map_set_add(&widened, maps->maps[i]);

    Collage collage;
    collage_of_maps(fitter, &widened, &collage);
    while (collage.count > 2) {
        const int needless = find_needless(&collage);
        if (needless == 0)
            break;
        collage_remove(&collage, needless);
    }
    if (collage.count > maps->count)
        return false;
    *maps = collage_maps(&collage);
    return true;
}
