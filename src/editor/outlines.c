#include "editor/outlines.h"

#include <complex.h>

#include "base/number.h"
#include "base/util.h"
#include "paint/palette.h"

enum { STROKES_A_MAP = 5 };

#define THINNEST 0.2 /* the least that a side of the frame is, of the other */
#define MARK 0.35    /* of a side, from the corner to where the mark meets it */

/* Coefficients are rounded to this, and shifts to about one part in so many of the view. */
#define MATRIX_UNIT 0.01
#define SHIFT_STEPS 150

void outlines_frame(Outlines *outlines, const Range box[3], Point foot)
{
    const double larger = box_size(box), depth = (box[2].low + box[2].high) / 2;
    outlines->foot = foot;
    for (int axis = 0; axis < 2; axis++) {
        const double half =
            greater(box[axis].high - box[axis].low, larger > 0 ? THINNEST * larger : 1) / 2;
        for (int i = 0; i < 4; i++) {
            const bool high = axis ? i >= 2 : i == 1 || i == 2;
            outlines->corners[i].v[axis] =
                (box[axis].low + box[axis].high) / 2 + (high ? half : -half);
            outlines->corners[i].v[2] = depth;
        }
    }
}

/* Where the map sends a point, in the plane of the picture. */
static double complex seen(const Affine *f, Point point, const View *view, int dims)
{
    const Affine projection = view_projection(view, dims);
    const Point image = affine_apply(&projection, affine_apply(f, point));
    return image.v[0] + image.v[1] * I;
}

static double complex centre_of(const View *view)
{
    return view_coordinate(view, 0) + view_coordinate(view, 1) * I;
}

static void outline(const Outlines *outlines, const System *system, const View *view, int row,
                    double complex corners[4])
{
    for (int i = 0; i < 4; i++)
        corners[i] = seen(&system->maps[row].f, outlines->corners[i], view, system->head.dims);
}

void outlines_bounds(const Outlines *outlines, const System *system, const View *view, Range box[2])
{
    for (int row = 0; row < system->count; row++) {
        double complex corners[4];
        outline(outlines, system, view, row, corners);
        for (int i = 0; i < 8 && affine_norm(&system->maps[row].f) < 1; i++) {
            const double value = i % 2 ? cimag(corners[i / 2]) : creal(corners[i / 2]);
            range_unite(&box[i % 2], (Range){value, value});
        }
    }
}

static void add_line(Overlay *overlay, const View *view, double complex from, double complex to,
                     Pixel ink)
{
    const double complex middle = ((from + to) / 2 - centre_of(view)) / view->span,
                         half = (to - from) / 2 / view->span;
    overlay_add(overlay, (Segment){{creal(middle), cimag(middle)}, {creal(half), cimag(half)}},
                ink);
}

/* Of many maps, those just before the selected one are drawn. That comes last, and so lies on top.
 */
void outlines_draw(const Outlines *outlines, const System *system, const View *view, int selected,
                   bool coloured, Overlay *overlay)
{
    overlay->dims = true;
    const int shown = coloured ? min_int(system->count, MAX_STROKES / STROKES_A_MAP) : 1;
    for (int back = shown - 1; back >= 0; back--) {
        const int row = (selected - back + system->count) % system->count;
        const Pixel ink = {back ? PURE_TONE - 40 : TONE_MAX, (uint8_t)(row % MAX_LAYERS)};
        double complex at[4];
        outline(outlines, system, view, row, at);
        for (int i = 0; i < 4; i++)
            add_line(overlay, view, at[i], at[(i + 1) % 4], ink);
        add_line(overlay, view, at[3] + MARK * (at[2] - at[3]), at[3] + MARK * (at[0] - at[3]),
                 ink);
    }
}

/* Follows `f` by z -> to + factor (z - from) in the plane of the picture, after mirroring if asked.
 */
static Affine followed(const Affine *f, const View *view, int dims, double complex from,
                       double complex to, double complex factor, bool mirror)
{
    const double sign = mirror ? -1 : 1, a = creal(factor), b = cimag(factor);
    const double complex shift = to - factor * (sign * creal(from) + cimag(from) * I);
    const Affine move = {{{sign * a, -b}, {sign * b, a}, {0, 0, dims == 3 ? cabs(factor) : 0}},
                         {creal(shift), cimag(shift)}};
    const Affine there = view_projection(view, dims);
    Affine back = {0}, result = affine_compose(&there, f);
    for (int i = 0; i < 9; i++)
        back.m[i / 3][i % 3] = there.m[i % 3][i / 3];
    const double depth = result.t[2];
    result = affine_compose(&move, &result);
    result.t[2] = depth;
    return affine_compose(&back, &result);
}

/* Rounds the numbers that have changed. The shift is rounded last, and makes up for the rest at the
 * foot. */
