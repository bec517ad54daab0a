#include "find/moves/compound.h"

#include "base/util.h"
#include "find/moves/stem.h"

enum { LEAST_LOBES = 5 };

/* An end of the shape should lie near its long axis. Straying from the axis counts this much. */
#define SIDEWAYS_WEIGHT 0.7

/* The samples within this many standard deviations of an end count as near it. */
#define END_REACH 0.5

/* The stalk runs this share of the way from the shape's foot to its head. */
#define STALK_SHARE 0.85

/* Everything here is in the picture's pixels. */
typedef struct {
    Vector foot, head;
} Spine;

/* Returns the ellipse of some moments, turned so that the y axis goes to its long axis. The far end
 * of that axis is the one that is farther from `near`. */
static Transform ellipse_leaving(Transform ellipse, Vector near)
{
    const double long_angle = atan2(2 * ellipse.b, ellipse.a - ellipse.d) / 2;
    const double outwards =
        cos(long_angle) * (ellipse.e - near.x) + sin(long_angle) * (ellipse.f - near.y);
    return transform_compose(ellipse,
                             transform_rotation(long_angle + (outwards > 0 ? -PI : PI) / 2));
}

/* One end of the shape, and the number of samples that are near it. */
typedef struct {
    Vector place;
    int neighbours;
} End;

/* `axes` takes the y axis to the shape's long axis, pointing towards the end that is wanted. */
static End find_end(const Target *target, Transform axes)
{
    const Transform to_axes = transform_compose(transform_inverse(axes), target->sharp.to_picture);
    Vector farthest = {0, 0};
    for (int i = 0; i < SAMPLE_COUNT; i++) {
        const Vector p = transform_apply(to_axes, target->samples[i]);
        if (p.y - SIDEWAYS_WEIGHT * fabs(p.x) > farthest.y - SIDEWAYS_WEIGHT * fabs(farthest.x))
            farthest = p;
    }
    End end = {.place = transform_apply(axes, farthest)};
    for (int i = 0; i < SAMPLE_COUNT; i++)
        if (vector_distance(transform_apply(to_axes, target->samples[i]), farthest) < END_REACH)
            end.neighbours++;
    return end;
}

/* The foot is the end that has less of the shape around it, as a bare stalk has. */
static Spine find_spine(const Target *target, Transform ellipse)
{
    const Transform axes = ellipse_leaving(ellipse, (Vector){0, 0});
    const End one = find_end(target, axes);
    const End other = find_end(target, transform_compose(axes, transform_rotation(PI)));
    if (one.neighbours < other.neighbours)
        return (Spine){one.place, other.place};
    return (Spine){other.place, one.place};
}

static Vector along_spine(Spine spine, double share)
{
    return (Vector){spine.foot.x + share * (spine.head.x - spine.foot.x),
                    spine.foot.y + share * (spine.head.y - spine.foot.y)};
}

/* Returns the place from which a leaflet that is centred at `centre` grows: on the spine, a little
 * nearer to the foot. */
static Vector root_of_leaflet(Spine spine, Vector centre)
{
    const double x = spine.head.x - spine.foot.x, y = spine.head.y - spine.foot.y;
    const double share =
        ((centre.x - spine.foot.x) * x + (centre.y - spine.foot.y) * y) / (x * x + y * y);
    return along_spine(spine, share - 0.05);
}

MapSet compound_maps(const Target *target)
{
    MapSet maps = {0};
    const Lobes *lobes = &target->lobes;
    if (lobes->count < LEAST_LOBES)
        return maps;
    /* The frame was made by undoing the shape's ellipse, so this is that ellipse. */
    const Transform whole = target->sharp.to_picture;
    const Spine spine = find_spine(target, whole);
    const Transform from_whole = transform_inverse(ellipse_leaving(whole, spine.foot));
    for (int i = 0; i < lobes->count; i++) {
        const Transform ellipse = moments_ellipse(&lobes->moments[i], 1);
        const Vector root = root_of_leaflet(spine, (Vector){ellipse.e, ellipse.f});
        map_set_add(&maps, transform_compose(ellipse_leaving(ellipse, root), from_whole));
    }
    map_set_add(&maps, stem_between(target, spine.foot, along_spine(spine, STALK_SHARE)));
    return map_set_conjugate(transform_inverse(whole), &maps);
}
