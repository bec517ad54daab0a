/* A FloatExp is a complex number with the precision of a double but a far greater range, because
 * its exponent is a separate integer. Deep views need that range: the square of a span of 1e-300 is
 * 1e-600, which a double cannot hold. */
#ifndef FROND_JULIA_FLOATEXP_H
#define FROND_JULIA_FLOATEXP_H

#include <complex.h>

/* The power that stands for the number 0. Anything smaller than 2 to this power becomes 0. */
enum { FLOATEXP_ZERO_POWER = -1000000 };

/* The number value * 2^power. Unless the number is 0, the larger of the real and imaginary parts of
 * `value` has a size in [0.5, 1). */
typedef struct {
    double complex value;
    long power;
} FloatExp;

/* Returns value * 2^power, for any finite value. */
FloatExp floatexp_make(double complex value, long power);

/* Returns number / 2^power in plain doubles. A power of 0 gives the number itself. */
double complex floatexp_over(FloatExp number, long power);

/* Returns log2 |number|, or FLOATEXP_ZERO_POWER if the number is 0. */
double floatexp_log2(FloatExp number);

#endif
