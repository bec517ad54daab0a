/* Chooses where a zoom into a Julia set should go.
 *
 * The set repeats itself about a repelling periodic point, and about each point that maps to one.
 * To find such a point near the view's centre, the centre is iterated until the view has been
 * stretched over the set. Its orbit is then walked backwards from the periodic point instead, each
 * time taking the square root that is nearer to the way out. Backward steps shrink errors, so
 * enough extra rounds of the cycle give any number of digits. */
#include "render/julia/steer.h"

#include "base/util.h"
#include "render/julia/orbit.h"

enum { LONGEST_PERIOD = 5, SETTLING_ROUNDS = 100, SPARE_BITS = 64 };
enum { COURSE_BITS = 200 }; /* doublings of the zoom that a target serves for */

/* A cycle must stretch by this much a step, or the greatest depth would take too many iterations.
 * Above that, the gentlest has the most in view. */
#define LEAST_STRETCH 1.2

/* In spans: near enough to the centre, and too far from it. */
#define CLOSE 0.02
#define FARTHEST 32.0

#define ROUNDING 1e-9 /* within which a cycle is known in doubles */

typedef struct {
    double complex points[LONGEST_PERIOD];
    int period;
    double stretch; /* a step, on average */
} Cycle;

/* Each bit of `signs` chooses a square root. The period is 0 if they lead to no cycle. */
static Cycle settle(double complex c, int period, unsigned signs)
{
    Cycle cycle = {.period = period, .stretch = 1};
    double complex z = 2 + I, before = 0;
    for (int round = 0; round < SETTLING_ROUNDS; round++) {
        before = z;
        for (int i = period - 1; i >= 0; i--)
            cycle.points[i] = z = csqrt(z - c) * (signs >> i & 1 ? -1 : 1);
    }
    for (int i = 0; i < period; i++)
        cycle.stretch *= pow(2 * cabs(cycle.points[i]), 1.0 / period);
    cycle.period = cabs(z - before) < ROUNDING && cycle.stretch > LEAST_STRETCH ? period : 0;
    return cycle;
}

static Cycle gentlest_cycle(const Julia *julia)
{
    Cycle best = {.stretch = INFINITY};
    for (int period = 1; period <= LONGEST_PERIOD; period++)
        for (unsigned signs = 0; signs < 1U << period; signs++) {
            const Cycle cycle = settle(julia->re + julia->im * I, period, signs);
            if (cycle.period && cycle.stretch < 0.999 * best.stretch)
                best = cycle;
        }
    return best;
}

/* Iterates the view's centre into `way`. Returns the step at which a point of the cycle is fewest
 * spans from it. */
static int go_out(const Julia *julia, const View *view, const Cycle *cycle, double complex *way,
                  int steps, int *nearest)
{
    Orbit orbit;
    orbit_start(&orbit, julia, view);
    double bits = log2(view->span), least = INFINITY;
    int best = 0;
    for (int n = 0; n < steps && least > log2(CLOSE); n++) {
        way[n] = floatexp_over(orbit.z, 0);
        for (int i = 0; i < cycle->period; i++) {
            const double distance = log2(cabs(way[n] - cycle->points[i]) + ROUNDING) - bits;
            if (distance < least) {
                least = distance;
                best = n;
                *nearest = i;
            }
        }
        if (floatexp_log2(orbit.z) > 2)
            break;
        bits += floatexp_log2(orbit.z) + 1;
        orbit_step(&orbit);
    }
    orbit_free(&orbit);
    return best;
}

/* Replaces z[0] + z[1] i by the square root of z - c that is nearer the guide. z[2] is scratch. */
static void step_back(const Julia *julia, mpfr_t z[3], double complex guide)
{
    mpfr_sub_d(z[0], z[0], julia->re, MPFR_RNDN);
    mpfr_sub_d(z[1], z[1], julia->im, MPFR_RNDN);
    const bool left = mpfr_sgn(z[0]) < 0;
    mpfr_fmma(z[2], z[0], z[0], z[1], z[1], MPFR_RNDN);
    mpfr_sqrt(z[2], z[2], MPFR_RNDN);
    mpfr_abs(z[0], z[0], MPFR_RNDN);
    mpfr_add(z[0], z[0], z[2], MPFR_RNDN);
    mpfr_div_2ui(z[0], z[0], 1, MPFR_RNDN);
    mpfr_sqrt(z[0], z[0], MPFR_RNDN);
    if (!mpfr_zero_p(z[0]))
        mpfr_div(z[1], z[1], z[0], MPFR_RNDN);
    mpfr_div_2ui(z[1], z[1], 1, MPFR_RNDN);
    if (left)
        mpfr_swap(z[0], z[1]);
    guide /= cabs(guide) + 1e-308;
    if (mpfr_get_d(z[0], MPFR_RNDN) * creal(guide) + mpfr_get_d(z[1], MPFR_RNDN) * cimag(guide) <
        0) {
        mpfr_neg(z[0], z[0], MPFR_RNDN);
        mpfr_neg(z[1], z[1], MPFR_RNDN);
    }
}

static void come_back(const Julia *julia, const Cycle *cycle, int nearest,
                      const double complex *way, int steps, View *target)
{
    mpfr_t z[3];
    mpfr_inits2(COURSE_BITS + 2 * SPARE_BITS, z[0], z[1], z[2], (mpfr_ptr)NULL);
    mpfr_set_d(z[0], creal(cycle->points[nearest]), MPFR_RNDN);
    mpfr_set_d(z[1], cimag(cycle->points[nearest]), MPFR_RNDN);
    const int rounds = (int)((COURSE_BITS + SPARE_BITS) / log2(cycle->stretch)) / cycle->period + 1;
    for (int i = rounds * cycle->period - 1; i >= 0; i--)
        step_back(julia, z, cycle->points[(nearest + i) % cycle->period]);
    for (int i = 0; i < 3; i++) /* a pass by 0 needs twice the digits */
        mpfr_prec_round(z[i],
                        (mpfr_prec_t)(2 * greater(SPARE_BITS - log2(target->span), SPARE_BITS)),
                        MPFR_RNDN);
    while (steps-- > 0)
        step_back(julia, z, way[steps]);
    for (int axis = 0; axis < 2; axis++)
        view_set_coordinate(target, axis, z[axis]);
    mpfr_clears(z[0], z[1], z[2], (mpfr_ptr)NULL);
}

bool steer_to_edge(const Julia *julia, const Steering *steering, View *target)
{
    const Cycle cycle = gentlest_cycle(julia);
    View probe = steering->view;
    view_move(&probe, (Spot){0.003, 0.002},
              probe.span); /* off 0, which nothing is stretched about */
    const int most = orbit_steps_to(julia, &probe, 0) + SETTLING_ROUNDS;
    double complex *way = cycle.period ? malloc((size_t)most * sizeof *way) : NULL;
    if (!way)
        return false;
    int nearest = 0;
    const int steps = go_out(julia, &probe, &cycle, way, most, &nearest);
    View found = steering->view;
    found.span = greater(ldexp(found.span, -COURSE_BITS), MIN_SPAN);
    come_back(julia, &cycle, nearest, way, steps, &found);
    free(way);
    const Spot spot = view_locate(&steering->view, &found);
    if (hypot(spot.x, spot.y) < FARTHEST)
        *target = found;
    return hypot(spot.x, spot.y) < FARTHEST;
}
