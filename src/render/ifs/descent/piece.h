/* A piece: the image of the whole attractor under a word of maps, as seen from some window. */
#ifndef FROND_PIECE_H
#define FROND_PIECE_H

#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "render/ifs/model/model.h"
#include "render/request.h"

/* Model coordinates to the plane. Columns 0 to 2 are the images of the box's half axes, and
 * column 3 is the image of its centre. */
typedef struct {
    double m[2][4];
} Placement;

typedef struct {
    Placement at;
    double mass, shift;   /* the true mass is mass * 2^shift */
    double length, width; /* half extents of the box's image, along and across it */
    double priority;      /* in the lots being drawn */
    int32_t node;         /* where its word ends in a Trail */
    int32_t frame;        /* pieces with the same frame are in the same coordinates */
    int16_t
        first; /* its first map, or the first after a plan's common word; -1 if it has none yet */
    bool sampled; /* it won a lottery, and carries the mass of the losers */
    bool flat;    /* an image of an even segment, not of the attractor */
} Piece;

typedef struct {
    Piece *items;
    size_t count, capacity;
} Pieces;

static inline Placement placement_compose(const Placement *at, const Affine *f, int dims)
{
    Placement out;
    for (int r = 0; r < 2; r++) {
        const double *row = at->m[r];
        out.m[r][0] = row[0] * f->m[0][0] + row[1] * f->m[1][0];
        out.m[r][1] = row[0] * f->m[0][1] + row[1] * f->m[1][1];
        out.m[r][2] = 0;
        out.m[r][3] = row[0] * f->t[0] + row[1] * f->t[1] + row[3];
        if (dims == 3) {
            out.m[r][0] += row[2] * f->m[2][0];
            out.m[r][1] += row[2] * f->m[2][1];
            out.m[r][2] = row[0] * f->m[0][2] + row[1] * f->m[1][2] + row[2] * f->m[2][2];
            out.m[r][3] += row[2] * f->t[2];
        }
    }
    return out;
}

/* Half the extent of the box's image along one axis. */
static inline double placement_half_extent(const Placement *at, int axis)
{
    return fabs(at->m[axis][0]) + fabs(at->m[axis][1]) + fabs(at->m[axis][2]);
}

static inline Spot placement_apply(const Placement *at, Point p)
{
    return (Spot){at->m[0][0] * p.v[0] + at->m[0][1] * p.v[1] + at->m[0][2] * p.v[2] + at->m[0][3],
                  at->m[1][0] * p.v[0] + at->m[1][1] * p.v[1] + at->m[1][2] * p.v[2] + at->m[1][3]};
}

/* The image of another box, given in model coordinates. */
static inline Placement placement_of_box(const Placement *at, const Box *box)
{
    const Spot centre = placement_apply(at, box->centre);
    Placement out = {{{0, 0, 0, centre.x}, {0, 0, 0, centre.y}}};
    for (int r = 0; r < 2; r++)
        for (int c = 0; c < 3; c++)
            out.m[r][c] = at->m[r][c] * box->half.v[c];
    return out;
}

/* Whether the box's image touches a window about the origin. */
bool placement_meets(const Placement *at, const Window *window);
bool placement_within(const Placement *at, const Window *window);

/* The share of the image's bounding box that is in the window. */
double placement_visible_fraction(const Placement *at, const Window *window);

/* From spans about the centre to pixels from the top left. */
Placement placement_in_pixels(const Placement *at, const RenderRequest *request);

/* Turns the plane so that the unit vector `axis` becomes (1, 0). */
void placement_turn(Placement *at, Spot axis);

/* The unit vector along the longest side. */
Spot placement_direction(const Placement *at);

/* 0 if the window is at the centre of the piece's core, 1 at its edge, and steeply more beyond, up
 * to 1e6. */
double placement_remoteness(const Placement *at, const Model *model, const Window *window);

/* 1 for an undistorted copy of the whole, falling to 0 for a line. */
double placement_roundness(const Placement *at, const Model *model);

/* Sets length and width from `at`. */
void piece_measure(Piece *piece);
double piece_log_mass(const Piece *piece);

/* False when out of memory. */
bool pieces_add(Pieces *pieces, const Piece *piece);
void pieces_free(Pieces *pieces);

#endif
