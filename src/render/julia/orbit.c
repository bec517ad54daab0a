/* A disc of radius r about z becomes one of at most (2 |z| + r) r. Rounding must stay far below
 * that radius, so the precision follows it, and falls as the view is stretched. */
#include "render/julia/orbit.h"

#include "base/util.h"

enum { SPARE_BITS = 192, MOST_BITS = 2432, NOTHING = -1000000 };

/* A view inside the set shrinks for ever. One that passes over 0 at the greatest depth recovers
 * within this many steps. */
enum { RECOVERY = 2000 };

FloatExp floatexp_make(double complex value, long power)
{
    int own;
    frexp(greater(fabs(creal(value)), fabs(cimag(value))), &own);
    if (value == 0 || power + own <= NOTHING)
        return (FloatExp){0, NOTHING};
    return (FloatExp){floatexp_over((FloatExp){value, 0}, own), power + own};
}

double complex floatexp_over(FloatExp tiny, long power)
{
    return scalbln(creal(tiny.value), tiny.power - power) +
           scalbln(cimag(tiny.value), tiny.power - power) * I;
}

double floatexp_log2(FloatExp tiny)
{
    return tiny.value == 0 ? NOTHING : log2(cabs(tiny.value)) + (double)tiny.power;
}

static void round_off(Orbit *orbit)
{
    long powers[2];
    const double x = mpfr_get_d_2exp(&powers[0], orbit->x, MPFR_RNDN),
                 y = mpfr_get_d_2exp(&powers[1], orbit->y, MPFR_RNDN);
    const long power = x == 0 || (y != 0 && powers[1] > powers[0]) ? powers[1] : powers[0];
    orbit->z =
        floatexp_make(scalbln(x, powers[0] - power) + scalbln(y, powers[1] - power) * I, power);
}

void orbit_start(Orbit *orbit, const Julia *julia, const View *view)
{
    orbit->julia = julia;
    orbit->bits = lesser(log2(view->span), 0);
    mpfr_inits2(MOST_BITS, orbit->x, orbit->y, orbit->spare[0], orbit->spare[1], (mpfr_ptr)NULL);
    view_get_coordinate(view, 0, orbit->x);
    view_get_coordinate(view, 1, orbit->y);
    round_off(orbit);
}

void orbit_step(Orbit *orbit)
{
    const double size = floatexp_log2(orbit->z) + 1, larger = greater(size, orbit->bits);
    orbit->bits = clamp(orbit->bits + larger + log2(1 + exp2(lesser(size, orbit->bits) - larger)),
                        NOTHING, 0);
    const mpfr_prec_t precision =
        (mpfr_prec_t)lesser(SPARE_BITS - orbit->bits, MOST_BITS) / 64 * 64;
    mpfr_ptr sum = orbit->spare[0], product = orbit->spare[1];
    mpfr_set_prec(sum, precision);
    mpfr_set_prec(product, precision);
    mpfr_fmms(sum, orbit->x, orbit->x, orbit->y, orbit->y, MPFR_RNDN);
    mpfr_mul(product, orbit->x, orbit->y, MPFR_RNDN);
    mpfr_mul_2ui(product, product, 1, MPFR_RNDN);
    mpfr_add_d(sum, sum, orbit->julia->re, MPFR_RNDN);
    mpfr_add_d(product, product, orbit->julia->im, MPFR_RNDN);
    mpfr_swap(orbit->x, sum);
    mpfr_swap(orbit->y, product);
    round_off(orbit);
}

bool orbit_escaped(const Orbit *orbit)
{
    return floatexp_log2(orbit->z) > 1;
}

void orbit_free(Orbit *orbit)
{
    mpfr_clears(orbit->x, orbit->y, orbit->spare[0], orbit->spare[1], (mpfr_ptr)NULL);
}

int orbit_steps_to(const Julia *julia, const View *view, double bits)
{
    Orbit orbit;
    orbit_start(&orbit, julia, view);
    int best = 0;
    double most = orbit.bits;
    for (int n = 1;
         most < bits && !orbit_escaped(&orbit) && n < min_int(best + RECOVERY, MAX_ITERATIONS);
         n++) {
        orbit_step(&orbit);
        best = orbit.bits > most ? n : best;
        most = greater(most, orbit.bits);
    }
    orbit_free(&orbit);
    return best;
}
