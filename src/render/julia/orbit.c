/* Arithmetic with thousands of bits is slow, so each step uses only the precision that it needs.
 *
 * Think of the view as a disc of radius r around z. One step turns it into a shape that fits in a
 * disc of radius (2 |z| + r) r. Rounding errors do no harm while they are far smaller than that
 * radius. So the precision follows the radius, and falls as the view is stretched. */
#include "render/julia/orbit.h"

#include "base/util.h"

enum {
    SPARE_BITS = 192, /* the precision beyond what is needed to resolve the radius */
    MAX_BITS = 2432,  /* enough for the square of the smallest span, with the spare bits */
    LIMB_BITS = 64,   /* MPFR works in words of this size, so precisions are multiples of it */
};

/* A view inside the set shrinks for ever. A view that passes over 0 shrinks too, but even at the
 * greatest depth it regains its size within this many steps. */
enum { RECOVERY_STEPS = 2000 };

/* Sets `orbit->z` from the MPFR numbers. */
static void round_point(Orbit *orbit)
{
    long x_power, y_power;
    const double x = mpfr_get_d_2exp(&x_power, orbit->x, MPFR_RNDN);
    const double y = mpfr_get_d_2exp(&y_power, orbit->y, MPFR_RNDN);

    /* Both parts must share one power of 2, so take that of the larger part. */
    const bool y_is_larger = x == 0 || (y != 0 && y_power > x_power);
    const long power = y_is_larger ? y_power : x_power;
    const double complex value = scalbln(x, x_power - power) + scalbln(y, y_power - power) * I;
    orbit->z = floatexp_make(value, power);
}

void orbit_start(Orbit *orbit, const Julia *julia, const View *view)
{
    orbit->julia = julia;
    orbit->log2_span = lesser(log2(view->span), 0);
    mpfr_inits2(MAX_BITS, orbit->x, orbit->y, orbit->scratch[0], orbit->scratch[1], (mpfr_ptr)NULL);
    view_get_coordinate(view, 0, orbit->x);
    view_get_coordinate(view, 1, orbit->y);
    round_point(orbit);
}

/* Returns log2((2 |z| + r) r), given log2 r. The sum may be too small for a double, so it is taken
 * in logarithms: log2(a + b) = log2 a + log2(1 + b / a), where a is the larger term. */
static double next_log2_radius(FloatExp z, double log2_radius)
{
    const double log2_twice_z = floatexp_log2(z) + 1;
    const double larger = greater(log2_twice_z, log2_radius);
    const double smaller = lesser(log2_twice_z, log2_radius);
    return log2_radius + larger + log2(1 + exp2(smaller - larger));
}

void orbit_step(Orbit *orbit)
{
    orbit->log2_span = clamp(next_log2_radius(orbit->z, orbit->log2_span), FLOATEXP_ZERO_POWER, 0);
    const mpfr_prec_t wanted = (mpfr_prec_t)lesser(SPARE_BITS - orbit->log2_span, MAX_BITS);
    const mpfr_prec_t precision = wanted / LIMB_BITS * LIMB_BITS;
    mpfr_ptr next_x = orbit->scratch[0];
    mpfr_ptr next_y = orbit->scratch[1];
    mpfr_set_prec(next_x, precision);
    mpfr_set_prec(next_y, precision);

    /* next_x = x x - y y + re */
    mpfr_fmms(next_x, orbit->x, orbit->x, orbit->y, orbit->y, MPFR_RNDN);
    mpfr_add_d(next_x, next_x, orbit->julia->re, MPFR_RNDN);

    /* next_y = 2 x y + im */
    mpfr_mul(next_y, orbit->x, orbit->y, MPFR_RNDN);
    mpfr_mul_2ui(next_y, next_y, 1, MPFR_RNDN);
    mpfr_add_d(next_y, next_y, orbit->julia->im, MPFR_RNDN);

    mpfr_swap(orbit->x, next_x);
    mpfr_swap(orbit->y, next_y);
    round_point(orbit);
}

bool orbit_escaped(const Orbit *orbit)
{
    return floatexp_log2(orbit->z) > 1;
}

void orbit_free(Orbit *orbit)
{
    mpfr_clears(orbit->x, orbit->y, orbit->scratch[0], orbit->scratch[1], (mpfr_ptr)NULL);
}

int orbit_steps_to(const Julia *julia, const View *view, double log2_span)
{
    Orbit orbit;
    orbit_start(&orbit, julia, view);
    double largest = orbit.log2_span;
    int step_of_largest = 0;
    for (int step = 1; step < MAX_ITERATIONS; step++) {
        const bool stopped_growing = step >= step_of_largest + RECOVERY_STEPS;
        if (largest >= log2_span || orbit_escaped(&orbit) || stopped_growing)
            break;
        orbit_step(&orbit);
        if (orbit.log2_span > largest) {
            largest = orbit.log2_span;
            step_of_largest = step;
        }
    }
    orbit_free(&orbit);
    return step_of_largest;
}
