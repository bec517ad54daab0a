/* These are the types in which a scene reports on itself: how its last render went, how deep a view
 * may zoom, and the measurements of its fractal. */
#ifndef FROND_FACTS_H
#define FROND_FACTS_H

#include "base/util.h"
#include "system/view.h"

/* What the user is told when Outcome.sketch is set. */
#define SKETCH_NOTE "only approximate: the copies overlap too much to draw"

/* How the last render went. */
typedef struct {
    bool sketch;      /* the true picture needs too much work at this depth, so this one is rough */
    char caption[32]; /* text for the status line, or empty */
} Outcome;

/* How deep a view may zoom. */
typedef struct {
    double span; /* the smallest span allowed */

    /* The smallest span depends on the picture's aspect ratio. A view that was made for another
     * aspect ratio is accepted if its span is no smaller than span / slack. */
    double slack;
    const char *why; /* explains the limit to the user; a string constant */
} DepthLimit;

/* The span that just shows a whole fractal differs by at most this factor between the aspect ratios
 * that people use. */
#define SHAPE_SLACK 50

/* Returns the depth limit for a fractal that can be drawn at any zoom up to MAX_ZOOM. `fitted_span`
 * is the span at which the whole fractal fits the picture. */
static inline DepthLimit depth_limit_usual(double fitted_span)
{
    return (DepthLimit){.span = greater(fitted_span / MAX_ZOOM, MIN_SPAN),
                        .slack = SHAPE_SLACK,
                        .why = "the zoom limit is 1e300"};
}

/* The measurements of a fractal. */
typedef struct {
    int axes;     /* how many ranges of `box` are set */
    Range box[3]; /* the extent along x, y and z, in world units */
    bool proven;  /* the box is certain to hold the fractal, and is not just an estimate */
    bool has_dimension;
    double dimension; /* NaN if the maps do not contract, and -1 if memory ran out */
} Facts;

#endif
