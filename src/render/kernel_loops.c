/* The kernels, in vector extensions. Makefile.am builds this file once for each instruction set. */
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include "render/kernel.h"

#if defined BUILD_AVX512
#define KERNEL KERNEL_AVX512
#define NAME "avx512"
#define BYTES 64
#elif defined BUILD_AVX2
#define KERNEL KERNEL_AVX2
#define NAME "avx2"
#define BYTES 32
#else
#define KERNEL KERNEL_PORTABLE
#define NAME "portable"
#define BYTES 16
#endif

typedef float Floats __attribute__((vector_size(BYTES)));
typedef int32_t Ints __attribute__((vector_size(BYTES)));
typedef double Doubles __attribute__((vector_size(BYTES)));
typedef int64_t Masks __attribute__((vector_size(BYTES)));

enum {
    FLOATS = BYTES / 4,
    DOUBLES = BYTES / 8,
    BATCH = 256,
    CHAINS = 4,
    CHECK_EVERY = 4,
    TILE = 1024,
    TALLIES = 4
};

static inline Floats load(const float *from)
{
    Floats values;
    memcpy(&values, from, sizeof values);
    return values;
}

/* Writes each point's bin in rows of `stride`, or -1. Returns how many have a bin. */
static inline int locate(const Splat *splat, int from, int count, int stride, int32_t *bins)
{
    const Splat s = *splat;
    const float width = (float)s.width, top = (float)s.top, bottom = (float)(s.top + s.rows);
    Ints hits = {0};
    for (int i = 0; i < count; i += FLOATS) {
        const Floats x = load(s.x + from + i), y = load(s.y + from + i);
        Floats column = s.m[0][0] * x + s.m[0][1] * y + s.m[0][3];
        Floats row = s.m[1][0] * x + s.m[1][1] * y + s.m[1][3];
        if (s.z) {
            const Floats z = load(s.z + from + i);
            column += s.m[0][2] * z;
            row += s.m[1][2] * z;
        }
        const Ints inside = (column >= 0) & (column < width) & (row >= top) & (row < bottom);
        const Ints bin =
            (__builtin_convertvector((Floats)((Ints)row & inside), Ints) - s.top) * stride +
            __builtin_convertvector((Floats)((Ints)column & inside), Ints);
        const Ints marked = bin | ~inside;
        memcpy(bins + i, &marked, sizeof marked);
        hits -= inside;
    }
    int sum = 0;
    for (int lane = 0; lane < FLOATS; lane++)
        sum += hits[lane];
    return sum;
}

static inline int batch(const Splat *splat, int from)
{
    return splat->count - from < BATCH ? splat->count - from : BATCH;
}

static void scatter(const Splat *splat)
{
    int32_t bins[BATCH] __attribute__((aligned(BYTES)));
    double *const grid = splat->bins;
    const double weight = splat->weight;
    for (int from = 0; from < splat->count; from += BATCH) {
        const int count = batch(splat, from);
        const int hits = locate(splat, from, count, splat->stride, bins);
        if (hits > 0 && hits < count) {
            /* A branch on each point would often be guessed wrong. */
#pragma GCC unroll 8
            for (size_t i = 0, kept = 0; i < (size_t)count; i++) {
                const int32_t bin = bins[kept] = bins[i];
                kept += bin >= 0;
            }
        }
#pragma GCC unroll 4
        for (int i = 0; i < hits; i++)
            grid[bins[i]] += weight;
    }
}

/* Where points crowd into few bins, each sum would wait on the last. Counting them in integers,
 * in several tallies by turns, is much quicker. Bin -1 takes the misses. */
static void tally(const Splat *splat)
{
    int32_t bins[BATCH] __attribute__((aligned(BYTES)));
    uint32_t counts[1 + TILE][TALLIES];
    memset(counts, 0, (size_t)(1 + splat->width * splat->rows) * sizeof counts[0]);
    for (int from = 0; from < splat->count; from += BATCH) {
        const int count = batch(splat, from);
        locate(splat, from, count, splat->width, bins);
        for (int i = 0; i < count; i += TALLIES)
#pragma GCC unroll 4
            for (int turn = 0; turn < TALLIES; turn++)
                counts[1 + bins[i + turn]][turn]++;
    }
    const double weight = splat->weight;
    for (int row = 0, bin = 1; row < splat->rows; row++) {
        double *grid = splat->bins + (ptrdiff_t)row * splat->stride;
        for (int column = 0; column < splat->width; column++, bin++)
            grid[column] += weight * (int32_t)(counts[bin][0] + counts[bin][1] + counts[bin][2] +
                                               counts[bin][3]);
    }
}

