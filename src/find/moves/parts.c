#include "find/moves/parts.h"

#include "base/util.h"
#include "find/collage/patches.h"
#include "find/geometry/random.h"

/* Many steps let the patches settle on the shape's natural parts. */
enum { SPLITTING_STEPS = 25 };

/* Copies have gaps and ragged edges, so each is made a little larger than its part. */
#define GROWTH 1.05

/* Picks points evenly from the shape's area, unlike the target's samples, which favour its edges.
 */
static void pick_points(const Stencil *stencil, Rng *rng, Vector points[PATCH_INPUT])
{
    const Transform to_frame = transform_inverse(stencil->to_cells);
    for (int i = 0; i < PATCH_INPUT; i++) {
        const int index = (int)((i + rng_unit(rng)) * stencil->lit_count / PATCH_INPUT);
        points[i] =
            transform_apply(to_frame, stencil_cell_centre(stencil, stencil->lit_cells[index]));
    }
}

/* Returns how much a map distorts the picture: 0 for a similarity, and 1 for a flat map. */
static double distortion(const Stencil *stencil, Transform map)
{
    const Stretches stretches = stencil_stretches(stencil, map);
    return 1 - stretches.least / stretches.most;
}

/* Of a few random turns, takes the one that distorts the shape least. */
static Transform map_onto(const Stencil *stencil, Transform ellipse, Rng *rng)
{
    const Transform grown = transform_compose(ellipse, transform_scaling(GROWTH, GROWTH));
    Transform best = grown;
    for (int i = 0; i < 12; i++) {
        const Transform map = transform_compose(grown, random_turn(rng));
        if (i == 0 || distortion(stencil, map) < distortion(stencil, best))
            best = map;
    }
    return best;
}

MapSet parts_guess(const Target *target, int wanted, Rng *rng)
{
    const Stencil *stencil = &target->stencils[DETAIL_STANDARD];
    Vector points[PATCH_INPUT];
    pick_points(stencil, rng, points);
    Patch patches[MOST_PATCHES];
    const int count = patches_split(points, PATCH_INPUT, min_int(wanted, MOST_PATCHES),
                                    SPLITTING_STEPS, rng, patches);
    MapSet maps = {0};
    for (int i = 0; i < count; i++)
        map_set_add(&maps, map_onto(stencil, patches[i].ellipse, rng));
    /* A shape that cannot be cut gets two copies side by side, so that every search has an answer.
     */
    while (maps.count < 2)
        map_set_add(&maps, (Transform){.a = 0.5, .d = 0.5, .e = maps.count == 0 ? -1 : 1});
    return maps;
}
