/* A View says which part of a fractal the user is looking at.
 *
 * Two units of length are in use. World units are those of the fractal's own numbers. A span is the
 * height of the view, so places that are measured in spans stay near 1 however deep the zoom:
 *
 *     +-----------------+  y = 0.5
 *     |      (0, 0)     |
 *     +-----------------+  y = -0.5
 *
 * A deep view needs hundreds of digits for its centre. The centre is held as decimal text, so that
 * a View is a plain value that needs no freeing, and is saved and read back exactly. */
#ifndef FROND_VIEW_H
#define FROND_VIEW_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#include <mpfr.h>

#include "system/affine.h"
#include "system/range.h"

enum {
    COORDINATE_SIZE = 464,  /* the bytes of text for one coordinate of the centre */
    COORDINATE_BITS = 1600, /* an MPFR precision that holds all the digits of that text */
};

/* The limits of the zoom, which is 1 when the whole fractal just fits the picture. */
#define MAX_ZOOM 1e300
#define MIN_ZOOM 1e-3

/* The limits of the span, in world units, which keep it within the normal range of doubles. */
#define MIN_SPAN 1e-306
#define MAX_SPAN 1e200

typedef struct {
    char centre[2][COORDINATE_SIZE]; /* x and y, in world units; y points up */
    double span;                     /* the height, in world units */
    double yaw, pitch; /* the turn: degrees by which a 3D system is rotated about y, then x */
} View;

/* Half the width and half the height of a picture, in spans. */
typedef struct {
    double half[2];
} Window;

/* A place in a view, in spans from its centre, unless a function names another unit. */
typedef struct {
    double x, y;
} Spot;

/* Returns the window of a picture whose width is `ratio` times its height. */
Window view_window(double ratio);

/* Sets the centre from the text "X,Y", which may have any number of digits. Returns false, and
 * changes nothing, unless the text is two decimals that are smaller in size than MAX_SPAN. */
bool view_parse_centre(View *view, const char *text);

/* Sets the turn from the text "YAW,PITCH", reducing each angle to [-180, 180]. Fails in the same
 * way as view_parse_centre. */
bool view_parse_turn(View *view, const char *text);

/* Sets one coordinate of the centre: x if `axis` is 0, and y if it is 1. The value is rounded to
 * about a hundred-millionth of the view's span, so set the span first. */
void view_set_coordinate(View *view, int axis, mpfr_srcptr value);

/* Reads one coordinate of the centre into `value`, which the caller has initialised. */
void view_get_coordinate(const View *view, int axis, mpfr_ptr value);

/* Returns one coordinate of the centre, rounded to a double. */
double view_coordinate(const View *view, int axis);

/* Sets the centre and the span, in world units. */
void view_place(View *view, double x, double y, double span);

/* Sets the centre and the span so that all of `box` shows, with a small margin, in a picture whose
 * width is `ratio` times its height. */
void view_fit(View *view, const Range box[2], double ratio);

/* Centres the view on `spot`, which is measured in the old span, and gives it the new `span`. */
void view_move(View *view, Spot spot, double span);

/* Returns the place in `view` where `other` has its centre. */
Spot view_locate(const View *view, const View *other);

bool view_equal(const View *a, const View *b);

/* Returns `digest` with the view added to it (see base/digest.h). */
uint64_t view_digest(const View *view, uint64_t digest);

/* Returns the rotation that the view's turn applies to the world. Its first two rows are the
 * picture's x and y axes. A 2D system is never turned. */
Affine view_projection(const View *view, int dims);

#endif
