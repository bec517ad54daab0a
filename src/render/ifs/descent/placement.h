/* A placement says where a copy of the attractor lies in the plane of the picture. It is an affine
 * map from model coordinates, in which the attractor's box is [-1, 1] on every axis, to that plane.
 * This module composes placements, and tests their image of the box against a window.
 *
 * A window is a rectangle about the origin, in the same units as the placement. The unit is usually
 * the span, which is the height of the view. */
#ifndef FROND_PLACEMENT_H
#define FROND_PLACEMENT_H

#include <math.h>
#include <stdbool.h>

#include "base/util.h"
#include "render/ifs/model/model.h"
#include "render/request.h"

enum { CENTRE_COLUMN = 3 };

/* Row 0 gives x and row 1 gives y. Columns 0 to 2 are the images of the box's three half axes, and
 * CENTRE_COLUMN is the image of its centre. In 2D, column 2 is zero and the box's image is a
 * parallelogram:
 *
 *         +-----------------+
 *        /        / column 1
 *       /        o------->/      o is the centre
 *      /         column 0
 *     +-----------------+
 */
typedef struct {
    double m[2][4];
} Placement;

/* The placement x -> at(f(x)), where `f` is a map in model coordinates. */
static inline Placement placement_compose(const Placement *at, const Affine *f, int dims)
{
    Placement out;
    for (int r = 0; r < 2; r++) {
        const double *row = at->m[r];
        out.m[r][0] = row[0] * f->m[0][0] + row[1] * f->m[1][0];
        out.m[r][1] = row[0] * f->m[0][1] + row[1] * f->m[1][1];
        out.m[r][2] = 0;
        out.m[r][CENTRE_COLUMN] = row[0] * f->t[0] + row[1] * f->t[1] + row[CENTRE_COLUMN];
        if (dims == 3) {
            out.m[r][0] += row[2] * f->m[2][0];
            out.m[r][1] += row[2] * f->m[2][1];
            out.m[r][2] = row[0] * f->m[0][2] + row[1] * f->m[1][2] + row[2] * f->m[2][2];
            out.m[r][CENTRE_COLUMN] += row[2] * f->t[2];
        }
    }
    return out;
}

/* The centre of the box's image along x (axis 0) or y (axis 1). */
static inline double placement_centre(const Placement *at, int axis)
{
    return at->m[axis][CENTRE_COLUMN];
}

/* How far the box's image extends from its centre along x (axis 0) or y (axis 1). */
static inline double placement_half_extent(const Placement *at, int axis)
{
    return fabs(at->m[axis][0]) + fabs(at->m[axis][1]) + fabs(at->m[axis][2]);
}

/* The greater of the two half extents. */
static inline double placement_length(const Placement *at)
{
    return greater(placement_half_extent(at, 0), placement_half_extent(at, 1));
}

/* The sum of the two half extents. */
static inline double placement_size(const Placement *at)
{
    return placement_half_extent(at, 0) + placement_half_extent(at, 1);
}

/* The area of the parallelogram whose sides are columns `a` and `b`. */
static inline double placement_column_area(const Placement *at, int a, int b)
{
    return fabs(at->m[0][a] * at->m[1][b] - at->m[0][b] * at->m[1][a]);
}

static inline Spot placement_apply(const Placement *at, Point p)
{
    const double *x = at->m[0];
    const double *y = at->m[1];
    return (Spot){x[0] * p.v[0] + x[1] * p.v[1] + x[2] * p.v[2] + x[CENTRE_COLUMN],
                  y[0] * p.v[0] + y[1] * p.v[1] + y[2] * p.v[2] + y[CENTRE_COLUMN]};
}

/* The placement that shows where `at` sends another box, which is given in model coordinates. */
static inline Placement placement_of_box(const Placement *at, const Box *box)
{
    const Spot centre = placement_apply(at, box->centre);
    Placement out = {{{0, 0, 0, centre.x}, {0, 0, 0, centre.y}}};
    for (int r = 0; r < 2; r++)
        for (int c = 0; c < 3; c++)
            out.m[r][c] = at->m[r][c] * box->half.v[c];
    return out;
}

/* Whether the box's image touches the window. */
bool placement_meets(const Placement *at, const Window *window);

/* Whether the box's image lies wholly inside the window. */
bool placement_within(const Placement *at, const Window *window);

/* Takes the axis-aligned bounding rectangle of the box's image, and returns the fraction of its
 * area that is inside the window. */
double placement_visible_fraction(const Placement *at, const Window *window);

/* Converts from spans about the view's centre to pixels from the picture's top left. */
Placement placement_in_pixels(const Placement *at, const RenderRequest *request);

/* Rotates the plane about the origin so that the unit vector `axis` becomes (1, 0). */
void placement_turn(Placement *at, Spot axis);

/* The unit vector along the longest side of the box's image. */
Spot placement_direction(const Placement *at);

/* How far the window is from the image of the model's core, the box in which most samples fall. The
 * result is 0 if the window holds the core's centre, 1 if it just touches the core's edge, and
 * rises steeply beyond that, up to 1e6. */
double placement_remoteness(const Placement *at, const Model *model, const Window *window);

/* How little the attractor is distorted: 1 for a true copy, falling to 0 for a line. */
double placement_roundness(const Placement *at, const Model *model);

#endif
