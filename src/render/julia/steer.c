/* Finds a point near the view's centre at which a zoom keeps showing detail.
 *
 * A cycle is a set of points that z -> z^2 + c visits in turn, for ever. It is repelling if nearby
 * points move away from it. The Julia set repeats itself at every scale around a point of a
 * repelling cycle, and so also around any point whose orbit lands on the cycle. The target is such
 * a point:
 *
 *     centre -> path[1] -> ... -> path[n]             forwards, until close to the cycle
 *     target <-   ...   <- ... <- point of the cycle  backwards, staying beside the path
 *
 * Going forwards stretches the view until it covers a point of the cycle. Each step backwards is
 * z -> sqrt(z - c), and takes whichever of the two square roots is nearer to the forward path.
 *
 * The cycle is first found only in doubles. But backward steps shrink errors, so going backwards
 * round the cycle enough times gives its point to any number of digits. */
#include "render/julia/steer.h"

#include "base/util.h"
#include "render/julia/orbit.h"

enum {
    MAX_PERIOD = 5,        /* the most points in a cycle that is tried */
    SETTLING_ROUNDS = 100, /* the backward rounds that find a cycle in doubles */
    EXTRA_STEPS = 100,     /* the steps that a path may take after the view has grown to size 1 */
    TARGET_BITS = 200,     /* a target is good for this many doublings of the zoom */
    SPARE_BITS = 64,       /* extra precision, to absorb rounding errors */
};

/* A cycle must stretch by more than this at each step, or the greatest depth would need too many
 * iterations. Among the cycles that do, the one that stretches least shows the most detail. */
#define MIN_STRETCH 1.2

/* A cycle replaces the best so far only if its stretch is below this fraction of the best's. So
 * rounding errors cannot decide between cycles that stretch equally. */
#define CLEARLY_GENTLER 0.999

/* These are distances from the view's centre, in spans. The search ends as soon as it has a target
 * within CLOSE_ENOUGH, and fails unless it has one within MAX_DISTANCE. */
#define CLOSE_ENOUGH 0.02
#define MAX_DISTANCE 32.0

/* The points of a cycle are known in doubles to within this distance, in world units. */
#define CYCLE_ERROR 1e-9

/* Adding this to a divisor prevents division by 0. */
#define NEARLY_ZERO 1e-308

/* The path starts this far from the view's centre, in spans. The centre is often exactly 0, where
 * the derivative is 0 and nothing is stretched. */
static const Spot START_OFFSET = {0.003, 0.002};

typedef struct {
    double complex points[MAX_PERIOD]; /* in the order in which z^2 + c visits them */
    int period;                        /* the number of points */
    double stretch; /* the factor by which a step stretches: the geometric mean of 2 |z| */
} Cycle;

/* The forward orbit of the view's centre, up to where it comes closest to the cycle. */
typedef struct {
    double complex *points; /* the point before each step */
    int steps;
    int cycle_index; /* the point of the cycle that is nearest after those steps */
} Path;

/* Looks for a repelling cycle of `period` points by iterating backwards, because such a cycle
 * attracts backward orbits. Bit i of `signs` chooses the sign of the square root that gives point
 * i. Returns false if the iteration does not settle. */
static bool find_cycle(double complex c, int period, unsigned signs, Cycle *cycle)
{
    double complex z = 2 + I; /* an arbitrary start */
    double complex one_round_ago = 0;
    for (int round = 0; round < SETTLING_ROUNDS; round++) {
        one_round_ago = z;
        for (int i = period - 1; i >= 0; i--) {
            const double sign = (signs & (1U << i)) ? -1 : 1;
            z = csqrt(z - c) * sign;
            cycle->points[i] = z;
        }
    }
    cycle->period = period;
    cycle->stretch = 1;
    for (int i = 0; i < period; i++)
        cycle->stretch *= pow(2 * cabs(cycle->points[i]), 1.0 / period);
    return cabs(z - one_round_ago) < CYCLE_ERROR;
}

/* Finds the short cycle that stretches least, though by more than MIN_STRETCH. Returns false if
 * there is none. */
static bool find_gentlest_cycle(const Julia *julia, Cycle *best)
{
    const double complex c = julia->re + julia->im * I;
    *best = (Cycle){.stretch = INFINITY};
    for (int period = 1; period <= MAX_PERIOD; period++) {
        for (unsigned signs = 0; signs < 1U << period; signs++) {
            Cycle cycle = {0};
            if (!find_cycle(c, period, signs, &cycle))
                continue;
            if (cycle.stretch > MIN_STRETCH && cycle.stretch < CLEARLY_GENTLER * best->stretch)
                *best = cycle;
        }
    }
    return best->period > 0;
}

/* Iterates the view's centre, and ends the path at the step where a point of the cycle is fewest
 * spans away, measured in the span as stretched by then. That is about how far the target will be
 * from the centre. Returns false if memory runs out; otherwise the caller frees `path->points`. */
static bool find_path(const Julia *julia, const View *view, const Cycle *cycle, Path *path)
{
    /* Allow the steps in which the span grows to 2^0, and some more. */
    const int max_steps = orbit_steps_to(julia, view, 0) + EXTRA_STEPS;
    *path = (Path){.points = malloc((size_t)max_steps * sizeof *path->points)};
    if (!path->points)
        return false;

    Orbit orbit;
    orbit_start(&orbit, julia, view);
    /* The orbit tracks the stretched span too, but stops at a span of 1. Here it must grow on. */
    double log2_span = log2(view->span);
    double least_log2_distance = INFINITY;
    for (int step = 0; step < max_steps; step++) {
        const double complex z = floatexp_over(orbit.z, 0); /* orbit.z in plain doubles */
        path->points[step] = z;
        for (int i = 0; i < cycle->period; i++) {
            const double log2_distance = log2(cabs(z - cycle->points[i]) + CYCLE_ERROR) - log2_span;
            if (log2_distance < least_log2_distance) {
                least_log2_distance = log2_distance;
                path->steps = step;
                path->cycle_index = i;
            }
        }
        const double log2_z = floatexp_log2(orbit.z);
        const bool far_outside = log2_z > 2; /* |z| > 4 */
        if (far_outside || least_log2_distance <= log2(CLOSE_ENOUGH))
            break;
        log2_span += log2_z + 1; /* a step stretches by 2 |z| */
        orbit_step(&orbit);
    }
    orbit_free(&orbit);
    return true;
}

