#include "find/moves/frond.h"

#include "base/util.h"
#include "find/geometry/random.h"

/* A frond is planned upright, with its base at (0, 0) and its tip at (0, 1). */
static const Vector BASE = {0, 0}, TIP = {0, 1};

/* The proportions. Lengths are shares of the frond's length. ANGLE, LENGTH, STAGGER and SHEAR
 * describe the left leaflet, and the entry after each describes the right one. */
enum {
    BASE_X, /* these four say how far the frond's ends lie from those of the shape */
    BASE_Y,
    TIP_X,
    TIP_Y,
    SCALE, /* of the large copy, which sets how close the leaflets are */
    TAPER, /* how much more the large copy shrinks across than along */
    BEND,  /* the angle through which the whole stalk curves */
    LEAN,  /* the angle by which the large copy is sheared */
    STALK, /* the bare length below the leaflets, in leaflet spacings */
    FILL,  /* the share of the space between leaflets that they cover */
    ANGLE, /* between a leaflet and the stalk */
    ANGLE_ON_RIGHT,
    LENGTH,
    LENGTH_ON_RIGHT,
    STAGGER, /* how far a leaflet is moved up, in leaflet spacings */
    STAGGER_ON_RIGHT,
    SHEAR,
    SHEAR_ON_RIGHT,
    PROPORTION_COUNT
};

_Static_assert((int)PROPORTION_COUNT == (int)FROND_PROPORTIONS, "a frond holds every proportion");

static const Range LIMITS[PROPORTION_COUNT] = {
    [BASE_X] = {-0.25, 0.25},
    [BASE_Y] = {-0.1, 0.2},
    [TIP_X] = {-0.15, 0.15},
    [TIP_Y] = {-0.05, 0.08},
    [SCALE] = {0.72, 0.93},
    [TAPER] = {-0.02, 0.02},
    [BEND] = {-0.6, 0.6},
    [LEAN] = {-0.2, 0.2},
    [STALK] = {0, 2.5},
    [FILL] = {0.5, 0.8},
    [ANGLE] = {42 * DEGREE, 100 * DEGREE},
    [ANGLE_ON_RIGHT] = {42 * DEGREE, 100 * DEGREE},
    [LENGTH] = {0.08, 0.6},
    [LENGTH_ON_RIGHT] = {0.08, 0.6},
    [STAGGER] = {0, 0.8},
    [STAGGER_ON_RIGHT] = {0, 0.8},
    [SHEAR] = {-0.5, 0.5},
    [SHEAR_ON_RIGHT] = {-0.5, 0.5},
};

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

/* Returns the turn, scaling and shift that takes the upright frond's ends to these. */
static Transform lay_between(Vector base, Vector tip)
{
    const double x = tip.x - base.x, y = tip.y - base.y;
    return (Transform){y, x, -x, y, base.x, base.y};
}

/* Chooses two ends of the shape, and returns the map from the upright plan to the target's frame.
 */
static Transform lay_along_shape(const Target *target, Rng *rng)
{
    const Vector any = target->samples[rng_below(rng, SAMPLE_COUNT)];
    const Vector one = farthest_sample(target, transform_apply(target->sharp.to_picture, any));
    const Vector other = farthest_sample(target, one);
    const Transform to_picture =
        random_chance(rng, 0.5) ? lay_between(one, other) : lay_between(other, one);
    return transform_compose(transform_inverse(target->sharp.to_picture), to_picture);
}

static void set_proportion(Frond *frond, int index, double value)
{
    frond->proportions[index] = clamp(value, LIMITS[index].low, LIMITS[index].high);
}

