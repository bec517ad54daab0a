/* This file makes a tone curve for each of the three measures that a grid can hold.
 *
 * The curve for mass is the hard one. Mass is shown as log2(1 + 2 m), where m is the ratio of the
 * mass to the median. That formula shows about seven stops well; a stop is a doubling, as in
 * photography. But uneven weights can spread a picture over a hundred stops. So the stops are
 * squeezed before the formula is applied. Each gets a width in proportion to the number of
 * sub-pixels that fall in it, but never more than its natural width of 1. For example, to fit six
 * stops into a width of 2.5:
 *
 *     sub-pixels in the stop    900    40    0    0    10    500
 *     width after squeezing       1   0.4    0    0   0.1      1
 *
 * Empty stops close up, and crowded ones keep their contrast. No stop is widened, so grain is never
 * made worse.
 *
 * A "position" below is a bin number with a fraction: 10.5 is the middle of bin 10. */
#include "paint/curve.h"

#include <float.h>
#include <stdbool.h>

#include "base/util.h"

enum { BINS_PER_STOP = 32, STOPS = BINS / BINS_PER_STOP };
enum { FLOAT_EXPONENT_BIAS = 127 };

/* Three ranges of rank are squeezed separately, each to at most its own number of stops:
 *
 *     FAINT_RANK ........... median ............ BRIGHT_RANK ......... TOP_RANK
 *                FAINT_STOPS        BRIGHT_STOPS             TOP_STOPS
 */
#define FAINT_RANK 0.05
#define FAINT_STOPS 2.5
#define BRIGHT_RANK 0.9
#define BRIGHT_STOPS 3.25
#define TOP_RANK 0.995
#define TOP_STOPS 4.0

/* After squeezing, mass is held within these numbers of stops from the median. The upper limit is
 * for stems, which can be 1e20 times denser than the leaflets beside them. The lower limit keeps
 * everything that is lit visible. */
#define BRIGHTEST 9.0
#define FAINTEST (-2.0)

/* The rounds of refinement in squeeze_factor. */
enum { SQUEEZE_ROUNDS = 20 };

/* Outside a Julia set, the curve rises from a quick escape time to a slow one. These are the ranks
 * of the two times among the points that escape. */
#define QUICK_RANK 0.1
#define SLOW_RANK 0.995
#define SLOW_MARGIN 1.5       /* the curve goes on rising to this multiple of the slow time */
#define LEAST_SLOW_TO_QUICK 8 /* the curve spans at least this ratio, where the limit allows */
#define OUTSIDE_CUT 0.06      /* subtracted from the level, so that quick points are unlit */
#define OUTSIDE_GAIN 0.92     /* keeps the outside dimmer than the edge */

/* Inside a Julia set, a value is 1 plus the point's nearness to the edge. */
#define DEEP_INSIDE_LEVEL 0.2
#define EDGE_VALUE 200.0 /* from this value on, a point counts as the edge, and has the level 1 */

void histogram_add(Histogram *histogram, const float *values, int count)
{
    int lit = 0;
    for (int i = 0; i < count; i++) {
        if (values[i] > 0) {
            histogram->counts[curve_bin(values[i])]++;
            lit++;
        }
    }
    histogram->lit += lit;
}

/* Returns the position of the value that has the given rank, or that of 1 if nothing is lit. */
static double position_of_rank(const Histogram *histogram, double rank)
{
    double to_pass = rank * histogram->lit;
    for (int bin = 0; bin < BINS; bin++) {
        if (histogram->counts[bin] > to_pass)
            return bin + to_pass / histogram->counts[bin];
        to_pass -= histogram->counts[bin];
    }
    return curve_bin(1);
}

/* The inverse of curve_bin. Within a stop, the bins divide the values evenly. */
static double value_at(double position)
{
    const double stop = floor(position / BINS_PER_STOP);
    const double mantissa = 1 + position / BINS_PER_STOP - stop;
    return ldexp(mantissa, (int)stop - FLOAT_EXPONENT_BIAS);
}

double histogram_quantile(const Histogram *histogram, double rank)
{
    return value_at(position_of_rank(histogram, rank));
}