/* The high-precision complex number x + y i, with a spare number for working. */
typedef struct {
    mpfr_t x, y, scratch;
} Precise;

/* Replaces z = x + y i with one of its square roots. To avoid cancellation, this first finds the
 * larger part of the root, t = sqrt((|x| + |z|) / 2). The other part is y / (2 t). The larger part
 * is the real part, unless x is negative. */
static void take_square_root(Precise *z)
{
    const bool x_is_negative = mpfr_sgn(z->x) < 0;

    /* scratch = |z| */
    mpfr_fmma(z->scratch, z->x, z->x, z->y, z->y, MPFR_RNDN);
    mpfr_sqrt(z->scratch, z->scratch, MPFR_RNDN);

    /* x = t */
    mpfr_abs(z->x, z->x, MPFR_RNDN);
    mpfr_add(z->x, z->x, z->scratch, MPFR_RNDN);
    mpfr_div_2ui(z->x, z->x, 1, MPFR_RNDN);
    mpfr_sqrt(z->x, z->x, MPFR_RNDN);

    /* y = y / (2 t) */
    if (!mpfr_zero_p(z->x))
        mpfr_div(z->y, z->y, z->x, MPFR_RNDN);
    mpfr_div_2ui(z->y, z->y, 1, MPFR_RNDN);

    if (x_is_negative)
        mpfr_swap(z->x, z->y);
}

/* Replaces z with whichever square root of z - c is nearer to `guide`. */
static void step_back(const Julia *julia, Precise *z, double complex guide)
{
    mpfr_sub_d(z->x, z->x, julia->re, MPFR_RNDN);
    mpfr_sub_d(z->y, z->y, julia->im, MPFR_RNDN);
    take_square_root(z);

    /* The two roots are opposite, so the nearer has a positive dot product with the guide. The
     * guide is scaled to length 1, so that the product of two tiny numbers cannot underflow. */
    const double complex direction = guide / (cabs(guide) + NEARLY_ZERO);
    const double dot_product = mpfr_get_d(z->x, MPFR_RNDN) * creal(direction) +
                               mpfr_get_d(z->y, MPFR_RNDN) * cimag(direction);
    if (dot_product < 0) {
        mpfr_neg(z->x, z->x, MPFR_RNDN);
        mpfr_neg(z->y, z->y, MPFR_RNDN);
    }
}

/* Sets z to point `index` of the cycle, correct to TARGET_BITS + SPARE_BITS bits. Each backward
 * step divides the error by the cycle's stretch. */
static void refine_cycle_point(const Julia *julia, const Cycle *cycle, int index, Precise *z)
{
    mpfr_set_d(z->x, creal(cycle->points[index]), MPFR_RNDN);
    mpfr_set_d(z->y, cimag(cycle->points[index]), MPFR_RNDN);
    const int steps = (int)((TARGET_BITS + SPARE_BITS) / log2(cycle->stretch));
    const int rounds = steps / cycle->period + 1;
    for (int round = 0; round < rounds; round++)
        for (int i = cycle->period - 1; i >= 0; i--)
            step_back(julia, z, cycle->points[(index + i) % cycle->period]);
}

/* Walks backwards from the cycle beside the path, and centres `target` where the walk ends. The
 * target's span must be set already. */
static void walk_back(const Julia *julia, const Cycle *cycle, const Path *path, View *target)
{
    Precise z;
    mpfr_inits2(TARGET_BITS + 2 * SPARE_BITS, z.x, z.y, z.scratch, (mpfr_ptr)NULL);
    refine_cycle_point(julia, cycle, path->cycle_index, &z);

    /* A square root near 0 loses up to half of the digits, so use twice what the target needs. */
    const double target_bits = greater(SPARE_BITS - log2(target->span), SPARE_BITS);
    const mpfr_prec_t precision = (mpfr_prec_t)(2 * target_bits);
    mpfr_prec_round(z.x, precision, MPFR_RNDN);
    mpfr_prec_round(z.y, precision, MPFR_RNDN);
    mpfr_prec_round(z.scratch, precision, MPFR_RNDN);
    for (int step = path->steps - 1; step >= 0; step--)
        step_back(julia, &z, path->points[step]);

    view_set_coordinate(target, 0, z.x);
    view_set_coordinate(target, 1, z.y);
    mpfr_clears(z.x, z.y, z.scratch, (mpfr_ptr)NULL);
}

bool steer_to_edge(const Julia *julia, const Steering *steering, View *target)
{
    Cycle cycle;
    if (!find_gentlest_cycle(julia, &cycle))
        return false;

    View start = steering->view;
    view_move(&start, START_OFFSET, start.span);
    Path path;
    if (!find_path(julia, &start, &cycle, &path))
        return false;

    View found = steering->view;
    found.span = greater(ldexp(found.span, -TARGET_BITS), MIN_SPAN);
    walk_back(julia, &cycle, &path, &found);
    free(path.points);

    const Spot offset = view_locate(&steering->view, &found);
    const bool near_enough = hypot(offset.x, offset.y) < MAX_DISTANCE;
    if (near_enough)
        *target = found;
    return near_enough;
}
