/* Deep views of a Julia set, by perturbation.
 *
 * If Z is the orbit of the view's centre, a pixel's offset d from it goes to (2 Z + d) d, and
 * doubles hold that well however small it is. While d is far below Z, the step is a plain
 * multiplication, the same for all pixels, so the steps that stretch the view to about 2^-90 are
 * done only once. The few among them that pass close by 0 are kept as folds.
 *
 * Once the view has been stretched enough, all pixels are rebased at once to plain doubles. That is
 * safe unless the orbit of 0 comes back to 0 so closely that the set holds tiny copies of other
 * Julia sets, in which pixels crowd together again. For such a c each pixel is followed alone:
 * whenever |z| < |d|, z itself becomes the offset, from the orbit of 0.
 *
 * Invariant: after n steps, a pixel is at a point of one of the two orbits plus its offset. */
#include "render/julia/reference.h"

#include "base/util.h"

/* In doublings: the size to which skipping stretches a span, and how far below Z a span must be for
 * d^2 not to matter, in the widest picture. */
enum { SKIP_TO = -90, LINEAR_BELOW = 72 };

/* Once a span has been stretched to this, plain doubles tell its pixels apart. */
enum { PLAIN_FROM = -8 };

/* A return to z, after a stretch by s, makes a copy of size 1 / s if |z| s is small. */
#define TINY_COPY 1e3
#define NEAR_RETURN 1e2

enum { POLL_STEPS = 1024 };

void reference_free(Reference *reference)
{
    free(reference->centre.points);
    free(reference->critical.points);
    *reference = (Reference){0};
}

/* Returns the new scale. */
static FloatExp skip_step(Reference *reference, FloatExp scale, FloatExp z)
{
    const FloatExp linear = floatexp_make(2 * z.value * scale.value, z.power + scale.power);
    if (z.power > scale.power + LINEAR_BELOW || scale.value == 0 ||
        reference->fold_count == MOST_FOLDS)
        return linear;
    const FloatExp square = floatexp_make(scale.value * scale.value, 2 * scale.power);
    const long power = linear.power > square.power ? linear.power : square.power;
    reference->folds[reference->fold_count++] =
        (QuadraticStep){floatexp_over(linear, power), floatexp_over(square, power)};
    return floatexp_make(1, power);
}

static Work skip(Reference *reference, Orbit *orbit, const Cancellation *cancel)
{
    FloatExp scale = floatexp_make(reference->view.span, 0);
    for (; scale.power < SKIP_TO && reference->skipped < reference->julia.limit &&
           !orbit_escaped(orbit);
         reference->skipped++) {
        if (reference->skipped % POLL_STEPS == POLL_STEPS - 1 && cancel_requested(cancel, 0))
            return WORK_STOPPED;
        scale = skip_step(reference, scale, orbit->z);
        orbit_step(orbit);
    }
    reference->scale = floatexp_over(scale, 0);
    return WORK_DONE;
}

static Work follow(StoredOrbit *track, Orbit *orbit, int steps, double bits,
                   const Cancellation *cancel)
{
    track->points = malloc(((size_t)steps + 1) * sizeof *track->points);
    if (!track->points)
        return WORK_NO_MEMORY;
    for (;; track->steps++) {
        const double complex z = floatexp_over(orbit->z, 0);
        track->points[track->steps][0] = creal(z);
        track->points[track->steps][1] = cimag(z);
        if (track->steps == steps || orbit->bits > bits || orbit_escaped(orbit))
            return WORK_DONE;
        if (track->steps % POLL_STEPS == POLL_STEPS - 1 && cancel_requested(cancel, 0))
            return WORK_STOPPED;
        orbit_step(orbit);
    }
}

static bool returns_closely(const StoredOrbit *critical)
{
    double stretch = 1;
    for (int n = 1; n <= critical->steps && stretch > 1e-9 && stretch < 1e30; n++) {
        const double size = hypot(critical->points[n][0], critical->points[n][1]);
        if (stretch > TINY_COPY && size * stretch < NEAR_RETURN)
            return true;
        stretch *= 2 * size;
    }
    return false;
}

Work reference_build(Reference *reference, const Julia *julia, const View *view,
                     const Cancellation *cancel)
{
    if (reference->built && reference->julia.limit == julia->limit &&
        view_equal(&reference->view, view))
        return WORK_DONE;
    reference_free(reference);
    reference->julia = *julia;
    reference->view = *view;
    Orbit centre, critical;
    orbit_start(&centre, julia, view);
    orbit_start(&critical, julia, &(View){.centre = {"0", "0"}, .span = 1});
    Work work = skip(reference, &centre, cancel);
    const int left = julia->limit - reference->skipped;
    if (work == WORK_DONE)
        work = follow(&reference->critical, &critical, left, INFINITY, cancel);
    reference->returns = work == WORK_DONE && returns_closely(&reference->critical);
    if (work == WORK_DONE)
        work = follow(&reference->centre, &centre, left, reference->returns ? INFINITY : PLAIN_FROM,
                      cancel);
    orbit_free(&centre);
    orbit_free(&critical);
    reference->built = work == WORK_DONE;
    return work;
}

static double square_of(double complex z)
{
    return creal(z) * creal(z) + cimag(z) * cimag(z);
}

/* Returns the offset after the skipped steps. */
static double complex enter(const Reference *reference, double complex u, double *stretch)
{
    *stretch = square_of(reference->scale);
    for (const QuadraticStep *fold = reference->folds;
         fold < reference->folds + reference->fold_count; fold++) {
        *stretch *= square_of(fold->linear + 2 * fold->square * u);
        u *= fold->linear + fold->square * u;
    }
    return reference->scale * u;
}

static void escape_alone(const Reference *reference, EscapePoints *points, int i)
{
    double complex d = points->x[i] + points->y[i] * I;
    double stretch = points->derivative_squares[i];
    const StoredOrbit *track = &reference->centre;
    int n = 0;
    points->derivative_squares[i] = 0;
    for (int at = 0; n < reference->julia.limit - reference->skipped; n++, at++) {
        const double complex z = track->points[at][0] + track->points[at][1] * I + d;
        points->z_squares[i] = square_of(z);
        if (points->z_squares[i] > 4)
            break;
        if (points->z_squares[i] < square_of(d) || at == track->steps) {
            track = &reference->critical;
            at = 0;
            d = z;
        }
        d *= z + (track->points[at][0] + track->points[at][1] * I);
        points->derivative_squares[i] += stretch;
        stretch *= 4 * points->z_squares[i];
    }
    points->iterations[i] = n;
}

void reference_escape(const Reference *reference, const Kernel *kernel, bool shades,
                      EscapePoints *points)
{
    const Julia *julia = &reference->julia;
    for (int i = 0; i < ESCAPE_RUN; i++) {
        const double complex d =
            enter(reference, points->x[i] + points->y[i] * I, &points->derivative_squares[i]);
        points->x[i] = creal(d);
        points->y[i] = cimag(d);
    }
    const StoredOrbit *centre = &reference->centre;
    if (!reference->returns)
        kernel->escape(&(EscapeJob){julia->re, julia->im, julia->limit - reference->skipped, shades,
                                    (const double(*)[2])centre->points, centre->steps},
                       points);
    for (int i = 0; i < points->count; i++) {
        if (reference->returns)
            escape_alone(reference, points, i);
        points->iterations[i] += reference->skipped;
    }
}
