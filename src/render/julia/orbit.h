/* The orbit of a view's centre in MPFR, with how far the view has been stretched along it. */
#ifndef FROND_JULIA_ORBIT_H
#define FROND_JULIA_ORBIT_H

#include <complex.h>

#include "system/system.h"
#include "system/view.h"

/* value * 2^power, for numbers far below the range of doubles. The value is near 1, or 0. */
typedef struct {
    double complex value;
    long power;
} FloatExp;

FloatExp floatexp_make(double complex value, long power);

/* The number over 2^power. */
double complex floatexp_over(FloatExp tiny, long power);

/* log2 of its size; a large negative number for 0. */
double floatexp_log2(FloatExp tiny);

typedef struct {
    const Julia *julia;
    mpfr_t x, y, spare[2];
    FloatExp z;  /* the present point, rounded */
    double bits; /* log2 of the size that a span has grown to, at most 0 */
} Orbit;

void orbit_start(Orbit *orbit, const Julia *julia, const View *view);
void orbit_step(Orbit *orbit);
bool orbit_escaped(const Orbit *orbit);
void orbit_free(Orbit *orbit);

/* The steps after which a span has grown to 2^bits, or has escaped, or has grown as far as it will.
 */
int orbit_steps_to(const Julia *julia, const View *view, double bits);

#endif
