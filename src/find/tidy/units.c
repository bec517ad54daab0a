#include "find/tidy/units.h"

#include "base/number.h"
#include "base/util.h"

/* Fixed points whose heights differ by less than this share of the shape count as equally low. */
#define SAME_HEIGHT 0.02

/* How far, in cells, tidying may move a copy. The short reach is tried if the long one fails. */
#define LONG_REACH 1.5
#define SHORT_REACH 0.4

/* If every shift is smaller than this, the maps share a fixed point and there is nothing to tidy.
 */
#define LEAST_SHIFT 0.01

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
    const double side = stencil_longer_side(stencil);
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

/* Tidies each e and f that is within `reach` cells of a tidy number, in the units that `change`
 * leads to. Returns whether all of them were. `maps` stay in the stencil's frame. */
static bool tidy_shifts(const Stencil *stencil, Transform change, Tidiness tidiness, double reach,
                        MapSet *maps)
{
    const double most_change = reach * change.a / stencil->to_cells.a;
    MapSet changed = map_set_conjugate(change, maps);
    bool are_all_tidy = true;
    for (int i = 0; i < changed.count; i++) {
        for (int k = MATRIX_NUMBERS; k < TRANSFORM_NUMBERS; k++) {
            double *shift = transform_number(&changed.maps[i], k);
            const double tidy = tidy_nearest(tidiness, *shift);
            if (fabs(tidy - *shift) <= most_change)
                *shift = tidy;
            else
                are_all_tidy = false;
        }
    }
    *maps = map_set_conjugate(transform_inverse(change), &changed);
    return are_all_tidy;
}

static bool keep_if_good(Rounding *rounding, Strictness strictness, const MapSet *maps)
{
    if (!rounding_accepts(rounding, strictness, maps))
        return false;
    rounding->maps = *maps;
    return true;
}

static bool try_constants(Rounding *rounding, Transform change)
{
    MapSet maps = rounding->maps;
    return tidy_shifts(rounding->stencil, change, TIDY_CONSTANTS, LONG_REACH, &maps) &&
           keep_if_good(rounding, JUDGE_LENIENTLY, &maps);
}

static bool try_hundredths(Rounding *rounding, Transform change, double reach)
{
    MapSet maps = rounding->maps;
    tidy_shifts(rounding->stencil, change, TIDY_HUNDREDTHS, reach, &maps);
    return keep_if_good(rounding, JUDGE_STRICTLY, &maps);
}

static Transform enlarged(Transform change, double factor)
{
    return transform_compose(transform_scaling(factor, factor), change);
}

/* Returns the nearest tenth if that is within a twentieth of `shift`, or else the nearest
 * hundredth. */
static double round_shift(double shift)
{
    const double tenths = number_snap(shift, 0.1);
    return fabs(tenths - shift) < shift / 20 ? tenths : number_snap(shift, 0.01);
}

Transform units_tidy(Rounding *rounding)
{
    const Transform plain = units_plain(rounding->stencil, &rounding->maps);
    const MapSet in_plain_units = map_set_conjugate(plain, &rounding->maps);
    const double largest = largest_shift(&in_plain_units);
    if (largest < LEAST_SHIFT)
        return plain;

    /* The unit is changed to make the largest shift tidy. The nearest constant is tried first,
     * because it keeps the shape's size near 1. */
    const double constants[] = {tidy_nearest(TIDY_CONSTANTS, largest), 0.5, 1, 2.0 / 3};
    for (int i = 0; i < COUNT(constants); i++) {
        const Transform change = enlarged(plain, constants[i] / largest);
        if (constants[i] > 0 && try_constants(rounding, change))
            return change;
    }
    const Transform change = enlarged(plain, round_shift(largest) / largest);
    if (!try_hundredths(rounding, change, LONG_REACH))
        try_hundredths(rounding, change, SHORT_REACH);
    return change;
}
