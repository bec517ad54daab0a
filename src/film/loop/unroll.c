#include "film/loop/unroll.h"

#include "base/util.h"
#include "system/weights.h"

/* The unrolling ends when the copy that holds the centre is this small, in spans. */
#define SPECK_SIZE 1e-3

/* Returns the map that applies `inner` and then `outer`. `weight_sum` is that of inner's system. */
static Map compose_maps(const Map *outer, const Map *inner, double weight_sum)
{
    return (Map){.f = affine_compose(&outer->f, &inner->f), .p = outer->p * inner->p / weight_sum};
}

/* Returns how many letters of the way to the centre are worth unrolling, and fit in a system. */
static int count_levels(const Loop *loop, double span, const System *system, int rows_per_level)
{
    Affine way = affine_identity(system->head.dims);
    int levels = 0;
    while ((levels + 1) * rows_per_level <= MAX_MAPS &&
           affine_norm(&way) * loop->whole.span > SPECK_SIZE * span) {
        way = affine_compose(&way, &system->maps[loop->letters[levels % loop->length]].f);
        levels++;
    }
    return levels;
}

void loop_unroll(const Loop *loop, double span, System *system)
{
    const int count = system->count;
    const int rows_per_level = divide_up(count, MAX_LAYERS) * MAX_LAYERS;
    const int levels = count_levels(loop, span, system, rows_per_level);
    const double weight_sum = system_weight_sum(system);

    /* Level 0 is the system's own maps. They are read throughout, so they are changed last. */
    Map way = system->maps[loop->letters[0]];
    for (int level = 1; level < levels; level++) {
        const int first_row = level * rows_per_level;
        while (system->count < first_row)
            system->maps[system->count++] = (Map){0};
        for (int i = 0; i < count; i++)
            system->maps[system->count++] = compose_maps(&way, &system->maps[i], weight_sum);

        Map *onward = &system->maps[first_row + loop->letters[level % loop->length]];
        way = *onward;
        if (level + 1 < levels)
            onward->p = 0; /* the next level takes its place */
    }
    if (levels > 1)
        system->maps[loop->letters[0]].p = 0;
}