static void splat(const Splat *splat)
{
    const int64_t area = (int64_t)splat->width * splat->height;
    if (area <= TILE && area <= splat->count)
        tally(splat);
    else
        scatter(splat);
}

/* Added to what may shrink for ever, as subnormal numbers are very slow on some processors. */
#define TINY 1e-200

#define INLINE static inline __attribute__((always_inline))

typedef struct {
    Doubles x, y, square, stretch, derivative_squares;
    Masks inside, count;
} Chain;

INLINE void note(Chain *z, Doubles square, bool shades)
{
    z->square = (Doubles)(((Masks)square & z->inside) | ((Masks)z->square & ~z->inside));
    z->inside &= (Masks)(square <= 4);
    z->count -= z->inside;
    if (shades) {
        z->derivative_squares += z->stretch;
        z->stretch = z->stretch * (4 * square) + TINY;
    }
}

INLINE void iterate(Chain *z, double re, double im, bool shades)
{
    const Doubles xx = z->x * z->x, yy = z->y * z->y;
    note(z, xx + yy, shades);
    z->y = (z->x + z->x) * z->y + im;
    z->x = xx - yy + re;
}

/* The offset d from the reference Z becomes (2 Z + d) d. */
INLINE void perturb(Chain *d, const double reference[2], bool shades)
{
    const Doubles x = reference[0] + d->x, y = reference[1] + d->y;
    note(d, x * x + y * y, shades);
    const Doubles u = x + reference[0], v = y + reference[1], next = u * d->x - v * d->y + TINY;
    d->y = u * d->y + v * d->x + TINY;
    d->x = next;
}

INLINE bool any_inside(const Chain z[CHAINS])
{
    const Masks masks = z[0].inside | z[1].inside | z[2].inside | z[3].inside;
    int64_t all = 0;
    for (int lane = 0; lane < DOUBLES; lane++)
        all |= masks[lane];
    return all != 0;
}

/* Several vectors at once, since one alone would wait on its own last result. */
INLINE void escape_some(const EscapeJob *job, EscapePoints *points, int from, bool shades)
{
    Chain z[CHAINS];
#pragma GCC unroll 4
    for (int c = 0; c < CHAINS; c++) {
        z[c] = (Chain){.inside = ~(Masks){0}};
        memcpy(&z[c].x, &points->x[from + c * DOUBLES], BYTES);
        memcpy(&z[c].y, &points->y[from + c * DOUBLES], BYTES);
        memcpy(&z[c].stretch, &points->derivative_squares[from + c * DOUBLES], BYTES);
    }
    const double re = job->re, im = job->im;
    int n = 0;
    if (job->reference) {
        for (; n < job->steps && (n % CHECK_EVERY || any_inside(z)); n++) {
#pragma GCC unroll 4
            for (int c = 0; c < CHAINS; c++)
                perturb(&z[c], job->reference[n], shades);
        }
#pragma GCC unroll 4
        for (int c = 0; c < CHAINS; c++) {
            z[c].x += job->reference[n][0];
            z[c].y += job->reference[n][1];
        }
    }
    for (const int limit = job->limit; n < limit && (n % CHECK_EVERY || any_inside(z)); n++) {
#pragma GCC unroll 4
        for (int c = 0; c < CHAINS; c++)
            iterate(&z[c], re, im, shades);
    }
#pragma GCC unroll 4
    for (int c = 0; c < CHAINS; c++) {
        const Doubles counts = __builtin_convertvector(z[c].count, Doubles), square = z[c].square,
                      sum = z[c].derivative_squares;
        memcpy(&points->iterations[from + c * DOUBLES], &counts, BYTES);
        memcpy(&points->z_squares[from + c * DOUBLES], &square, BYTES);
        memcpy(&points->derivative_squares[from + c * DOUBLES], &sum, BYTES);
    }
}

static void escape(const EscapeJob *job, EscapePoints *points)
{
    for (int from = 0; from < points->count; from += CHAINS * DOUBLES) {
        if (job->shades)
            escape_some(job, points, from, true);
        else
            escape_some(job, points, from, false);
    }
}

const Kernel KERNEL = {NAME, splat, escape};
