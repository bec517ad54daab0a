#include "system/weights.h"

#include <math.h>

#include "base/number.h"
#include "base/util.h"
#include "system/kind.h"

/* A sum this close to 1 counts as 1, so that weights such as 0.33333 need not be exact. */
#define SUM_TOLERANCE 1e-4

/* Normalised weights have three decimal places, or six in a system of more maps than this. */
enum { FEW_MAPS = 20 };

/* Weighing by area gives each map at least MIN_SHARE. With many maps that minimum is lowered, so
 * that it adds no more than MIN_SHARES_TOTAL in all. */
#define MIN_SHARE 0.01
#define MIN_SHARES_TOTAL 0.1

double system_weight_sum(const System *system)
{
    double sum = 0;
    for (int i = 0; i < system->count; i++)
        sum += system->maps[i].p;
    return sum;
}

bool system_weights_sum_to_1(const System *system)
{
    return fabs(system_weight_sum(system) - 1) <= SUM_TOLERANCE;
}

/* Rounds `share` to a multiple of 1 / `parts`. A share that is smaller than one part keeps one
 * significant digit instead, so that it does not become 0. */
static double round_share(double share, double parts)
{
    if (share * parts < 1)
        return number_round(share, 1);
    return round(share * parts) / parts;
}

void system_normalise_weights(System *system)
{
    const double sum = system_weight_sum(system);
    const double parts = system->count > FEW_MAPS ? 1e6 : 1e3;
    double left_over = 1;
    Map *heaviest = &system->maps[0];
    for (int i = 0; i < system->count; i++) {
        Map *map = &system->maps[i];
        const double share = sum > 0 ? map->p / sum : 1.0 / system->count;
        map->p = round_share(share, parts);
        left_over = number_add(left_over, -map->p);
        if (map->p > heaviest->p)
            heaviest = map;
    }
    /* The heaviest map takes up the error of rounding, since it is changed least by it. */
    heaviest->p = number_add(heaviest->p, left_over);
}

double system_map_area(const System *system, const Map *map)
{
    const Point stretches = affine_stretches(&map->f);
    if (kind_axes(system) == 1)
        return stretches.v[0];
    return stretches.v[0] * stretches.v[1];
}

void system_weigh_by_area(System *system)
{
    double total = 0;
    for (int i = 0; i < system->count; i++)
        total += system_map_area(system, &system->maps[i]);
    const double min_share = lesser(MIN_SHARE, MIN_SHARES_TOTAL / system->count);
    for (int i = 0; i < system->count; i++) {
        Map *map = &system->maps[i];
        if (total > 0)
            map->p = greater(system_map_area(system, map) / total, min_share);
        else
            map->p = 1;
    }
    system_normalise_weights(system);
}
