/* Points in the plane of the picture are complex numbers here, in world units. Turning and resizing
 * are then one multiplication, so every move of an outline is a similarity:
 *
 *     z -> to + factor * (z - from)
 *
 * The new map is the old map followed by that similarity. Its numbers are then rounded, so that the
 * table stays as short and readable as if they had been typed. */
#include "editor/outlines.h"

#include <complex.h>

#include "base/number.h"
#include "base/util.h"
#include "editor/snap.h"

/* Each side of the frame is at least this share of the longer side, so that a thin fractal still
 * has outlines that can be grabbed. */
#define THINNEST_FRAME 0.2

/* The corner mark meets each of its two sides this share of the way along. */
#define MARK_SHARE 0.35

/* A map is thin if it shrinks some direction to less than this, as the map of a stem does. */
#define THIN_MAP_SCALE 0.08

/* The overlay also needs room for the frame, the selected outline and its mark. */
enum { MOST_UNSELECTED = MAX_OVERLAY_LINES / FRAME_CORNERS - 3 };
enum { UNSELECTED_TONE = 60 };

/* Matrix entries are rounded to MATRIX_UNIT, or to a tenth of it in a map that scales by less than
 * SMALL_MAP_SCALE. Shifts are rounded to a power of ten, at least SHIFT_STEPS to the span. */
#define MATRIX_UNIT 0.01
#define SMALL_MAP_SCALE 0.1
#define SHIFT_STEPS 150

/* A matrix entry that changes by no more than this has only suffered rounding error. */
#define ROUNDING_ERROR 1e-12

/* A move is ignored if it would make the map scale by this much or more. */
#define MAX_MAP_SCALE 1e3

/* A corner can be grabbed only within this share of the outline's size (the sum of its diagonals).
 * That leaves the middle of a small outline free for moving it. */
#define CORNER_SHARE 0.125

/* These costs rank the things under the pointer; see outlines_grab. They outweigh any distance at
 * which a corner can be grabbed. */
#define UNSELECTED_CORNER_COST 1
#define BODY_COST 2

/* Geometry */

static double complex to_complex(Spot spot)
{
    return spot.x + spot.y * I;
}

static Spot to_spot(double complex z)
{
    return (Spot){creal(z), cimag(z)};
}

static double complex view_centre(const View *view)
{
    return view_coordinate(view, 0) + view_coordinate(view, 1) * I;
}

/* Converts a spot, in spans from the view's centre, to world units. */
static double complex spot_in_world(const View *view, Spot spot)
{
    return view_centre(view) + to_complex(spot) * view->span;
}

/* Where the map `f` sends a point, in the plane of the picture. */
static double complex image_in_picture(const Affine *f, Point point, const View *view, int dims)
{
    const Affine projection = view_projection(view, dims);
    const Point image = affine_apply(&projection, affine_apply(f, point));
    return image.v[0] + image.v[1] * I;
}

/* Finds the corners of the outline of the map in `row`. */
static void find_corners(const Outlines *outlines, const System *system, const View *view, int row,
                         double complex corners[FRAME_CORNERS])
{
    const Affine *f = &system->maps[row].f;
    for (int i = 0; i < FRAME_CORNERS; i++)
        corners[i] = image_in_picture(f, outlines->corners[i], view, system->head.dims);
}

/* Widens a range about its middle, if need be, to at least `length`. */
static Range widened(Range range, double length)
{
    const double middle = (range.low + range.high) / 2;
    const double half = greater(range.high - range.low, length) / 2;
    return (Range){middle - half, middle + half};
}

