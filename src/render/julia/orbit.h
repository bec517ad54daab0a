/* An Orbit follows the centre of a view under z -> z^2 + c, in MPFR numbers with as many digits as
 * the view needs. Each step also stretches or shrinks the view around its centre, and the orbit
 * keeps track of how large the view has become. */
#ifndef FROND_JULIA_ORBIT_H
#define FROND_JULIA_ORBIT_H

#include "render/julia/floatexp.h"
#include "system/julia.h"
#include "system/view.h"

typedef struct {
    const Julia *julia;
    mpfr_t x, y;       /* the real and imaginary parts of the present point */
    mpfr_t scratch[2]; /* where the next point is worked out */
    FloatExp z;        /* the present point, rounded to the precision of a double */
    double log2_span;  /* log2 of the size to which the view's span has grown, capped at 0 */
} Orbit;

/* Starts at the view's centre. `julia` must outlive the orbit. Call orbit_free when done. */
void orbit_start(Orbit *orbit, const Julia *julia, const View *view);

/* Moves the point from z to z^2 + c. */
void orbit_step(Orbit *orbit);

/* Returns whether |z| exceeds 2. */
bool orbit_escaped(const Orbit *orbit);

void orbit_free(Orbit *orbit);

/* Returns the number of steps that it takes for the view's span to grow to 2^log2_span. If the
 * centre escapes first, or the span stops growing, returns the step at which the span was largest.
 * The result is not bounded by `julia->limit`, but is below MAX_ITERATIONS. */
int orbit_steps_to(const Julia *julia, const View *view, double log2_span);

#endif
