#include "render/polygon.h"

#include <string.h>

#include "base/util.h"
#include "system/range.h"

/* The points p for which normal . p is at most `limit`. */
typedef struct {
    Spot normal;
    double limit;
} HalfPlane;

static double distance_outside(HalfPlane half_plane, Spot spot)
{
    return half_plane.normal.x * spot.x + half_plane.normal.y * spot.y - half_plane.limit;
}

/* Rounding could make a sliver cross one line more than twice, so the room is checked. */
static void add_corner(Polygon *polygon, Spot corner)
{
    if (polygon->corner_count < MOST_CORNERS)
        polygon->corners[polygon->corner_count++] = corner;
}

/* This is one step of the Sutherland-Hodgman algorithm. It keeps the corners that are inside, and
 * adds one wherever the border crosses the boundary. */
static void cut_border(Polygon *polygon, HalfPlane kept)
{
    Spot corners[MOST_CORNERS];
    const int count = polygon->corner_count;
    memcpy(corners, polygon->corners, sizeof corners);
    polygon->corner_count = 0;
    for (int i = 0; i < count; i++) {
        const Spot from = corners[i];
        const Spot to = corners[(i + 1) % count];
        const double from_outside = distance_outside(kept, from);
        const double to_outside = distance_outside(kept, to);
        if (from_outside <= 0)
            add_corner(polygon, from);
        const bool retraces_line = count == 2 && i == 1;
        if ((from_outside <= 0) != (to_outside <= 0) && !retraces_line) {
            const double share = from_outside / (from_outside - to_outside);
            add_corner(polygon,
                       (Spot){from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)});
        }
    }
}

static void clip_inner_edges(Polygon *polygon, Range across, Range down)
{
    const int count = polygon->inner_count;
    polygon->inner_count = 0;
    for (int i = 0; i < count; i++) {
        const Spot middle = polygon->inner_edges[i].middle;
        const Spot half = polygon->inner_edges[i].half;
        Range kept = {-1, 1};
        range_clip_line(&kept, middle.x, half.x, across.low, across.high);
        range_clip_line(&kept, middle.y, half.y, down.low, down.high);
        if (!(kept.low < kept.high))
            continue;
        const Spot from = {middle.x + kept.low * half.x, middle.y + kept.low * half.y};
        const Spot to = {middle.x + kept.high * half.x, middle.y + kept.high * half.y};
        polygon->inner_edges[polygon->inner_count++] = segment_between(from, to);
    }
}

bool polygon_clip(Polygon *polygon, int width, int height)
{
    const double margin = polygon->edge_width;
    const Range across = {-margin, width + margin};
    const Range down = {-margin, height + margin};
    cut_border(polygon, (HalfPlane){{-1, 0}, -across.low});
    cut_border(polygon, (HalfPlane){{1, 0}, across.high});
    cut_border(polygon, (HalfPlane){{0, -1}, -down.low});
    cut_border(polygon, (HalfPlane){{0, 1}, down.high});
    clip_inner_edges(polygon, across, down);
    return polygon->corner_count > 0;
}