static void set_map(Outlines *outlines, System *system, const View *view, int row,
                    const Affine *exact)
{
    Affine *f = &system->maps[row].f, rounded = *f;
    const double unit = pow(10, floor(log10(view->span / SHIFT_STEPS))), norm = affine_norm(exact);
    if (!(norm < 1e3 &&
          fabs(exact->t[0]) + fabs(exact->t[1]) + fabs(exact->t[2]) < MAX_COEFFICIENT / 2))
        return;
    for (int i = 0; i < 9; i++)
        if (fabs(fabs(exact->m[i / 3][i % 3]) - fabs(f->m[i / 3][i % 3])) > 1e-12)
            rounded.m[i / 3][i % 3] =
                number_snap(exact->m[i / 3][i % 3], norm < 0.1 ? MATRIX_UNIT / 10 : MATRIX_UNIT) +
                0.0;
        else
            rounded.m[i / 3][i % 3] = copysign(f->m[i / 3][i % 3], exact->m[i / 3][i % 3]) + 0.0;
    const Point wanted = affine_apply(exact, outlines->foot),
                got = affine_apply(&rounded, outlines->foot);
    for (int r = 0; r < 3; r++)
        if (fabs(wanted.v[r] - got.v[r]) > unit / 2)
            rounded.t[r] = map_snap_shift(rounded.t[r] + wanted.v[r] - got.v[r], unit) + 0.0;
    outlines->exact = *exact;
    outlines->shown = *f = rounded;
}

void outlines_apply(Outlines *outlines, System *system, const View *view, int row, Gesture gesture)
{
    const int dims = system->head.dims;
    Affine f = affine_equal(&outlines->shown, &system->maps[row].f) ? outlines->exact
                                                                    : system->maps[row].f;
    const double stretches[2] = {gesture.width, gesture.height};
    for (int c = 0; c < 2; c++)
        for (int r = 0; r < dims && stretches[c] > 0; r++) {
            f.t[r] += (1 - stretches[c]) * f.m[r][c] * outlines->foot.v[c];
            f.m[r][c] *= stretches[c];
        }
    const double complex foot = seen(&f, outlines->foot, view, dims);
    f = followed(&f, view, dims, foot, foot + (gesture.shift.x + gesture.shift.y * I) * view->span,
                 (gesture.size > 0 ? gesture.size : 1) * cexp(gesture.degrees * DEGREE * I),
                 gesture.mirror);
    set_map(outlines, system, view, row, &f);
}

/* From the outline's edge; negative inside it. */
static double distance_from(const double complex corners[4], double complex point)
{
    double least = INFINITY;
    int left = 0;
    for (int i = 0; i < 4; i++) {
        const double complex side = corners[(i + 1) % 4] - corners[i], offset = point - corners[i];
        const double complex along = offset * conj(side) / (cabs(side) * cabs(side) + 1e-300);
        least = lesser(least, cabs(offset - clamp(creal(along), 0, 1) * side));
        left += (cimag(along) > 0) - (cimag(along) < 0);
    }
    return abs(left) == 4 ? -least : least;
}

/* Corners come first, the selected map's before the others. Then comes the smallest map that is
 * under the pointer, since a large one can be taken elsewhere. */
int outlines_grab(Outlines *outlines, const System *system, const View *view, int selected,
                  Spot spot, double reach)
{
    const double complex point = centre_of(view) + (spot.x + spot.y * I) * view->span;
    double least = INFINITY;
    int best = -1;
    for (int row = 0; row < system->count; row++) {
        double complex at[4];
        outline(outlines, system, view, row, at);
        const double size = (cabs(at[2] - at[0]) + cabs(at[3] - at[1])) / view->span;
        for (int i = 0; i <= 4; i++) {
            const double distance =
                (i < 4 ? cabs(point - at[i]) : distance_from(at, point)) / view->span;
            const double cost = i == 4 ? 2 + size : distance + (row != selected);
            if (distance > (i < 4 ? lesser(reach, size / 8) : reach / 2) || cost >= least)
                continue;
            const double complex pivot =
                i < 2 ? (at[2] + at[3]) / 2
                      : seen(&system->maps[row].f, outlines->foot, view, system->head.dims);
            least = cost;
            best = row;
            outlines->by_corner = i < 4 && cabs(point - pivot) > reach * view->span;
            outlines->pivot = (Spot){creal(pivot), cimag(pivot)};
        }
    }
    outlines->dragging = best >= 0;
    outlines->from = (Spot){creal(point), cimag(point)};
    if (best >= 0)
        outlines->grabbed = system->maps[best].f;
    return best;
}

void outlines_drag(Outlines *outlines, System *system, const View *view, int row, Spot spot)
{
    const double complex to = centre_of(view) + (spot.x + spot.y * I) * view->span,
                         from = outlines->from.x + outlines->from.y * I,
                         pivot = outlines->pivot.x + outlines->pivot.y * I;
    const double complex factor = outlines->by_corner ? (to - pivot) / (from - pivot) : 1;
    const Affine f = followed(&outlines->grabbed, view, system->head.dims, from, to, factor, false);
    system->maps[row].f = outlines->grabbed;
    set_map(outlines, system, view, row, &f);
}
