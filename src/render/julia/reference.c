/* Draws deep views of a Julia set by perturbation.
 *
 * Only the view's centre is iterated in high precision. Call its orbit Z. A pixel is held as its
 * offset d from Z, and since (Z + d)^2 + c = (Z^2 + c) + (2 Z + d) d, one step is
 *
 *     d -> (2 Z + d) d.
 *
 * Doubles do that accurately even when d is far too small to show in Z + d. The steps stretch the
 * view, and its pixels go through three phases as it grows:
 *
 * 1. Skipping, until the span is about 2^-90. While d is far smaller than Z, a step just multiplies
 *    d by 2 Z. That factor is the same for every pixel, so the factors are multiplied together
 *    once. At the few steps where Z passes close to 0, the term d^2 matters too. Each of those is
 *    kept as a QuadraticStep, which every pixel must go through.
 *
 * 2. Perturbation, until the span is about 2^-8. The kernel applies the step above to each pixel.
 *
 * 3. Plain iteration. Doubles can now tell the pixels apart, so the kernel goes on with z = Z + d.
 *
 * Phase 3 is unsafe for some values of c. If the orbit of 0 comes back very close to 0, the set
 * holds tiny copies of other Julia sets, inside which the pixels crowd together again. For such a
 * c, each pixel stays in phase 2 and is iterated on its own. Whenever |z| < |d| the pixel is
 * "rebased": z itself becomes the offset, and the orbit of 0 becomes the reference.
 *
 * Invariant: until phase 3, a pixel's z is its offset plus a point of one of those two orbits. */
#include "render/julia/reference.h"

#include "base/util.h"

/* These are log2 of the span at which skipping ends, and at which plain iteration starts. */
enum { LOG2_SPAN_SKIPPED = -90, LOG2_SPAN_PLAIN = -8 };

/* When the span is smaller than |Z| by more than this many powers of 2, the term d^2 is negligible,
 * even at the edges of the widest picture. */
enum { LINEAR_MARGIN_BITS = 72 };

/* Suppose that the orbit of 0 returns to a point z near 0, having stretched its surroundings by a
 * factor s. If |z| s is small, the set holds a copy of another Julia set, of size about 1 / s. That
 * copy calls for rebasing when s is above TINY_COPY_STRETCH and |z| s is below CLOSE_RETURN. */
#define TINY_COPY_STRETCH 1e3
#define CLOSE_RETURN 1e2

/* The search for such a return ends when s leaves this range. */
#define MIN_STRETCH 1e-9
#define MAX_STRETCH 1e30

/* The number of high-precision steps between checks for cancellation. */
enum { POLL_STEPS = 1024 };

void reference_free(Reference *reference)
{
    free(reference->centre.points);
    free(reference->critical.points);
    *reference = (Reference){0};
}

static bool cancelled_at_step(const Cancellation *cancel, int step)
{
    const bool poll_is_due = step % POLL_STEPS == POLL_STEPS - 1;
    return poll_is_due && cancel_requested(cancel, 0);
}

/* Adds one step, at the centre's point `z`, to the skipped steps. Before the step, a pixel's offset
 * is scale u, where u is the result of the quadratic steps so far. After the step it is
 *
 *     (2 z scale) u + scale^2 u^2.
 *
 * Returns the new scale. */
static FloatExp skip_step(Reference *reference, FloatExp scale, FloatExp z)
{
    const FloatExp linear = floatexp_make(2 * z.value * scale.value, z.power + scale.power);
    const bool square_is_negligible =
        z.power > scale.power + LINEAR_MARGIN_BITS || scale.value == 0;
    if (square_is_negligible || reference->quadratic_count == MAX_QUADRATIC_STEPS)
        return linear;

    /* Move a power of 2 out of both coefficients and into the scale, so that they fit in
     * doubles. */
    const FloatExp square = floatexp_make(scale.value * scale.value, 2 * scale.power);
    const long power = linear.power > square.power ? linear.power : square.power;
    reference->quadratics[reference->quadratic_count++] = (QuadraticStep){
        .linear = floatexp_over(linear, power), .square = floatexp_over(square, power)};
    return floatexp_make(1, power);
}

/* Does phase 1, and leaves `centre` at the first point that is not skipped. */
static Work skip_first_steps(Reference *reference, Orbit *centre, const Cancellation *cancel)
{
    FloatExp scale = floatexp_make(reference->view.span, 0);
    while (scale.power < LOG2_SPAN_SKIPPED) {
        if (reference->skipped >= reference->julia.limit || orbit_escaped(centre))
            break;
        if (cancelled_at_step(cancel, reference->skipped))
            return WORK_STOPPED;
        scale = skip_step(reference, scale, centre->z);
        orbit_step(centre);
        reference->skipped++;
    }
    reference->scale = floatexp_over(scale, 0);
    return WORK_DONE;
}

/* Stores the points of `orbit`, starting with its present one, until it has taken `max_steps`
 * steps, or its span has outgrown 2^max_log2_span, or it has escaped. `stored` must start empty. */
static Work store_orbit(StoredOrbit *stored, Orbit *orbit, int max_steps, double max_log2_span,
                        const Cancellation *cancel)
{
    stored->points = malloc(((size_t)max_steps + 1) * sizeof *stored->points);
    if (!stored->points)
        return WORK_NO_MEMORY;
    for (;;) {
        const double complex z = floatexp_over(orbit->z, 0);
        stored->points[stored->steps][0] = creal(z);
        stored->points[stored->steps][1] = cimag(z);
        if (stored->steps == max_steps || orbit->log2_span > max_log2_span || orbit_escaped(orbit))
            return WORK_DONE;
        if (cancelled_at_step(cancel, stored->steps))
            return WORK_STOPPED;
        orbit_step(orbit);
        stored->steps++;
    }
}

