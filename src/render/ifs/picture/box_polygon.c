/* The sides of the box are made to point into one half of the plane, and sorted by their angles.
 * Walking along each in turn, and then back along each in the same order, traces the border. */
#include "render/ifs/picture/box_polygon.h"

/* A length of fewer pixels than this counts as none. */
#define NEGLIGIBLE 0.01

static Spot moved(Spot from, Spot step, double times)
{
    return (Spot){from.x + times * step.x, from.y + times * step.y};
}

static Spot centre_of(const Placement *at)
{
    return (Spot){placement_centre(at, 0), placement_centre(at, 1)};
}

static bool is_flat(const Placement *at)
{
    const double area = placement_column_area(at, 0, 1) + placement_column_area(at, 0, 2) +
                        placement_column_area(at, 1, 2);
    return area <= NEGLIGIBLE * placement_size(at);
}

static Polygon flat_polygon(const Placement *at)
{
    const Spot centre = centre_of(at);
    const Spot direction = placement_direction(at);
    double half_length = 0;
    for (int c = 0; c < 3; c++)
        half_length += fabs(at->m[0][c] * direction.x + at->m[1][c] * direction.y);
    if (half_length < NEGLIGIBLE)
        return (Polygon){.corners = {centre}, .corner_count = 1};
    return (Polygon){
        .corners = {moved(centre, direction, -half_length), moved(centre, direction, half_length)},
        .corner_count = 2};
}

/* Lists the sides that have a length, by their angles from 0 to pi. Returns their number. */
static int sorted_sides(const Placement *at, Spot sides[3])
{
    int count = 0;
    for (int c = 0; c < 3; c++) {
        Spot side = {2 * at->m[0][c], 2 * at->m[1][c]};
        if (hypot(side.x, side.y) < NEGLIGIBLE)
            continue;
        if (signbit(side.y))
            side = (Spot){-side.x, -side.y};
        int place = count++;
        while (place > 0 && atan2(sides[place - 1].y, sides[place - 1].x) > atan2(side.y, side.x)) {
            sides[place] = sides[place - 1];
            place--;
        }
        sides[place] = side;
    }
    return count;
}

/* Two corners of a 3D box lie within its hexagon. One is joined to the hexagon's even corners, and
 * the other to its odd corners. */
static void add_inner_edges(Polygon *polygon, const Spot sides[3])
{
    const Spot hubs[2] = {moved(polygon->corners[0], sides[1], 1),
                          moved(polygon->corners[3], sides[1], -1)};
    for (int i = 0; i < MOST_INNER_EDGES; i++)
        polygon->inner_edges[i] = segment_between(hubs[i % 2], polygon->corners[i]);
    polygon->inner_count = MOST_INNER_EDGES;
}

Polygon box_polygon(const Placement *at)
{
    if (is_flat(at))
        return flat_polygon(at);
    Spot sides[3];
    const int count = sorted_sides(at, sides);
    Spot corner = centre_of(at);
    for (int i = 0; i < count; i++)
        corner = moved(corner, sides[i], -0.5);

    Polygon polygon = {.corner_count = 2 * count};
    for (int i = 0; i < 2 * count; i++) {
        polygon.corners[i] = corner;
        corner = moved(corner, sides[i % count], i < count ? 1 : -1);
    }
    if (count == 3)
        add_inner_edges(&polygon, sides);
    return polygon;
}
