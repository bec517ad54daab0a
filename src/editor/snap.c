#include "editor/snap.h"

#include "base/number.h"
#include "base/util.h"

/* Halves, thirds and tenths are all whole numbers of thirtieths. */
enum { PARTS = 30, PARTS_PER_THIRD = 10, PARTS_PER_TENTH = 3 };

#define ANGLE_STEP 15.0 /* degrees */

/* Scales stay within these, so that a copy neither vanishes nor stops contracting. */
#define LEAST_SCALE 0.1
#define MOST_SCALE 0.9

/* A value this near a line or an angle is on it. Other values are rounded to a few more digits, so
 * the errors of a dozen turns stay within this. */
#define ON_LINE 1e-4
enum { KEPT_DIGITS = 7 };

static bool is_line(double parts)
{
    return fmod(parts, PARTS_PER_THIRD) == 0 || fmod(parts, PARTS_PER_TENTH) == 0;
}

/* The first line beyond `value`, going up (1) or down (-1). */
static double next_line(double value, int direction)
{
    double parts = direction * floor(direction * value * PARTS + ON_LINE * PARTS);
    for (int step = 0; step < PARTS_PER_TENTH; step++) {
        parts += direction;
        if (is_line(parts))
            break;
    }
    return parts / PARTS;
}

static double nearest_line(double value)
{
    const double above = next_line(value - 2 * ON_LINE, 1);
    const double below = next_line(above, -1);
    return above - value < value - below ? above : below;
}

/* Removes the errors of arithmetic, so that the table shows 0.3 and not 0.30000000000000004. */
static double tidy_number(double value, double unit)
{
    const double thirtieths = round(value * PARTS) / PARTS;
    if (fabs(value - thirtieths) < ON_LINE * lesser(unit, 1))
        return number_without_negative_zero(thirtieths);
    return number_round(value, KEPT_DIGITS);
}

static void tidy_matrix(Affine *f)
{
    for (int r = 0; r < 2; r++)
        for (int c = 0; c < 2; c++)
            f->m[r][c] = tidy_number(f->m[r][c], 1);
}

static double side_of(const Range frame[2], int axis)
{
    return frame[axis].high - frame[axis].low;
}

/* The extent of the copy's outline along an axis, in sides of the frame from its lower left. */
static Range extent_of(const Affine *f, const Range frame[2], int axis)
{
    Range extent = {f->t[axis], f->t[axis]};
    for (int c = 0; c < 2; c++) {
        const double from = f->m[axis][c] * frame[c].low, to = f->m[axis][c] * frame[c].high;
        extent.low += lesser(from, to);
        extent.high += greater(from, to);
    }
    const double side = side_of(frame, axis);
    return (Range){(extent.low - frame[axis].low) / side, (extent.high - frame[axis].low) / side};
}

/* Shifts the copy so that its extent along an axis starts at `place`. */
static void put_at(Affine *f, const Range frame[2], int axis, double place)
{
    const double side = side_of(frame, axis);
    const double shift = f->t[axis] + (place - extent_of(f, frame, axis).low) * side;
    f->t[axis] = tidy_number(shift, side);
}

/* Tidies a copy whose matrix has changed, and puts it where the copy `before` stood. */
static Affine in_place_of(Affine f, const Affine *before, const Range frame[2])
{
    tidy_matrix(&f);
    for (int axis = 0; axis < 2; axis++)
        put_at(&f, frame, axis, extent_of(before, frame, axis).low);
    return f;
}

/* A column of the matrix is the image of one of the frame's sides. */
static double scale_of(const Affine *f, int column)
{
    return hypot(f->m[0][column], f->m[1][column]);
}

static void scale_column(Affine *f, int column, double factor)
{
    f->m[0][column] *= factor;
    f->m[1][column] *= factor;
}

