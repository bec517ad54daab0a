/* Outlines show each map as a shape that the user can move by hand. The "frame" is a box that
 * stands for the whole fractal, and a map's outline is the image of the frame under that map:
 *
 *     +-----------+
 *     |   +---+   |      The outer box is the frame, and the inner boxes are outlines. A mark
 *     |   |/  |   |      across the upper left corner of the selected outline shows how it is
 *     |   +---+   |      turned or mirrored.
 *     |+---+ +---+|
 *     ||   | |   ||      Moving an outline changes its map to match. The frame holds still for as
 *     |+---+ +---+|      long as the user is arranging, although the fractal changes.
 *     +-----------+
 *
 * Outlines move in the plane of the picture, however a 3D system is turned. */
#ifndef FROND_OUTLINES_H
#define FROND_OUTLINES_H

#include "paint/overlay.h"
#include "system/system.h"

/* The frame's corners, anticlockwise. An outline's corners are named after these. */
enum { LOWER_LEFT, LOWER_RIGHT, UPPER_RIGHT, UPPER_LEFT, FRAME_CORNERS };

/* Start from {0}. */
typedef struct {
    bool on;                      /* the user is arranging */
    Point corners[FRAME_CORNERS]; /* the frame, in world units */
    /* The fractal's lowest point, such as the base of a fern's stem. When a key turns or resizes a
     * map, the point to which that map sends the foot stays still. */
    Point foot;
    bool is_square; /* the frame is a unit square, and not the box of a fractal */
    bool snaps;     /* moves go to the grid that snap.h describes */

    /* A deep view that was left so as to show the outlines, and the digest of the scene that it
     * showed. The digest is 0 if no view had to be left. */
    View deep_view;
    uint64_t deep_view_digest;

    /* The map that was changed last, before and after rounding. While the system still has
     * `rounded`, the next key starts from `exact`, so that small steps add up. */
    Affine exact, rounded;

    /* The present drag. Its two points are in the plane of the picture, in world units. */
    bool dragging;
    bool by_corner;  /* the drag turns and resizes the map about `pivot`, and does not move it */
    Affine grabbed;  /* the map as it was when the drag began */
    Spot drag_start; /* where the pointer was then */
    Spot pivot;
} Outlines;

/* What one key does to a map. Any field that is left as 0 has no effect. */
typedef struct {
    Spot shift;           /* in spans */
    double degrees;       /* anticlockwise */
    double size;          /* a factor */
    double width, height; /* factors along the map's own axes */
    bool mirror;          /* from left to right */
} Gesture;

/* Sets the frame from `box`, the fractal's extent along x, y and z, and sets the foot. */
void outlines_frame(Outlines *outlines, const Range box[3], Point foot);

/* The frame's extent along x and y. */
void outlines_frame_box(const Outlines *outlines, Range box[2]);

/* Widens `box`, which is on the picture's axes, to hold the frame and the outline of every map that
 * contracts. */
void outlines_bounds(const Outlines *outlines, const System *system, const View *view,
                     Range box[2]);

/* What is drawn besides the selected map's outline. */
typedef enum {
    OUTLINES_ALL,   /* the frame, and the outline of every other map */
    OUTLINES_FRAME, /* the frame alone, as there are no colours to tell the outlines apart */
    OUTLINES_THIN   /* only maps too thin to show in a collage, which stands in for the rest */
} OutlinesShown;

/* Adds the frame and the outlines to an empty overlay. Only the `selected` row's outline is bright
 * and lies over the picture. */
void outlines_draw(const Outlines *outlines, const System *system, const View *view, int selected,
                   OutlinesShown shown, Overlay *overlay);

/* Changes the map in `row` by a gesture. */
void outlines_apply(Outlines *outlines, System *system, const View *view, int row, Gesture gesture);

/* Starts to drag the corner or the outline that is at `spot`, to within `reach` spans. Returns that
 * map's row, or -1 if there is none. */
int outlines_grab(Outlines *outlines, const System *system, const View *view, int selected,
                  Spot spot, double reach);

/* Changes the map in `row` so that the point that was grabbed is now at `spot`. */
void outlines_drag(Outlines *outlines, System *system, const View *view, int row, Spot spot);

#endif
