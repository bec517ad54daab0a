/* Everything here is in the picture's pixels. An ellipse is "pointed" when its y axis goes along
 * its length, from the stalk's end to the far end. */
#include "find/moves/compound.h"

#include "base/util.h"
#include "find/moves/stem.h"

enum { LEAST_LOBES = 5 };

/* In a pointed ellipse, this is where a leaflet joins the stalk: two standard deviations back. */
static const Vector JOINT = {0, -2};

/* An end of the stalk should lie near the line through the joints. Straying counts this much. */
#define SIDEWAYS_WEIGHT 1.5

/* The stalk runs this share of the way from the leaf's foot to its head. */
#define STALK_SHARE 0.85

static Vector difference(Vector to, Vector from)
{
    return (Vector){to.x - from.x, to.y - from.y};
}

static double dot(Vector p, Vector q)
{
    return p.x * q.x + p.y * q.y;
}

/* Returns one of the two directions along an ellipse from moments_ellipse, with a length of 1. */
static Vector long_axis(Transform ellipse)
{
    const double angle = atan2(2 * ellipse.b, ellipse.a - ellipse.d) / 2;
    return (Vector){cos(angle), sin(angle)};
}

/* Points an ellipse along whichever direction of its length is nearer to `heading`. */
static Transform pointed(Transform ellipse, Vector heading)
{
    const Vector axis = long_axis(ellipse);
    const double sign = dot(axis, heading) < 0 ? -1 : 1;
    const Transform turn = {
        .a = sign * axis.y, .b = sign * axis.x, .c = -sign * axis.x, .d = sign * axis.y};
    return transform_compose(ellipse, turn);
}

/* Points each leaflet away from the middle of the leaf. Distance along the leaf counts for little,
 * so that it decides only for a leaflet on the axis, such as the one at the tip. */
static MapSet point_leaflets(const Lobes *lobes, Transform whole)
{
    const Vector axis = long_axis(whole);
    MapSet leaflets = {0};
    for (int i = 0; i < lobes->count; i++) {
        const Transform ellipse = moments_ellipse(&lobes->moments[i], 1);
        const Vector offset = difference(transform_centre(ellipse), transform_centre(whole));
        const double discount = 0.9 * dot(offset, axis);
        map_set_add(&leaflets, pointed(ellipse, (Vector){offset.x - discount * axis.x,
                                                         offset.y - discount * axis.y}));
    }
    return leaflets;
}

/* Returns the sample that is farthest from `from` in the direction `way`, and not far to one side.
 */
static Vector find_end(const Target *target, Vector from, Vector way)
{
    Vector end = from;
    double most = 0;
    for (int i = 0; i < SAMPLE_COUNT; i++) {
        const Vector p = transform_apply(target->sharp.to_picture, target->samples[i]);
        const Vector offset = difference(p, from);
        const double reach =
            dot(offset, way) - SIDEWAYS_WEIGHT * fabs(dot(offset, (Vector){-way.y, way.x}));
        if (reach > most) {
            most = reach;
            end = p;
        }
    }
    return end;
}

/* The stalk runs through the joints, and the leaflets lean towards its head. */
static void find_stalk(const Target *target, const MapSet *leaflets, Vector *foot, Vector *head)
{
    Moments joints = {0};
    Vector lean = {0, 0};
    for (int i = 0; i < leaflets->count; i++) {
        const Transform leaflet = leaflets->maps[i];
        moments_add(&joints, transform_apply(leaflet, JOINT), 1);
        lean = (Vector){lean.x + leaflet.b, lean.y + leaflet.d};
    }
    const Transform line = moments_ellipse(&joints, 1);
    const Vector forwards = long_axis(line), backwards = {-forwards.x, -forwards.y};
    const bool leans_forwards = dot(lean, forwards) > 0;
    *head = find_end(target, transform_centre(line), leans_forwards ? forwards : backwards);
    *foot = find_end(target, transform_centre(line), leans_forwards ? backwards : forwards);
}

MapSet compound_maps(const Target *target)
{
    MapSet maps = {0};
    if (target->lobes.count < LEAST_LOBES)
        return maps;
    /* The frame was made by undoing the shape's ellipse, so this is that ellipse. */
    const Transform whole = target->sharp.to_picture;
    const MapSet leaflets = point_leaflets(&target->lobes, whole);
    Vector foot, head;
    find_stalk(target, &leaflets, &foot, &head);
    const Vector length = difference(head, foot);
    if (dot(length, length) == 0)
        return maps;

    const Transform from_whole = transform_inverse(pointed(whole, length));
    for (int i = 0; i < leaflets.count; i++)
        map_set_add(&maps, transform_compose(leaflets.maps[i], from_whole));
    const Vector top = {foot.x + STALK_SHARE * length.x, foot.y + STALK_SHARE * length.y};
    map_set_add(&maps, stem_between(target, foot, top));
    return map_set_conjugate(transform_inverse(whole), &maps);
}