/* A scale that is already beyond the limits may only come nearer to them. */
static double next_scale(double scale, int direction)
{
    return clamp(next_line(scale, direction), lesser(LEAST_SCALE, scale),
                 greater(MOST_SCALE, scale));
}

static double larger_scale(const Affine *f)
{
    return greater(scale_of(f, 0), scale_of(f, 1));
}

static void set_larger_scale(Affine *f, double wanted)
{
    const double scale = larger_scale(f);
    for (int column = 0; column < 2 && scale > 0; column++)
        scale_column(f, column, wanted / scale);
}

/* In degrees. A stem has no width, so its angle is that of its longer side. */
static double angle_of(const Affine *f)
{
    const int column = scale_of(f, 0) >= scale_of(f, 1) ? 0 : 1;
    return atan2(f->m[1][column], f->m[0][column]) / DEGREE;
}

/* Turns the copy to `degrees` about its middle. */
static Affine turned_to(const Affine *f, const Range frame[2], double degrees)
{
    const Affine rotation = affine_rotation(0, 1, degrees - angle_of(f));
    Affine turned = affine_compose(&rotation, f);
    tidy_matrix(&turned);
    for (int axis = 0; axis < 2; axis++) {
        const Range before = extent_of(f, frame, axis), after = extent_of(&turned, frame, axis);
        put_at(&turned, frame, axis, (before.low + before.high - (after.high - after.low)) / 2);
    }
    return turned;
}

static void put_on_nearest_lines(Affine *f, const Range frame[2])
{
    for (int axis = 0; axis < 2; axis++)
        put_at(f, frame, axis, nearest_line(extent_of(f, frame, axis).low));
}

Affine snap_move(const Affine *f, const Range frame[2], int axis, int direction)
{
    Affine moved = *f;
    put_at(&moved, frame, axis, next_line(extent_of(f, frame, axis).low, direction));
    return moved;
}

Affine snap_stretch(const Affine *f, const Range frame[2], int axis, int direction)
{
    const bool is_on_its_side = fabs(f->m[1][0] * f->m[0][1]) > fabs(f->m[0][0] * f->m[1][1]);
    const int column = is_on_its_side ? 1 - axis : axis;
    const double scale = scale_of(f, column);
    Affine stretched = *f;
    if (scale > 0)
        scale_column(&stretched, column, next_scale(scale, direction) / scale);
    else
        stretched.m[axis][column] = next_scale(0, direction);
    return in_place_of(stretched, f, frame);
}

Affine snap_resize(const Affine *f, const Range frame[2], int direction)
{
    Affine resized = *f;
    set_larger_scale(&resized, next_scale(larger_scale(f), direction));
    return in_place_of(resized, f, frame);
}

Affine snap_turn(const Affine *f, const Range frame[2], int direction)
{
    const double steps = direction * (floor(direction * angle_of(f) / ANGLE_STEP + ON_LINE) + 1);
    Affine turned = turned_to(f, frame, steps * ANGLE_STEP);
    const bool is_upright = fmod(steps * ANGLE_STEP, 90) == 0;
    if (is_upright)
        put_on_nearest_lines(&turned, frame);
    return turned;
}

Affine snap_mirror(const Affine *f, const Range frame[2])
{
    Affine mirrored = *f;
    mirrored.m[0][0] = -f->m[0][0];
    mirrored.m[0][1] = -f->m[0][1];
    return in_place_of(mirrored, f, frame);
}

Affine snap_nearest(const Affine *f, const Range frame[2], bool reshape)
{
    Affine snapped = *f;
    if (reshape) {
        set_larger_scale(&snapped, clamp(nearest_line(larger_scale(f)), LEAST_SCALE, MOST_SCALE));
        snapped = in_place_of(snapped, f, frame);
        snapped = turned_to(&snapped, frame, round(angle_of(f) / ANGLE_STEP) * ANGLE_STEP);
    }
    put_on_nearest_lines(&snapped, frame);
    return snapped;
}
