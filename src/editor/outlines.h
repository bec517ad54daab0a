/* Moving maps by hand. Each is seen as its image of a frame: the box around the whole, which stays
 * as it is during a drag. All of it happens in the plane of the picture, however a 3D system is
 * turned. */
#ifndef FROND_OUTLINES_H
#define FROND_OUTLINES_H

#include "paint/overlay.h"
#include "system/system.h"

/* Start from {0}. */
typedef struct {
    bool on;
    uint64_t framed;  /* the digest of the scene that the frame is of */
    Point corners[4]; /* of the frame, in the world: anticlockwise from the lower left */
    Point foot;       /* that keys turn and scale a map about */

    /* A deep view that had to be left, and the digest of the scene that it is good for, or 0. */
    View left;
    uint64_t left_scene;

    /* The selected map before rounding, so that small steps add up; valid while it rounds to
     * `shown`. */
    Affine exact, shown;

    /* A drag, in the plane of the picture and in world units. */
    bool dragging, by_corner;
    Affine grabbed;
    Spot from, pivot;
} Outlines;

/* What one key does. Sizes are factors, and 0 is the same as 1. */
typedef struct {
    Spot shift; /* in spans */
    double degrees, size, width, height;
    bool mirror;
} Gesture;

/* `box` is the plant's on each axis. */
void outlines_frame(Outlines *outlines, const Range box[3], Point foot);

/* Widens `box`, on the picture's axes, to hold the outlines. */
void outlines_bounds(const Outlines *outlines, const System *system, const View *view,
                     Range box[2]);

/* Adds the outlines, each with a mark across its upper left corner. Without colours to tell them
 * apart, there is only the selected one. */
void outlines_draw(const Outlines *outlines, const System *system, const View *view, int selected,
                   bool coloured, Overlay *overlay);

void outlines_apply(Outlines *outlines, System *system, const View *view, int row, Gesture gesture);

/* Takes hold of the corner or the map at `spot`, to within `reach` spans. Returns its row, or -1.
 */
int outlines_grab(Outlines *outlines, const System *system, const View *view, int selected,
                  Spot spot, double reach);
void outlines_drag(Outlines *outlines, System *system, const View *view, int row, Spot spot);

#endif
