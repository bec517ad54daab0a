#include "find/moves/frond.h"

#include "base/util.h"
#include "find/geometry/random.h"

/* A frond is planned upright, with its base at (0, 0) and its tip at (0, 1). */
static const Vector BASE = {0, 0}, TIP = {0, 1};

/* The limits within which a polished set still counts as a frond. */
#define LEAST_TIP_AREA 0.45
#define MOST_TIP_TURN (20 * DEGREE)
#define LEAST_LEAFLET_AREA 0.003

/* Returns the sample that is farthest from `from`, both in the picture's pixels. */
static Vector farthest_sample(const Target *target, Vector from)
{
    Vector farthest = from;
    double most = 0;
    for (int i = 0; i < SAMPLE_COUNT; i++) {
        const Vector p = transform_apply(target->sharp.to_picture, target->samples[i]);
        const double squared = (p.x - from.x) * (p.x - from.x) + (p.y - from.y) * (p.y - from.y);
        if (squared > most) {
            most = squared;
            farthest = p;
        }
    }
    return farthest;
}

/* Chooses two ends of the shape, and returns the map from the upright plan to the target's frame.
 */
static Transform lay_along_shape(const Target *target, Rng *rng)
{
    const Vector any = target->samples[rng_below(rng, SAMPLE_COUNT)];
    const Vector one = farthest_sample(target, transform_apply(target->sharp.to_picture, any));
    const Vector other = farthest_sample(target, one);
    const bool is_reversed = random_chance(rng, 0.5);
    const Vector base = is_reversed ? other : one, tip = is_reversed ? one : other;
    const double x = tip.x - base.x, y = tip.y - base.y;
    const Transform to_picture = {y, x, -x, y, base.x, base.y};
    return transform_compose(transform_inverse(target->sharp.to_picture), to_picture);
}

MapSet frond_guess(const Target *target, Rng *rng)
{
    const Transform to_frame = lay_along_shape(target, rng);
    /* In the frame, the shape is centred and has a standard deviation of 1. So the inverse shows
     * how far the shape bulges to one side of the line between its ends, and how wide it is. */
    const Transform upright = transform_inverse(to_frame);
    const double bulge = upright.e, half_width = 2.2 * hypot(upright.a, upright.b);

    const double scale = random_between(rng, 0.72, 0.95), shrinkage = 1 - scale;
    const double bend = bulge * shrinkage * random_between(rng, 1.2, 5.2);
    const Transform turned =
        transform_compose(transform_rotation(bend), transform_scaling(scale, scale));
    MapSet plan = {.count = FROND_MAPS};
    plan.maps[FROND_TIP] = transform_pinned(turned, TIP, TIP);
    const Vector joint = transform_apply(plan.maps[FROND_TIP], BASE);
    plan.maps[FROND_STEM] = (Transform){.b = joint.x, .d = joint.y};

    /* A leaflet reaches the frond's edge, and is about as broad as the space that it has. */
    const double angle = random_between(rng, 40 * DEGREE, 86 * DEGREE);
    const double length = lesser(half_width / sin(angle) * random_between(rng, 0.8, 1.2), 0.6);
    const double space = shrinkage * sin(angle) / (2 * half_width);
    const double breadth = lesser(space * random_between(rng, 0.7, 1.3), 1.2 * length);
    const double stalk = 0.02 + pow(random_between(rng, 0, 0.5), 2);
    for (int leaflet = FROND_LEFT; leaflet <= FROND_RIGHT; leaflet++) {
        const Transform turn =
            transform_turn(leaflet == FROND_LEFT ? angle : -angle, random_chance(rng, 0.5));
        const Vector foot = {joint.x / 2, stalk + random_between(rng, 0, shrinkage / 2)};
        plan.maps[leaflet] = transform_pinned(
            transform_compose(turn, transform_scaling(breadth, length)), BASE, foot);
    }
    return map_set_conjugate(to_frame, &plan);
}

bool frond_keeps_plan(const Target *target, const MapSet *maps)
{
    const Transform tip = transform_conjugate(target->sharp.to_picture, maps->maps[FROND_TIP]);
    const double turn = atan2(tip.c - tip.b, tip.a + tip.d);
    return transform_determinant(tip) > LEAST_TIP_AREA && fabs(turn) < MOST_TIP_TURN &&
           transform_area(maps->maps[FROND_LEFT]) > LEAST_LEAFLET_AREA &&
           transform_area(maps->maps[FROND_RIGHT]) > LEAST_LEAFLET_AREA;
}