/* Returns the length that two intervals have in common. */
static double overlap(double a_from, double a_to, double b_from, double b_to)
{
    return greater(lesser(a_to, b_to) - greater(a_from, b_from), 0);
}

double histogram_middle(const Histogram *histogram)
{
    /* If the lit values were sorted, the mean would be of those with indices `from` to `to`. */
    const double from = FAINT_RANK * histogram->lit;
    const double to = BRIGHT_RANK * histogram->lit;
    double passed = 0;
    double sum_of_logs = 0;
    for (int bin = 0; bin < BINS && passed < to; bin++) {
        const uint32_t count = histogram->counts[bin];
        if (count == 0)
            continue;
        sum_of_logs += log(value_at(bin + 0.5)) * overlap(passed, passed + count, from, to);
        passed += count;
    }
    return to > from ? exp(sum_of_logs / (to - from)) : 1;
}

double histogram_sum(const Histogram *histogram)
{
    double sum = 0;
    for (int bin = 0; bin < BINS; bin++)
        if (histogram->counts[bin] > 0)
            sum += histogram->counts[bin] * value_at(bin + 0.5);
    return sum;
}

void curve_blend(Curve *curve, const Curve *other, double ratio, double share)
{
    for (int bin = 1; bin < BINS; bin++) {
        const float other_value = (float)clamp(value_at(bin + 0.5) * ratio, FLT_MIN, FLT_MAX);
        const float other_level = other->levels[curve_bin(other_value)];
        curve->levels[bin] += (float)share * (other_level - curve->levels[bin]);
    }
}

