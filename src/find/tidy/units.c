#include "find/tidy/units.h"

#include "base/util.h"

/* Fixed points whose heights differ by less than this share of the shape count as equally low. */
#define SAME_HEIGHT 0.02

/* Tidy units are not tried if they would move a copy by more than this many cells. */
#define MOST_MOVEMENT 1.5

static double longer_side(const Stencil *stencil)
{
    Range box[2];
    stencil_box(stencil, box);
    return box_size(box);
}

/* Of fixed points that are equally low, takes the leftmost. */
static Vector lowest_fixed_point(const MapSet *maps, double margin)
{
    double lowest = INFINITY;
    for (int i = 0; i < maps->count; i++)
        lowest = lesser(lowest, transform_fixed_point(maps->maps[i]).y);
    Vector chosen = {INFINITY, lowest};
    for (int i = 0; i < maps->count; i++) {
        const Vector fixed = transform_fixed_point(maps->maps[i]);
        if (fixed.y <= lowest + margin && fixed.x < chosen.x)
            chosen = fixed;
    }
    return chosen;
}

Transform units_plain(const Stencil *stencil, const MapSet *maps)
{
    const double side = longer_side(stencil);
    const Vector origin = lowest_fixed_point(maps, SAME_HEIGHT * side);
    return transform_pinned(transform_scaling(1 / side, 1 / side), origin, (Vector){0, 0});
}

static double largest_shift(const MapSet *maps)
{
    double largest = 0;
    for (int i = 0; i < maps->count; i++)
        largest = greater(largest, greater(fabs(maps->maps[i].e), fabs(maps->maps[i].f)));
    return largest;
}

/* Tidies every e and f in the units that `change` leads to, and keeps the result if it fits. */
static bool try_units(Rounding *rounding, Transform change, Tidiness tidiness)
{
    const double reach = MOST_MOVEMENT * change.a / rounding->stencil->to_cells.a;
    MapSet maps = map_set_conjugate(change, &rounding->maps);
    for (int i = 0; i < maps.count; i++) {
        Transform *map = &maps.maps[i];
        const Vector tidy = {tidy_nearest(tidiness, map->e), tidy_nearest(tidiness, map->f)};
        if (vector_distance(tidy, (Vector){map->e, map->f}) > reach)
            return false;
        map->e = tidy.x;
        map->f = tidy.y;
    }
    maps = map_set_conjugate(transform_inverse(change), &maps);
    if (!rounding_accepts(rounding, tidiness, &maps))
        return false;
    rounding->maps = maps;
    return true;
}

static Transform enlarged(Transform change, double factor)
{
    return transform_compose(transform_scaling(factor, factor), change);
}

Transform units_tidy(Rounding *rounding)
{
    const Transform plain = units_plain(rounding->stencil, &rounding->maps);
    const MapSet in_plain_units = map_set_conjugate(plain, &rounding->maps);
    const double largest = largest_shift(&in_plain_units);
    if (largest == 0)
        return plain;

    /* The largest shift is made a constant: first the nearest, which keeps the shape's size near 1.
     */
    const double wanted_shifts[] = {tidy_nearest(TIDY_CONSTANTS, largest), 0.5, 1, 2.0 / 3};
    for (int i = 0; i < COUNT(wanted_shifts); i++) {
        const Transform change = enlarged(plain, wanted_shifts[i] / largest);
        if (wanted_shifts[i] > 0 && try_units(rounding, change, TIDY_CONSTANTS))
            return change;
    }
    return plain;
}
