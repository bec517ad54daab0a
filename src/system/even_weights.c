/* The weights are found in rounds. Each round measures the picture, and raises the weights of the
 * maps that draw its faint parts; system/coverage.c says how. This is the method of expectation
 * maximisation, and it makes the mean logarithm of the density, over the whole shape, as high as it
 * can be. A stem has so few cells that this alone would let it fade, so it has a minimum weight.
 *
 * The measurements are a little noisy. So the later rounds are averaged, and then twins are given
 * the same weight. Twins are maps whose copies have the same size and much the same weight. */
#include "system/even_weights.h"

#include <string.h>

#include "base/number.h"
#include "base/util.h"
#include "system/coverage.h"
#include "system/kind.h"
#include "system/weights.h"

enum { ROUNDS = 30, AVERAGED_ROUNDS = 12 };

/* A round multiplies a weight by its map's need to this power. A power of 1 is slow where copies
 * overlap, and a power of 2 swings to and fro where they do not. */
#define HASTE 1.6

/* Each map gets at least MIN_SHARE. With many maps that minimum is lowered, so that it adds no more
 * than MIN_SHARES_TOTAL in all. */
#define MIN_SHARE 0.003
#define MIN_SHARES_TOTAL 0.05

/* A map is a stem if its copy is narrower than this share of its length. */
#define STEM_WIDTH 0.1

/* The minimum weights of all the stems add up to no more than this. */
#define STEM_SHARES_TOTAL 0.45

/* The sizes of twins differ by at most this factor, which allows for rounded coefficients. */
#define TWIN_SIZE_RATIO 1.01

/* The weights of twins differ by at most this factor, which allows for noise. */
#define TWIN_WEIGHT_RATIO 1.12

/* Copies of the same size get different weights only if that raises the score by this factor. */
#define WORTHWHILE_GAIN 1.005

/* Weights are rounded to USUAL_UNIT, or to FINE_UNIT in a system of more than FEW_MAPS maps. */
#define USUAL_UNIT 1e-3
#define FINE_UNIT 1e-6
enum { FEW_MAPS = 20 };

/* Twins that cannot share a total exactly, as three cannot share 1, get this many more places. */
enum { EXTRA_PLACES = 2 };

static void scale_to_1(double *weights, int count)
{
    double sum = 0;
    for (int i = 0; i < count; i++)
        sum += weights[i];
    for (int i = 0; i < count; i++)
        weights[i] = sum > 0 ? weights[i] / sum : 1.0 / count;
}

/* A stem that scales by k and has the weight p gets fainter by the factor p / k whenever the
 * distance to its foot shrinks by k. So with p = k^3 its density falls only as the square of that
 * distance, which is slowly enough for the foot to be seen. Returns 0 for a map that is no stem. */
static double stem_minimum(const System *system, const Map *map)
{
    const Point stretches = affine_stretches(&map->f);
    const double length = stretches.v[0];
    const bool is_stem = kind_axes(system) > 1 && stretches.v[1] < STEM_WIDTH * length;
    return is_stem && length < 1 ? pow(length, 3) : 0;
}

static void find_minimums(const System *system, double *minimums)
{
    double total = 0;
    for (int i = 0; i < system->count; i++) {
        minimums[i] = stem_minimum(system, &system->maps[i]);
        total += minimums[i];
    }
    const double scale = total > STEM_SHARES_TOTAL ? STEM_SHARES_TOTAL / total : 1;
    const double min_share = lesser(MIN_SHARE, MIN_SHARES_TOTAL / system->count);
    for (int i = 0; i < system->count; i++)
        minimums[i] = greater(minimums[i] * scale, min_share);
}

/* Makes the weights sum to 1, with none noticeably below its minimum. Scaling takes a raised weight
 * below its minimum again, but less than half as far with each pass. */
static void make_shares(double *weights, const double *minimums, int count)
{
    enum { PASSES = 10 };
    scale_to_1(weights, count);
    for (int pass = 0; pass < PASSES; pass++) {
        for (int i = 0; i < count; i++)
            weights[i] = greater(weights[i], minimums[i]);
        scale_to_1(weights, count);
    }
}

/* The first guess goes by length and not by area, so that thin parts are seen from the start. A map
 * that expands is applied far less often the more it expands, which helps the points to settle. */
static void guess_weights(const System *system, const double *minimums, double *weights)
{
    for (int i = 0; i < system->count; i++) {
        const double norm = affine_norm(&system->maps[i].f);
        weights[i] = pow(norm, norm > 1 ? -4 : 2);
    }
    make_shares(weights, minimums, system->count);
}