Frond frond_guess(const Target *target, Rng *rng)
{
    Frond frond = {.to_frame = lay_along_shape(target, rng)};
    /* In the frame, the shape is centred and has a standard deviation of 1. So the inverse shows
     * how far the shape bulges to one side of the line between its ends, and how wide it is. */
    const Transform upright = transform_inverse(frond.to_frame);
    const double bulge = upright.e, half_width = 2.4 * hypot(upright.a, upright.b);

    set_proportion(&frond, SCALE, random_between(rng, LIMITS[SCALE].low, LIMITS[SCALE].high));
    set_proportion(&frond, BEND, bulge * random_between(rng, 0, 4));
    set_proportion(&frond, BASE_X, bulge * random_between(rng, 0, 2));
    set_proportion(&frond, STALK, random_between(rng, 0.2, 1.5));
    set_proportion(&frond, FILL, random_between(rng, 0.6, 0.8));
    const double angle = random_between(rng, 45 * DEGREE, 86 * DEGREE);
    const double length = half_width / sin(angle) * random_between(rng, 0.8, 1.2);
    for (int side = 0; side < 2; side++) {
        set_proportion(&frond, ANGLE + side, angle);
        set_proportion(&frond, LENGTH + side, length);
        set_proportion(&frond, STAGGER + side, random_between(rng, 0, 0.5));
        frond.is_mirrored[side] = random_chance(rng, 0.5);
    }
    return frond;
}

void frond_vary(Frond *frond, Rng *rng)
{
    /* Both large and small steps are needed, so their size is random too. */
    const double step = exp(random_between(rng, log(0.02), log(0.4)));
    for (int changes = rng_below(rng, 4); changes >= 0; changes--) {
        const int index = rng_below(rng, PROPORTION_COUNT);
        const double change = step * rng_signed(rng) * (LIMITS[index].high - LIMITS[index].low);
        set_proportion(frond, index, frond->proportions[index] + change);
    }
    if (random_chance(rng, 0.05)) {
        bool *is_mirrored = &frond->is_mirrored[rng_below(rng, 2)];
        *is_mirrored = !*is_mirrored;
    }
}

static Transform tip_map(const double *proportions)
{
    const double scale = proportions[SCALE], shrinkage = 1 - scale;
    const Transform matrix = {
        .a = scale - proportions[TAPER], .c = proportions[LEAN] * shrinkage, .d = scale};
    const Transform turned =
        transform_compose(transform_rotation(proportions[BEND] * shrinkage), matrix);
    return transform_pinned(turned, TIP, TIP);
}

/* Returns the place on the stalk that is `spacings` leaflet spacings above the base. */
static Vector along_stalk(Transform tip, double spacings)
{
    Vector below = BASE;
    for (int i = 0; i < (int)spacings; i++)
        below = transform_apply(tip, below);
    const Vector above = transform_apply(tip, below);
    const double share = spacings - floor(spacings);
    return (Vector){below.x + share * (above.x - below.x), below.y + share * (above.y - below.y)};
}

/* The two leaflets share the area that the large copy leaves free, which fixes their breadth. */
static Transform leaflet_map(const Frond *frond, Transform tip, int side)
{
    const double *proportions = frond->proportions;
    const double length = proportions[LENGTH + side];
    const double area = proportions[FILL] * (1 - transform_area(tip)) / 2;
    const double breadth = lesser(area / length, 1.3 * length);
    const Transform shape = {.a = breadth, .c = proportions[SHEAR + side] * breadth, .d = length};
    const double angle = side == 0 ? proportions[ANGLE] : -proportions[ANGLE_ON_RIGHT];
    const Transform matrix =
        transform_compose(transform_turn(angle, frond->is_mirrored[side]), shape);
    return transform_pinned(matrix, BASE,
                            along_stalk(tip, proportions[STALK] + proportions[STAGGER + side]));
}

MapSet frond_maps(const Frond *frond)
{
    const double *proportions = frond->proportions;
    const Transform tip = tip_map(proportions);
    const Vector joint = transform_apply(tip, BASE);
    const MapSet upright = {
        .count = FROND_MAPS,
        .maps = {[FROND_TIP] = tip,
                 [FROND_LEFT] = leaflet_map(frond, tip, 0),
                 [FROND_RIGHT] = leaflet_map(frond, tip, 1),
                 [FROND_STEM] = {.b = joint.x, .d = joint.y}},
    };
    const Vector base = {proportions[BASE_X], proportions[BASE_Y]};
    const Vector end = {proportions[TIP_X], 1 + proportions[TIP_Y]};
    return map_set_conjugate(transform_compose(frond->to_frame, lay_between(base, end)), &upright);
}
