/* The pixels of a deep view of a Julia set are too close together for doubles to tell apart. So
 * they are drawn by perturbation: a Reference holds the high-precision work that all those pixels
 * share, so that each pixel then needs only doubles. reference.c explains the method. */
#ifndef FROND_JULIA_REFERENCE_H
#define FROND_JULIA_REFERENCE_H

#include "base/cancel.h"
#include "render/julia/orbit.h"
#include "render/kernel.h"

enum { MAX_QUADRATIC_STEPS = 16 };

/* The function u -> (linear + square u) u. */
typedef struct {
    double complex linear, square;
} QuadraticStep;

/* The points of an orbit, rounded to doubles. */
typedef struct {
    double (*points)[2]; /* steps + 1 pairs of real and imaginary parts */
    int steps;
} StoredOrbit;

/* Start from {0}, and call reference_free when done. */
typedef struct {
    /* The first `skipped` iterations are done all at once. To get a pixel's offset from the
     * centre's orbit after them, take its place in the view, in spans, as a complex number. Pass
     * that through each of the quadratic steps in turn, and multiply the result by `scale`. */
    int skipped;
    int quadratic_count;
    QuadraticStep quadratics[MAX_QUADRATIC_STEPS];
    double complex scale;

    /* The orbit of the view's centre, from the end of the skipped iterations until it escapes or is
     * no longer needed. */
    StoredOrbit centre;

    /* The orbit of 0, which is the critical point of z^2 + c. */
    StoredOrbit critical;

    /* The orbit of 0 comes back so close to 0 that each pixel must be rebased separately. */
    bool rebases_each_pixel;

    /* What the reference was built for. */
    Julia julia;
    View view;
    bool built;
} Reference;

/* Builds the reference for a view, unless it is already built for that view and iteration limit. A
 * change of c is not noticed, so use each Reference for one value of c only. Unless the result is
 * WORK_DONE, the reference is left unbuilt, and may still need reference_free. */
Work reference_build(Reference *reference, const Julia *julia, const View *view,
                     const Cancellation *cancel);

/* Frees the orbits, and leaves an empty reference that can be built again. */
void reference_free(Reference *reference);

/* Does the work of a kernel's `escape` for a deep view. All ESCAPE_RUN values of x and y must be
 * set, in spans from the view's centre, and they are overwritten. The derivatives need not be set.
 * The counts of iterations that come back include the skipped ones. */
void reference_escape(const Reference *reference, const Kernel *kernel, bool shades,
                      EscapePoints *points);

#endif