/* Returns false if the points fly apart. */
static bool improve_weights(Coverage *coverage, const double *minimums, double *weights, int count)
{
    double sums[MAX_MAPS] = {0};
    for (int round = 0; round < ROUNDS; round++) {
        double needs[MAX_MAPS];
        if (!coverage_find_needs(coverage, weights, needs))
            return false;
        for (int i = 0; i < count; i++)
            weights[i] *= pow(needs[i], HASTE);
        make_shares(weights, minimums, count);
        if (round >= ROUNDS - AVERAGED_ROUNDS)
            for (int i = 0; i < count; i++)
                sums[i] += weights[i];
    }
    for (int i = 0; i < count; i++)
        weights[i] = sums[i] / AVERAGED_ROUNDS;
    return true;
}

static bool are_within(double a, double b, double ratio)
{
    return greater(a, b) <= ratio * lesser(a, b);
}

/* Compares the stretches of two maps. A difference is judged against the longest stretch. */
static bool are_same_size(Point a, Point b)
{
    for (int axis = 0; axis < 3; axis++)
        if (fabs(a.v[axis] - b.v[axis]) > (TWIN_SIZE_RATIO - 1) * a.v[0])
            return false;
    return true;
}

/* Gives each set of twins their mean weight. Weights of twins differ by at most `weight_ratio`. */
static void equalise_twins(const System *system, double *weights, double weight_ratio)
{
    const int count = system->count;
    Point sizes[MAX_MAPS];
    for (int i = 0; i < count; i++)
        sizes[i] = affine_stretches(&system->maps[i].f);

    bool is_done[MAX_MAPS] = {false};
    for (int first = 0; first < count; first++) {
        if (is_done[first])
            continue;
        int twins[MAX_MAPS];
        int twin_count = 0;
        double sum = 0;
        for (int i = first; i < count; i++) {
            const bool is_twin = are_same_size(sizes[first], sizes[i]) &&
                                 are_within(weights[first], weights[i], weight_ratio);
            if (is_twin && !is_done[i]) {
                twins[twin_count++] = i;
                sum += weights[i];
            }
        }
        for (int i = 0; i < twin_count; i++) {
            weights[twins[i]] = sum / twin_count;
            is_done[twins[i]] = true;
        }
    }
}

/* Treats all copies of the same size as twins, unless the picture is plainly better otherwise, as
 * it is when some of them overlap. */
static void remove_noise(const System *system, Coverage *coverage, double *weights)
{
    double by_size[MAX_MAPS];
    const size_t bytes = (size_t)system->count * sizeof weights[0];
    memcpy(by_size, weights, bytes);
    equalise_twins(system, by_size, INFINITY);
    equalise_twins(system, weights, TWIN_WEIGHT_RATIO);
    if (coverage_score(coverage, weights) < WORTHWHILE_GAIN * coverage_score(coverage, by_size))
        memcpy(weights, by_size, bytes);
}

static int count_equal(const double *weights, int count, double weight)
{
    int equal = 0;
    for (int i = 0; i < count; i++)
        if (weights[i] == weight)
            equal++;
    return equal;
}

/* Chooses the weight that will take up the error of rounding. The heaviest is changed least by it,
 * but a weight that fewer maps share stays shorter, and is preferred if it is of average size. */
static double weight_to_adjust(const double *weights, int count)
{
    double chosen = 0;
    for (int i = 0; i < count; i++)
        chosen = greater(chosen, weights[i]);
    int fewest = count_equal(weights, count, chosen);
    for (int i = 0; i < count; i++) {
        const int sharers = count_equal(weights, count, weights[i]);
        if (sharers < fewest && weights[i] > 0.5 / count) {
            chosen = weights[i];
            fewest = sharers;
        }
    }
    return chosen;
}

/* Stores the weights as short decimals. Unlike system_normalise_weights, it keeps twins equal. */
static void store_rounded(System *system, const double *weights)
{
    const int count = system->count;
    const double unit = count > FEW_MAPS ? FINE_UNIT : USUAL_UNIT;
    const double adjusted = weight_to_adjust(weights, count);
    double left_over = 1;
    for (int i = 0; i < count; i++) {
        if (weights[i] != adjusted) {
            system->maps[i].p = number_snap(weights[i], unit);
            left_over = number_add(left_over, -system->maps[i].p);
        }
    }
    const double share = left_over / count_equal(weights, count, adjusted);
    for (int i = 0; i < count; i++)
        if (weights[i] == adjusted)
            system->maps[i].p = number_snap(share, unit / pow(10, EXTRA_PLACES));
}

bool system_weigh_evenly(System *system)
{
    if (system->count < 1)
        return false;
    double minimums[MAX_MAPS];
    find_minimums(system, minimums);
    double weights[MAX_MAPS];
    guess_weights(system, minimums, weights);
    Coverage *coverage = coverage_new(system, weights);
    const bool measured = coverage && improve_weights(coverage, minimums, weights, system->count);
    if (measured) {
        remove_noise(system, coverage, weights);
        store_rounded(system, weights);
    } else {
        system_weigh_by_area(system);
    }
    free(coverage);
    return measured;
}