/* Returns whether the orbit of 0 comes back close enough to 0 to make tiny copies of Julia sets. */
static bool makes_tiny_copies(const StoredOrbit *critical)
{
    double stretch = 1;
    for (int n = 1; n <= critical->steps; n++) {
        const double distance = hypot(critical->points[n][0], critical->points[n][1]);
        if (stretch > TINY_COPY_STRETCH && distance * stretch < CLOSE_RETURN)
            return true;
        stretch *= 2 * distance;
        if (stretch <= MIN_STRETCH || stretch >= MAX_STRETCH)
            break;
    }
    return false;
}

/* Fills in an empty reference from the two orbits, which are both at their starting points. */
static Work follow_orbits(Reference *reference, Orbit *centre, Orbit *critical,
                          const Cancellation *cancel)
{
    Work work = skip_first_steps(reference, centre, cancel);
    if (work != WORK_DONE)
        return work;

    const int steps_left = reference->julia.limit - reference->skipped;
    work = store_orbit(&reference->critical, critical, steps_left, INFINITY, cancel);
    if (work != WORK_DONE)
        return work;

    reference->rebases_each_pixel = makes_tiny_copies(&reference->critical);
    const double max_log2_span = reference->rebases_each_pixel ? INFINITY : LOG2_SPAN_PLAIN;
    return store_orbit(&reference->centre, centre, steps_left, max_log2_span, cancel);
}

Work reference_build(Reference *reference, const Julia *julia, const View *view,
                     const Cancellation *cancel)
{
    const bool up_to_date = reference->built && reference->julia.limit == julia->limit &&
                            view_equal(&reference->view, view);
    if (up_to_date)
        return WORK_DONE;
    reference_free(reference);
    reference->julia = *julia;
    reference->view = *view;

    const View around_zero = {.centre = {"0", "0"}, .span = 1};
    Orbit centre, critical;
    orbit_start(&centre, julia, view);
    orbit_start(&critical, julia, &around_zero);
    const Work work = follow_orbits(reference, &centre, &critical, cancel);
    orbit_free(&centre);
    orbit_free(&critical);
    reference->built = work == WORK_DONE;
    return work;
}

/* Returns |z|^2. */
static double square_size(double complex z)
{
    return creal(z) * creal(z) + cimag(z) * cimag(z);
}

static double complex stored_point(const StoredOrbit *orbit, int step)
{
    return orbit->points[step][0] + orbit->points[step][1] * I;
}

/* Takes point `i` through the skipped steps, which turns its place in the view into an offset from
 * the first stored point of the centre's orbit. Also sets its derivative, by the chain rule. */
static void apply_skipped_steps(const Reference *reference, EscapePoints *points, int i)
{
    double complex u = points->x[i] + points->y[i] * I;
    double derivative_square = square_size(reference->scale);
    for (int k = 0; k < reference->quadratic_count; k++) {
        const QuadraticStep *step = &reference->quadratics[k];
        derivative_square *= square_size(step->linear + 2 * step->square * u);
        u *= step->linear + step->square * u;
    }
    const double complex offset = reference->scale * u;
    points->x[i] = creal(offset);
    points->y[i] = cimag(offset);
    points->derivative_squares[i] = derivative_square;
}

/* Iterates point `i` by perturbation, and rebases it on the orbit of 0 whenever it is nearer to 0
 * than to its reference point, or its reference orbit runs out. */
static void escape_with_rebasing(const Reference *reference, EscapePoints *points, int i)
{
    const int limit = reference->julia.limit - reference->skipped;
    const StoredOrbit *orbit = &reference->centre;
    int step = 0; /* the index of the reference point in `orbit` */
    double complex d = points->x[i] + points->y[i] * I;
    double derivative_square = points->derivative_squares[i];
    double derivative_sum = 0;
    int iterations = 0;
    while (iterations < limit) {
        const double complex z = stored_point(orbit, step) + d;
        const double z_square = square_size(z);
        points->z_squares[i] = z_square;
        if (z_square > 4)
            break;
        if (z_square < square_size(d) || step == orbit->steps) {
            orbit = &reference->critical;
            step = 0;
            d = z;
        }
        d *= z + stored_point(orbit, step); /* z + Z is 2 Z + d */
        derivative_sum += derivative_square;
        derivative_square *= 4 * z_square;
        step++;
        iterations++;
    }
    points->derivative_squares[i] = derivative_sum;
    points->iterations[i] = iterations;
}

void reference_escape(const Reference *reference, const Kernel *kernel, bool shades,
                      EscapePoints *points)
{
    for (int i = 0; i < ESCAPE_RUN; i++)
        apply_skipped_steps(reference, points, i);

    if (reference->rebases_each_pixel) {
        for (int i = 0; i < points->count; i++)
            escape_with_rebasing(reference, points, i);
    } else {
        const EscapeJob job = {.re = reference->julia.re,
                               .im = reference->julia.im,
                               .limit = reference->julia.limit - reference->skipped,
                               .shades = shades,
                               .reference = (const double(*)[2])reference->centre.points,
                               .steps = reference->centre.steps};
        kernel->escape(&job, points);
    }

    for (int i = 0; i < points->count; i++)
        points->iterations[i] += reference->skipped;
}