void outlines_frame(Outlines *outlines, const Range box[3], Point foot)
{
    const double size = box_size(box);
    const double shortest_side = size > 0 ? THINNEST_FRAME * size : 1;
    const Range x = widened(box[0], shortest_side);
    const Range y = widened(box[1], shortest_side);
    const double z = (box[2].low + box[2].high) / 2;
    outlines->corners[LOWER_LEFT] = (Point){{x.low, y.low, z}};
    outlines->corners[LOWER_RIGHT] = (Point){{x.high, y.low, z}};
    outlines->corners[UPPER_RIGHT] = (Point){{x.high, y.high, z}};
    outlines->corners[UPPER_LEFT] = (Point){{x.low, y.high, z}};
    outlines->foot = foot;
}

void outlines_frame_box(const Outlines *outlines, Range box[2])
{
    for (int axis = 0; axis < 2; axis++)
        box[axis] =
            (Range){outlines->corners[LOWER_LEFT].v[axis], outlines->corners[UPPER_RIGHT].v[axis]};
}

static void find_frame_corners(const Outlines *outlines, const View *view, int dims,
                               double complex corners[FRAME_CORNERS])
{
    static const Affine IDENTITY = {.m = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
    for (int i = 0; i < FRAME_CORNERS; i++)
        corners[i] = image_in_picture(&IDENTITY, outlines->corners[i], view, dims);
}

static void widen_to_hold(Range box[2], const double complex corners[FRAME_CORNERS])
{
    for (int i = 0; i < FRAME_CORNERS; i++) {
        const Spot corner = to_spot(corners[i]);
        range_unite(&box[0], (Range){corner.x, corner.x});
        range_unite(&box[1], (Range){corner.y, corner.y});
    }
}

void outlines_bounds(const Outlines *outlines, const System *system, const View *view, Range box[2])
{
    double complex corners[FRAME_CORNERS];
    find_frame_corners(outlines, view, system->head.dims, corners);
    widen_to_hold(box, corners);
    for (int row = 0; row < system->count; row++) {
        const bool contracts = affine_norm(&system->maps[row].f) < 1;
        if (!contracts)
            continue;
        find_corners(outlines, system, view, row, corners);
        widen_to_hold(box, corners);
    }
}

/* Drawing */

static void draw_line(Overlay *overlay, const View *view, double complex from, double complex to,
                      Pixel ink)
{
    const double complex middle = ((from + to) / 2 - view_centre(view)) / view->span;
    const double complex half = (to - from) / 2 / view->span;
    overlay_add(overlay, (Segment){.middle = to_spot(middle), .half = to_spot(half)}, ink);
}

static void draw_sides(Overlay *overlay, const View *view,
                       const double complex corners[FRAME_CORNERS], Pixel ink)
{
    for (int i = 0; i < FRAME_CORNERS; i++)
        draw_line(overlay, view, corners[i], corners[(i + 1) % FRAME_CORNERS], ink);
}

static void draw_mark(Overlay *overlay, const View *view,
                      const double complex corners[FRAME_CORNERS], Pixel ink)
{
    const double complex marked = corners[UPPER_LEFT];
    const double complex on_top = marked + MARK_SHARE * (corners[UPPER_RIGHT] - marked);
    const double complex on_left = marked + MARK_SHARE * (corners[LOWER_LEFT] - marked);
    draw_line(overlay, view, on_top, on_left, ink);
}

static bool is_thin(const Affine *f)
{
    return affine_stretches(f).v[1] < THIN_MAP_SCALE;
}

/* If the overlay cannot hold every outline, it gets those of the rows just before the selected row.
 */
void outlines_draw(const Outlines *outlines, const System *system, const View *view, int selected,
                   OutlinesShown shown, Overlay *overlay)
{
    overlay->dim_picture = true;
    double complex corners[FRAME_CORNERS];
    const int others = shown == OUTLINES_FRAME ? 0 : min_int(system->count - 1, MOST_UNSELECTED);
    for (int rows_back = 1; rows_back <= others; rows_back++) {
        const int row = (selected - rows_back + system->count) % system->count;
        if (shown == OUTLINES_THIN && !is_thin(&system->maps[row].f))
            continue;
        find_corners(outlines, system, view, row, corners);
        draw_sides(overlay, view, corners,
                   (Pixel){.tone = UNSELECTED_TONE, .layer = (uint8_t)(row % MAX_LAYERS)});
    }
    if (shown != OUTLINES_THIN) {
        find_frame_corners(outlines, view, system->head.dims, corners);
        draw_sides(overlay, view, corners, GUIDE_INK);
    }
    overlay->behind_count = overlay->count;

    const Pixel ink = {.tone = TONE_MAX, .layer = (uint8_t)(selected % MAX_LAYERS)};
    find_corners(outlines, system, view, selected, corners);
    draw_sides(overlay, view, corners, ink);
    draw_mark(overlay, view, corners, ink);
}

/* Changing a map */

/* The move z -> to + factor * (z - from) in the plane of the picture. */
typedef struct {
    double complex from, to, factor;
    bool mirror; /* first flip z from left to right about `from` */
} Similarity;

/* The similarity as a map on the picture's axes. In 3D it scales depth too. */
static Affine similarity_as_affine(const Similarity *move, int dims)
{
    const double flip = move->mirror ? -1 : 1;
    const double re = creal(move->factor);
    const double im = cimag(move->factor);
    const double depth_scale = dims == 3 ? cabs(move->factor) : 0;
    const double complex flipped_from = flip * creal(move->from) + cimag(move->from) * I;
    const double complex shift = move->to - move->factor * flipped_from;
    return (Affine){.m = {{flip * re, -im, 0}, {flip * im, re, 0}, {0, 0, depth_scale}},
                    .t = {creal(shift), cimag(shift), 0}};
}

/* The inverse of a rotation is its transpose. */
static Affine inverse_rotation(const Affine *rotation)
{
    Affine inverse = {0};
    for (int r = 0; r < 3; r++)
        for (int c = 0; c < 3; c++)
            inverse.m[r][c] = rotation->m[c][r];
    return inverse;
}

/* The map `f` followed by a move. The move happens on the picture's axes, so the result is turned
 * to those axes, moved, and turned back. Its shift towards the viewer does not change. */
static Affine moved_map(const Affine *f, const Similarity *move, const View *view, int dims)
{
    const Affine to_picture = view_projection(view, dims);
    const Affine to_world = inverse_rotation(&to_picture);
    const Affine similarity = similarity_as_affine(move, dims);

    const Affine before = affine_compose(&to_picture, f);
    Affine after = affine_compose(&similarity, &before);
    after.t[2] = before.t[2];
    return affine_compose(&to_world, &after);
}

/* Rounds a matrix entry to `unit`. But an entry that has changed in sign alone, or not at all,
 * keeps its old digits: moving or mirroring a map must not turn a typed 0.333 into 0.33. */
static double round_entry(double exact, double old, double unit)
{
    const bool changed = fabs(fabs(exact) - fabs(old)) > ROUNDING_ERROR;
    return number_without_negative_zero(changed ? number_snap(exact, unit) : copysign(old, exact));
}

/* Returns `old` with just the numbers that need to change taken from `exact`, and rounded. The
 * shift is set last, so that it can make up for the matrix's rounding where the foot lands. */
static Affine round_map(const Affine *exact, const Affine *old, Point foot, double span)
{
    Affine rounded = *old;
    const bool is_small = affine_norm(exact) < SMALL_MAP_SCALE;
    const double matrix_unit = is_small ? MATRIX_UNIT / 10 : MATRIX_UNIT;
    for (int r = 0; r < 3; r++)
        for (int c = 0; c < 3; c++)
            rounded.m[r][c] = round_entry(exact->m[r][c], old->m[r][c], matrix_unit);

    const double shift_unit = pow(10, floor(log10(span / SHIFT_STEPS)));
    const Point wanted = affine_apply(exact, foot);
    const Point actual = affine_apply(&rounded, foot);
    for (int axis = 0; axis < 3; axis++) {
        if (fabs(wanted.v[axis] - actual.v[axis]) > shift_unit / 2) {
            const double shift = rounded.t[axis] + wanted.v[axis] - actual.v[axis];
            rounded.t[axis] = number_without_negative_zero(map_snap_shift(shift, shift_unit));
        }
    }
    return rounded;
}

/* False for a map with huge numbers, and also for one with a NaN. */
static bool is_within_limits(const Affine *f)
{
    const double shift = fabs(f->t[0]) + fabs(f->t[1]) + fabs(f->t[2]);
    return affine_norm(f) < MAX_MAP_SCALE && shift < MAX_COEFFICIENT / 2;
}

/* Sets `map` to a rounded copy of `exact`, unless `exact` is out of bounds. */
static void set_map(Outlines *outlines, Affine *map, const Affine *exact, const View *view)
{
    if (!is_within_limits(exact))
        return;
    *map = round_map(exact, map, outlines->foot, view->span);
    outlines->exact = *exact;
    outlines->rounded = *map;
}

/* Stretches the map along one of its own axes, and leaves the image of the foot in place. */
static void stretch_map(Affine *f, int axis, double factor, Point foot, int dims)
{
    for (int r = 0; r < dims; r++) {
        f->t[r] += (1 - factor) * f->m[r][axis] * foot.v[axis];
        f->m[r][axis] *= factor;
    }
}

void outlines_apply(Outlines *outlines, System *system, const View *view, int row, Gesture gesture)
{
    const int dims = system->head.dims;
    Affine *map = &system->maps[row].f;
    Affine exact = affine_equal(&outlines->rounded, map) ? outlines->exact : *map;
    if (gesture.width > 0)
        stretch_map(&exact, 0, gesture.width, outlines->foot, dims);
    if (gesture.height > 0)
        stretch_map(&exact, 1, gesture.height, outlines->foot, dims);

    const double size = gesture.size > 0 ? gesture.size : 1;
    const double complex foot = image_in_picture(&exact, outlines->foot, view, dims);
    const Similarity move = {.from = foot,
                             .to = foot + to_complex(gesture.shift) * view->span,
                             .factor = size * cexp(gesture.degrees * DEGREE * I),
                             .mirror = gesture.mirror};
    exact = moved_map(&exact, &move, view, dims);
    set_map(outlines, map, &exact, view);
}

/* Dragging */

/* The distance from a point to the nearest side of an outline. It is negative inside the outline,
 * where the point lies on the same hand of all four sides. */
static double signed_distance(const double complex corners[FRAME_CORNERS], double complex point)
{
    const double tiny = 1e-300; /* so that a side of no length causes no division by 0 */
    double nearest = INFINITY;
    int on_left = 0;
    int on_right = 0;
    for (int i = 0; i < FRAME_CORNERS; i++) {
        const double complex side = corners[(i + 1) % FRAME_CORNERS] - corners[i];
        const double complex offset = point - corners[i];
        /* This is offset / side. Its real part runs from 0 to 1 along the side, and its imaginary
         * part is positive to the left of the side. */
        const double complex relative = offset * conj(side) / (cabs(side) * cabs(side) + tiny);
        nearest = lesser(nearest, cabs(offset - clamp(creal(relative), 0, 1) * side));
        if (cimag(relative) > 0)
            on_left++;
        if (cimag(relative) < 0)
            on_right++;
    }
    const bool inside = on_left == FRAME_CORNERS || on_right == FRAME_CORNERS;
    return inside ? -nearest : nearest;
}

enum { NO_CORNER = -1 };

/* A part of an outline that the pointer could grab. */
typedef struct {
    int row;     /* -1 if nothing is within reach */
    int corner;  /* NO_CORNER for the outline's body */
    double cost; /* the handle with the least cost is grabbed */
} Handle;

/* Replaces `*best` with any handle of one outline that is in reach of `point` and costs less. */
static void find_better_handle(const double complex corners[FRAME_CORNERS], int row,
                               bool is_selected, double complex point, double reach, double span,
                               Handle *best)
{
    const double diagonals = cabs(corners[UPPER_RIGHT] - corners[LOWER_LEFT]) +
                             cabs(corners[UPPER_LEFT] - corners[LOWER_RIGHT]);
    const double size = diagonals / span;

    const double corner_reach = lesser(reach, size * CORNER_SHARE);
    for (int corner = 0; corner < FRAME_CORNERS; corner++) {
        const double distance = cabs(point - corners[corner]) / span;
        const double cost = is_selected ? distance : distance + UNSELECTED_CORNER_COST;
        if (distance <= corner_reach && cost < best->cost)
            *best = (Handle){.row = row, .corner = corner, .cost = cost};
    }

    const double distance = signed_distance(corners, point) / span;
    const double cost = BODY_COST + size;
    if (distance <= reach / 2 && cost < best->cost)
        *best = (Handle){.row = row, .corner = NO_CORNER, .cost = cost};
}

/* The point that stays still while a corner is dragged. An upper corner pivots about the image of
 * the foot. A lower corner is too near the foot, so it pivots about the middle of the top side. */
static double complex find_pivot(const Outlines *outlines, const System *system, const View *view,
                                 Handle handle)
{
    if (handle.corner == LOWER_LEFT || handle.corner == LOWER_RIGHT) {
        double complex corners[FRAME_CORNERS];
        find_corners(outlines, system, view, handle.row, corners);
        return (corners[UPPER_RIGHT] + corners[UPPER_LEFT]) / 2;
    }
    return image_in_picture(&system->maps[handle.row].f, outlines->foot, view, system->head.dims);
}

/* Outlines overlap, so several handles may be under the pointer. The selected map's corners come
 * first, and then other maps' corners. Next comes the body of the smallest outline, since a larger
 * outline can be grabbed somewhere else. */
int outlines_grab(Outlines *outlines, const System *system, const View *view, int selected,
                  Spot spot, double reach)
{
    const double complex point = spot_in_world(view, spot);
    Handle best = {.row = -1, .cost = INFINITY};
    for (int row = 0; row < system->count; row++) {
        double complex corners[FRAME_CORNERS];
        find_corners(outlines, system, view, row, corners);
        find_better_handle(corners, row, row == selected, point, reach, view->span, &best);
    }
    outlines->dragging = best.row >= 0;
    outlines->drag_start = to_spot(point);
    if (!outlines->dragging)
        return -1;

    /* Very near the pivot, the least movement would turn and resize the map wildly. */
    const double complex pivot = find_pivot(outlines, system, view, best);
    const bool clear_of_pivot = cabs(point - pivot) > reach * view->span;
    outlines->by_corner = best.corner != NO_CORNER && clear_of_pivot;
    outlines->pivot = to_spot(pivot);
    outlines->grabbed = system->maps[best.row].f;
    return best.row;
}

void outlines_drag(Outlines *outlines, System *system, const View *view, int row, Spot spot)
{
    Similarity move = {
        .from = to_complex(outlines->drag_start), .to = spot_in_world(view, spot), .factor = 1};
    if (outlines->by_corner) {
        const double complex pivot = to_complex(outlines->pivot);
        /* This is the one factor that leaves the pivot still while `from` goes to `to`. */
        move.factor = (move.to - pivot) / (move.from - pivot);
    }
    const Affine exact = moved_map(&outlines->grabbed, &move, view, system->head.dims);

    Affine *map = &system->maps[row].f;
    if (outlines->snaps && is_within_limits(&exact)) {
        Range frame[2];
        outlines_frame_box(outlines, frame);
        *map = snap_nearest(&exact, frame, outlines->by_corner);
        return;
    }
    /* Round against the map as it was grabbed, so that dragging back restores its old digits. */
    *map = outlines->grabbed;
    set_map(outlines, map, &exact, view);
}