/* Returns the least float that falls in the bin. */
static float bin_start(uint32_t bin)
{
    const uint32_t bits = bin << BIN_SHIFT;
    float value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

void curve_for_ink(Curve *curve)
{
    for (uint32_t bin = 0; bin < BINS; bin++)
        curve->levels[bin] = bin < curve_bin(1) ? bin_start(bin) : 1;
}

/* A value below 1 is a point outside the set, which is brighter the more slowly it escapes. Any
 * other value is a point inside, which is brighter the nearer it is to the edge. Both parts of the
 * curve rise as the square of a logarithm. */
void curve_for_escape(Curve *curve, const Histogram *histogram)
{
    const uint32_t first_inside = curve_bin(1);
    double share_outside = 0;
    for (uint32_t bin = 0; bin < first_inside; bin++)
        share_outside += histogram->counts[bin] / histogram->lit;
    const double quick_seen = histogram_quantile(histogram, QUICK_RANK * share_outside);
    const double slow_seen = histogram_quantile(histogram, SLOW_RANK * share_outside);

    /* The limits ensure that 0 < quick < slow <= 1. */
    const double quick = clamp(quick_seen, 1e-6, 0.99);
    const double slow = clamp(SLOW_MARGIN * slow_seen, lesser(LEAST_SLOW_TO_QUICK * quick, 1), 1);

    memset(curve, 0, sizeof *curve);
    for (uint32_t bin = curve_bin((float)quick) + 1; bin < first_inside; bin++) {
        const double slowness = lesser(log(value_at(bin) / quick) / log(slow / quick), 1);
        curve->levels[bin] = (float)(OUTSIDE_GAIN * greater(slowness * slowness - OUTSIDE_CUT, 0));
    }
    for (uint32_t bin = first_inside; bin < BINS; bin++) {
        const double value = value_at(bin);
        const double nearness = value < EDGE_VALUE ? log(value) / log(EDGE_VALUE) : 1;
        curve->levels[bin] =
            (float)(DEEP_INSIDE_LEVEL + (1 - DEEP_INSIDE_LEVEL) * nearness * nearness);
    }
}

typedef struct {
    double areas[STOPS];  /* the number of sub-pixels in each stop, plus 1 so that none is 0 */
    double widths[STOPS]; /* 1 until the stop is squeezed */
} Stops;

static int stop_at(double position)
{
    return (int)position / BINS_PER_STOP;
}

/* Returns the fraction of a stop that lies between two positions. */
static double part_of_stop(int stop, double from, double to)
{
    return overlap(from / BINS_PER_STOP, to / BINS_PER_STOP, stop, stop + 1);
}

/* Finds the factor for which the widths min(factor * area, 1) add up to `room`, between the two
 * positions. Each round sets aside the stops that have reached their full width, and shares the
 * rest of the room among the others. The factor rises to the answer from below. */
static double squeeze_factor(const Stops *stops, double from, double to, double room)
{
    double factor = 0;
    for (int round = 0; round < SQUEEZE_ROUNDS; round++) {
        double full_width = 0;
        double squeezed_area = 0;
        for (int stop = stop_at(from); stop <= stop_at(to); stop++) {
            const double part = part_of_stop(stop, from, to);
            if (factor * stops->areas[stop] >= 1)
                full_width += part;
            else
                squeezed_area += stops->areas[stop] * part;
        }
        if (squeezed_area > 0)
            factor = (room - full_width) / squeezed_area;
    }
    return factor;
}

/* Narrows the stops between two positions until their total width is no more than `room`. Returns
 * the room that is left over. */
static double squeeze(Stops *stops, double from, double to, double room)
{
    const double natural_width = (to - from) / BINS_PER_STOP;
    if (natural_width <= room)
        return room - natural_width;
    const double factor = squeeze_factor(stops, from, to, room);
    for (int stop = stop_at(from); stop <= stop_at(to); stop++) {
        const double width = lesser(factor * stops->areas[stop], 1);
        stops->widths[stop] -= part_of_stop(stop, from, to) * (1 - width);
    }
    return 0;
}

/* Sets the area and the squeezed width of every stop. `median` is a position. */
static void fit_stops(Stops *stops, const Histogram *histogram, double median)
{
    for (int stop = 0; stop < STOPS; stop++) {
        stops->widths[stop] = 1;
        stops->areas[stop] = 1;
        for (int i = 0; i < BINS_PER_STOP; i++)
            stops->areas[stop] += histogram->counts[stop * BINS_PER_STOP + i];
    }
    const double faint = position_of_rank(histogram, FAINT_RANK);
    const double bright = position_of_rank(histogram, BRIGHT_RANK);
    const double top = position_of_rank(histogram, TOP_RANK);
    squeeze(stops, faint, median, FAINT_STOPS);
    const double spare = squeeze(stops, median, bright, BRIGHT_STOPS);
    squeeze(stops, bright, top, TOP_STOPS + spare);
}

void curve_for_mass(Curve *curve, const Histogram *histogram)
{
    const double median = position_of_rank(histogram, 0.5);
    Stops stops;
    fit_stops(&stops, histogram, median);

    /* Laid end to end, the stops form a squeezed scale, on which each begins at starts[stop]. */
    double starts[STOPS] = {0};
    for (int stop = 1; stop < STOPS; stop++)
        starts[stop] = starts[stop - 1] + stops.widths[stop - 1];

    /* How far into its stop the middle of each bin lies, from 0 to 1. */
    double into_stop[BINS_PER_STOP];
    for (int i = 0; i < BINS_PER_STOP; i++)
        into_stop[i] = log2(1 + (i + 0.5) / BINS_PER_STOP);

    const int median_stop = stop_at(median);
    const double median_into_stop = log2(1 + median / BINS_PER_STOP - median_stop);
    const double median_on_scale =
        starts[median_stop] + stops.widths[median_stop] * median_into_stop;

    double previous = NAN;
    curve->levels[0] = 0;
    for (int bin = 1; bin < BINS; bin++) {
        const int stop = bin / BINS_PER_STOP;
        const double on_scale = starts[stop] + stops.widths[stop] * into_stop[bin % BINS_PER_STOP];
        /* A sample of rows can miss a level line altogether. Whatever is lit then counts as
         * typical. */
        const double above_median =
            histogram->lit > 0 ? clamp(on_scale - median_on_scale, FAINTEST, BRIGHTEST) : 0;
        if (above_median == previous) /* most bins are at a limit, so this saves much time */
            curve->levels[bin] = curve->levels[bin - 1];
        else /* log2(1 + 2 m), where m is 2 to the power of above_median */
            curve->levels[bin] = log2f(1 + exp2f((float)above_median + 1));
        previous = above_median;
    }
}
