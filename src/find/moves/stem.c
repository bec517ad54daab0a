#include "find/moves/stem.h"

#include "base/util.h"
#include "find/geometry/random.h"

/* A missing cell that is nearer to the attractor than this, in cells, needs no stem. */
#define LEAST_DISTANCE 1.5

/* How strongly the pick of a cell favours distant ones: the power of its distance. */
#define NEARLY_THE_FARTHEST 20
#define ANY_DISTANCE 0

/* Picks a cell that the attractor lacks, and gives its place in the frame. */
static bool pick_missing_cell(const Stencil *stencil, const Comparison *comparison, double bias,
                              Rng *rng, Vector *place)
{
    double best = 0;
    for (int i = 0; i < comparison->flaw_count; i++) {
        const Flaw flaw = comparison->flaws[i];
        if (!flaw.is_missing || flaw.distance < LEAST_DISTANCE)
            continue;
        const double score = pow(flaw.distance, bias) * (1 - rng_unit(rng));
        if (score <= best)
            continue;
        best = score;
        const SketchPoint point = comparison->sketch.points[flaw.point];
        const Vector cell = {point.x + flaw.x * flaw.distance, point.y + flaw.y * flaw.distance};
        *place = transform_apply(transform_inverse(stencil->to_cells), cell);
    }
    return best > 0;
}

static Transform pick_large_map(const MapSet *maps, Rng *rng)
{
    Transform large = maps->maps[0];
    for (int i = 1; i < maps->count; i++)
        if (map_footprint(maps->maps[i]) * random_between(rng, 0.5, 1.5) > map_footprint(large))
            large = maps->maps[i];
    return large;
}

Transform stem_between(const Target *target, Vector foot, Vector head)
{
    const Vector along = {head.x - foot.x, head.y - foot.y};
    Range heights = {INFINITY, -INFINITY};
    for (int i = 0; i < SAMPLE_COUNT; i++) {
        const Vector p = transform_apply(target->sharp.to_picture, target->samples[i]);
        const double height = p.x * along.x + p.y * along.y;
        range_unite(&heights, (Range){height, height});
    }
    const double length = heights.high - heights.low;
    const Transform to_share = {
        .a = along.x / length, .b = along.y / length, .e = -heights.low / length};
    const Transform to_line = {.a = along.x, .c = along.y, .e = foot.x, .f = foot.y};
    return transform_compose(to_line, to_share);
}

bool stem_add(const Target *target, const Stencil *stencil, const Comparison *comparison, Rng *rng,
              MapSet *maps)
{
    Vector foot = {0};
    if (!pick_missing_cell(stencil, comparison, NEARLY_THE_FARTHEST, rng, &foot))
        return false;
    /* A plant's stem usually ends where the stem of its largest copy begins. */
    Vector head = transform_apply(pick_large_map(maps, rng), foot);
    if (random_chance(rng, 0.33))
        pick_missing_cell(stencil, comparison, ANY_DISTANCE, rng, &head);

    const Transform to_picture = target->sharp.to_picture;
    const Transform stem =
        stem_between(target, transform_apply(to_picture, foot), transform_apply(to_picture, head));
    if (!isfinite(stem.a + stem.d))
        return false;
    map_set_add(maps, transform_conjugate(transform_inverse(to_picture), stem));
    return true;
}
