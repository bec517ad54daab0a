/* A tone curve says how bright each value in a grid is to be. The values can span many orders of
 * magnitude, so each picture gets its own curve, fitted to a histogram of its values.
 *
 * A value is "lit" if it is above 0. The "rank" of a value is the fraction of the lit values that
 * are smaller, so the median has the rank 0.5. */
#ifndef FROND_CURVE_H
#define FROND_CURVE_H

#include <stdint.h>
#include <string.h>

/* Values are sorted into bins on a logarithmic scale, with 32 bins to each doubling. The bits of a
 * positive float increase with its value, so a bin number is simply the float's exponent followed
 * by the top five bits of its fraction:
 *
 *     sign | exponent (8 bits) | fraction (5 bits) | rest of the fraction (BIN_SHIFT bits)
 *          |<---------------- bin ---------------->|
 */
enum { BIN_SHIFT = 18, BINS = 1 << (31 - BIN_SHIFT) };

/* Start from {0}. Only lit values are counted. */
typedef struct {
    uint32_t counts[BINS];
    double lit; /* the sum of the counts */
} Histogram;

typedef struct {
    float levels[BINS]; /* the brightness for each bin. Bin 0 is unlit, and its level is 0 */
} Curve;

/* Returns the bin that a value falls in. */
static inline uint32_t curve_bin(float value)
{
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    return (bits >> BIN_SHIFT) & (BINS - 1);
}

void histogram_add(Histogram *histogram, const float *values, int count);

/* Returns the quantile, which is the value that has the given rank, or 1 if nothing is lit. */
double histogram_quantile(const Histogram *histogram, double rank);

/* Returns a typical value: the trimmed geometric mean, which omits the faintest and brightest, or 1
 * if nothing is lit. Unlike the median, it never jumps when the picture changes a little. */
double histogram_middle(const Histogram *histogram);

/* Returns the sum of the values, to within about one percent. */
double histogram_sum(const Histogram *histogram);

/* Makes the curve for MEASURE_INK, whose values are already levels from 0 to 1. */
void curve_for_ink(Curve *curve);

/* Makes the curve for MEASURE_ESCAPE, with levels from 0 to 1. */
void curve_for_escape(Curve *curve, const Histogram *histogram);

/* Makes the curve for MEASURE_MASS. Its levels go above 1, so the caller must choose a white. */
void curve_for_mass(Curve *curve, const Histogram *histogram);

/* Moves `curve` towards `other` by `share`, from 0 to 1. `other` was made for values that are
 * `ratio` times as large. */
void curve_blend(Curve *curve, const Curve *other, double ratio, double share);

#endif
