#include "find/geometry/map_set.h"

#include "base/util.h"

/* A flat copy counts as this wide: a share of its own length, plus a share of the whole shape. */
#define WIDTH_PER_LENGTH 0.07
#define LEAST_WIDTH 0.007

/* A typical fractal has a dimension of about 1.7, so its pixels grow as this power of the area. */
#define TYPICAL_POWER 0.85

/* A map is flat if it is less than this wide for its length. */
#define FLAT_ASPECT 0.12

enum { BISECTIONS = 8 };

void map_set_add(MapSet *set, Transform map)
{
    set->maps[set->count++] = map;
}

void map_set_remove(MapSet *set, int index)
{
    set->maps[index] = set->maps[--set->count];
}

MapSet map_set_conjugate(Transform change, const MapSet *set)
{
    MapSet changed = {0};
    for (int i = 0; i < set->count; i++)
        map_set_add(&changed, transform_conjugate(change, set->maps[i]));
    return changed;
}

bool map_set_holds(const MapSet *set, Transform map, double distance)
{
    for (int i = 0; i < set->count; i++)
        if (transform_distance(set->maps[i], map) < distance)
            return true;
    return false;
}

double map_set_area(const MapSet *set)
{
    double area = 0;
    for (int i = 0; i < set->count; i++)
        area += transform_area(set->maps[i]);
    return area;
}

static double thickened_area(Transform map)
{
    const Stretches stretches = transform_stretches(map);
    const double length = greater(stretches.most, LEAST_WIDTH);
    return length * greater(stretches.least, WIDTH_PER_LENGTH * length + LEAST_WIDTH);
}

double map_footprint(Transform map)
{
    return pow(thickened_area(map), TYPICAL_POWER);
}

bool map_is_flat(Transform map)
{
    const Stretches stretches = transform_stretches(map);
    return stretches.least <= FLAT_ASPECT * stretches.most;
}

/* Each share is a power of the map's area. The power that makes the shares sum to 1 is half the
 * fractal's dimension, so it is sought between 0.5, for a curve, and 1, for a solid shape. */
void map_set_shares(const MapSet *set, double *shares)
{
    double logarithms[MAP_SET_SIZE];
    for (int i = 0; i < set->count; i++)
        logarithms[i] = log(lesser(thickened_area(set->maps[i]), 1));

    double low = 0.5, high = 1, sum = 0;
    for (int step = 0; step < BISECTIONS; step++) {
        const double power = (low + high) / 2;
        sum = 0;
        for (int i = 0; i < set->count; i++) {
            shares[i] = exp(power * logarithms[i]);
            sum += shares[i];
        }
        if (sum > 1)
            low = power;
        else
            high = power;
    }
    for (int i = 0; i < set->count; i++)
        shares[i] /= sum;
}
