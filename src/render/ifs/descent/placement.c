#include "render/ifs/descent/placement.h"

/* Added to a half extent so that an image with no width still has a visible fraction. */
#define LEAST_HALF_EXTENT 1e-9

/* The core is widened by this fraction of the whole box, in case it has no width of its own. */
#define CORE_PADDING 1e-3

/* Remoteness stops growing at this many half extents of the core. */
#define FARTHEST_DISTANCE 10.0

/* This is the separating axis test. Two convex shapes are apart exactly when there is a gap between
 * them along the normal of one of their sides. The window's normals are tried first, and then those
 * of the box's image. */
bool placement_meets(const Placement *at, const Window *window)
{
    const double *x = at->m[0];
    const double *y = at->m[1];
    if (!(fabs(x[CENTRE_COLUMN]) <= placement_half_extent(at, 0) + window->half[0]))
        return false;
    if (!(fabs(y[CENTRE_COLUMN]) <= placement_half_extent(at, 1) + window->half[1]))
        return false;

    /* Every distance along the normal of column c is left multiplied by that column's length. */
    const double area01 = placement_column_area(at, 0, 1);
    const double area02 = placement_column_area(at, 0, 2);
    const double area12 = placement_column_area(at, 1, 2);
    const double image_extent[3] = {area01 + area02, area01 + area12, area02 + area12};
    for (int c = 0; c < 3; c++) {
        const double distance = placement_column_area(at, c, CENTRE_COLUMN);
        const double touching_distance =
            image_extent[c] + fabs(y[c]) * window->half[0] + fabs(x[c]) * window->half[1];
        if (distance > touching_distance)
            return false;
    }
    return true;
}

bool placement_within(const Placement *at, const Window *window)
{
    return fabs(placement_centre(at, 0)) + placement_half_extent(at, 0) <= window->half[0] &&
           fabs(placement_centre(at, 1)) + placement_half_extent(at, 1) <= window->half[1];
}

double placement_visible_fraction(const Placement *at, const Window *window)
{
    double fraction = 1;
    for (int axis = 0; axis < 2; axis++) {
        const double centre = placement_centre(at, axis);
        const double half_extent = placement_half_extent(at, axis) + LEAST_HALF_EXTENT;
        const double high = lesser(centre + half_extent, window->half[axis]);
        const double low = greater(centre - half_extent, -window->half[axis]);
        fraction *= clamp((high - low) / (2 * half_extent), 0, 1);
    }
    return fraction;
}

Placement placement_in_pixels(const Placement *at, const RenderRequest *request)
{
    const Spot centre =
        request_pixel(request, (Spot){placement_centre(at, 0), placement_centre(at, 1)});
    Placement out = {{{0, 0, 0, centre.x}, {0, 0, 0, centre.y}}};
    for (int c = 0; c < 3; c++) {
        out.m[0][c] = at->m[0][c] * request->height / request->aspect;
        out.m[1][c] = -at->m[1][c] * request->height;
    }
    return out;
}

void placement_turn(Placement *at, Spot axis)
{
    for (int c = 0; c < 4; c++) {
        const double x = at->m[0][c];
        const double y = at->m[1][c];
        at->m[0][c] = axis.x * x + axis.y * y;
        at->m[1][c] = axis.x * y - axis.y * x;
    }
}

Spot placement_direction(const Placement *at)
{
    Spot direction = {1, 0};
    double longest = 0;
    for (int c = 0; c < 3; c++) {
        const double length = hypot(at->m[0][c], at->m[1][c]);
        if (length > longest) {
            longest = length;
            direction = (Spot){at->m[0][c] / length, at->m[1][c] / length};
        }
    }
    return direction;
}

/* The result is the sixth power of the gap between the window and the core's centre, measured in
 * half extents of the core. */
double placement_remoteness(const Placement *at, const Model *model, const Window *window)
{
    const Placement core = placement_of_box(at, &model->core);
    double distance = 0;
    for (int axis = 0; axis < 2; axis++) {
        const double gap = fabs(placement_centre(&core, axis)) - window->half[axis];
        const double padding = CORE_PADDING * placement_half_extent(at, axis);
        const double unit = placement_half_extent(&core, axis) + padding + 1e-300; /* never 0 */
        distance = greater(distance, gap / unit);
    }
    const double square = lesser(distance * distance, FARTHEST_DISTANCE * FARTHEST_DISTANCE);
    return square * square * square;
}

/* If the map from world coordinates to the plane has singular values s and t, the result is
 * 2 s t / (s^2 + t^2). For its matrix M, those are the root of the determinant of M M^T and the
 * trace of M M^T. */
double placement_roundness(const Placement *at, const Model *model)
{
    const double scale = model->half[0] / placement_size(at); /* keeps the squares within range */
    double xx = 0, xy = 0, yy = 0;
    for (int c = 0; c < model->dims; c++) {
        const double x = at->m[0][c] * scale / model->half[c];
        const double y = at->m[1][c] * scale / model->half[c];
        xx += x * x;
        xy += x * y;
        yy += y * y;
    }
    return clamp(2 * sqrt(xx * yy - xy * xy) / (xx + yy), 0, 1);
}
