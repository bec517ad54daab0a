/* What every pixel of a deep view shares, so that each needs only doubles. */
#ifndef FROND_JULIA_REFERENCE_H
#define FROND_JULIA_REFERENCE_H

#include "base/cancel.h"
#include "render/julia/orbit.h"
#include "render/kernel.h"

enum { MOST_FOLDS = 16 };

/* u -> (linear + square u) u */
typedef struct {
    double complex linear, square;
} QuadraticStep;

typedef struct {
    double (*points)[2];
    int steps; /* one less than the points */
} StoredOrbit;

/* Start from {0}. */
typedef struct {
    /* The first steps, taken all at once: they send a place u, in spans, through the folds and then
     * times `scale`. */
    int skipped, fold_count;
    QuadraticStep folds[MOST_FOLDS];
    double complex scale;

    StoredOrbit centre;   /* the rest of the centre's orbit, until it escapes or is not needed */
    StoredOrbit critical; /* the orbit of 0 */
    bool returns;         /* that comes back so near 0 that each pixel must rebase by itself */

    Julia julia; /* what it was built for */
    View view;
    bool built;
} Reference;

/* Does nothing if it is there already. */
Work reference_build(Reference *reference, const Julia *julia, const View *view,
                     const Cancellation *cancel);
void reference_free(Reference *reference);

/* Iterates points whose x and y are in spans from the view's centre. */
void reference_escape(const Reference *reference, const Kernel *kernel, bool shades,
                      EscapePoints *points);

#endif
