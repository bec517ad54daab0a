/* These are the inner loops that render/kernel.h describes. Makefile.am compiles this file once for
 * each instruction set, and only the size of a vector differs between the builds.
 *
 * The code uses the vector extensions of GCC and Clang:
 *
 *   - A vector holds several numbers, called lanes. An operator acts on each lane separately, and a
 *     plain number beside a vector is used for every lane.
 *   - A comparison gives a mask: a vector of integers that are -1 (all bits set) where it is true
 *     and 0 where it is false. Masks take the place of branches. `value & mask` zeroes the false
 *     lanes, and `count -= mask` adds 1 in the true lanes.
 *   - A cast between vector types keeps the bits. __builtin_convertvector converts the values.
 *   - memcpy loads or stores a vector at any alignment, and compiles to a single instruction. */
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include "render/kernel.h"

#if defined BUILD_AVX512
#define KERNEL KERNEL_AVX512
#define KERNEL_NAME "avx512"
#define VECTOR_BYTES 64
#elif defined BUILD_AVX2
#define KERNEL KERNEL_AVX2
#define KERNEL_NAME "avx2"
#define VECTOR_BYTES 32
#else
#define KERNEL KERNEL_PORTABLE
#define KERNEL_NAME "portable"
#define VECTOR_BYTES 16
#endif

typedef float Floats __attribute__((vector_size(VECTOR_BYTES)));
typedef int32_t Ints __attribute__((vector_size(VECTOR_BYTES))); /* also the mask for Floats */
typedef double Doubles __attribute__((vector_size(VECTOR_BYTES)));
typedef int64_t Longs __attribute__((vector_size(VECTOR_BYTES))); /* also the mask for Doubles */

enum { FLOAT_LANES = VECTOR_BYTES / 4, DOUBLE_LANES = VECTOR_BYTES / 8 };

/* The splat loop
 *
 * Points are taken in batches. Vector code finds the bin of every point in a batch, and then scalar
 * code adds to those bins. */

enum {
    BATCH = 256,           /* the points in a full batch */
    MAX_TALLY_BINS = 1024, /* the largest rectangle that splat_by_tally counts on the stack */
    TALLIES = 4,           /* the counters that splat_by_tally keeps for each bin */
};

static inline Floats load_floats(const float *from)
{
    Floats values;
    memcpy(&values, from, sizeof values);
    return values;
}

/* Converts to integers, giving 0 wherever the mask is false. Those lanes are zeroed first, because
 * their values may be too large to convert. */
static inline Ints truncate_where(Ints mask, Floats values)
{
    return __builtin_convertvector((Floats)((Ints)values & mask), Ints);
}

/* Maps `count` points, starting at index `from`, and writes the index of each point's bin to
 * `bins`. The index is (row - top) * stride + column, or -1 for a point that misses the wanted
 * rows. Returns the number of points that have a bin. */
static inline int find_bins(const Splat *splat, int from, int count, int stride, int32_t *bins)
{
    const Splat s = *splat; /* stores to `bins` cannot alias a copy, so it can stay in registers */
    const float width = (float)s.width;
    const float top = (float)s.top;
    const float bottom = (float)(s.top + s.rows);
    Ints hits = {0};
    for (int i = 0; i < count; i += FLOAT_LANES) {
        const Floats x = load_floats(s.x + from + i);
        const Floats y = load_floats(s.y + from + i);
        Floats column = s.m[0][0] * x + s.m[0][1] * y + s.m[0][3];
        Floats row = s.m[1][0] * x + s.m[1][1] * y + s.m[1][3];
        if (s.z) {
            const Floats z = load_floats(s.z + from + i);
            column += s.m[0][2] * z;
            row += s.m[1][2] * z;
        }
        const Ints inside = (column >= 0) & (column < width) & (row >= top) & (row < bottom);
        const Ints row_start = (truncate_where(inside, row) - s.top) * stride;
        const Ints bin = row_start + truncate_where(inside, column);
        const Ints bin_or_miss = bin | ~inside;
        memcpy(bins + i, &bin_or_miss, sizeof bin_or_miss);
        hits -= inside;
    }
    int total = 0;
    for (int lane = 0; lane < FLOAT_LANES; lane++)
        total += hits[lane];
    return total;
}

/* Returns the number of points in the batch that starts at index `from`. */
static inline int batch_size(const Splat *splat, int from)
{
    const int left = splat->count - from;
    return left < BATCH ? left : BATCH;
}

/* Moves the bins that are not -1 to the front, in order. A branch on each point would often be
 * mispredicted, so every bin is copied, and a miss is simply overwritten by the next bin. */
static inline void drop_misses(int32_t *bins, int count)
{
    size_t kept = 0;
#pragma GCC unroll 8
    for (size_t i = 0; i < (size_t)count; i++) {
        const int32_t bin = bins[i];
        bins[kept] = bin;
        kept += bin >= 0 ? 1 : 0;
    }
}

/* Adds the weight of each point straight to the grid. */
static void splat_directly(const Splat *splat)
{
    int32_t bins[BATCH] __attribute__((aligned(VECTOR_BYTES)));
    double *const grid = splat->bins;
    const double weight = splat->weight;
    for (int from = 0; from < splat->count; from += BATCH) {
        const int count = batch_size(splat, from);
        const int hits = find_bins(splat, from, count, splat->stride, bins);
        if (hits > 0 && hits < count)
            drop_misses(bins, count);
#pragma GCC unroll 4
        for (int i = 0; i < hits; i++)
            grid[bins[i]] += weight;
    }
}

/* Counts the points in each bin, and then adds weight * count to the grid.
 *
 * When many points crowd into few bins, each direct addition has to wait for the previous addition
 * to the same bin. Counting is much quicker, because integers add faster, and because successive
 * points take turns among several counters for each bin. */
static void splat_by_tally(const Splat *splat)
{
    int32_t bins[BATCH] __attribute__((aligned(VECTOR_BYTES)));

    /* Bin b is counted in counts[1 + b]. So misses go to counts[0], and need no test. */
    uint32_t counts[1 + MAX_TALLY_BINS][TALLIES];
    memset(counts, 0, (size_t)(1 + splat->width * splat->rows) * sizeof counts[0]);
    for (int from = 0; from < splat->count; from += BATCH) {
        const int count = batch_size(splat, from);
        find_bins(splat, from, count, splat->width, bins);
        for (int i = 0; i < count; i += TALLIES) {
#pragma GCC unroll 4
            for (int turn = 0; turn < TALLIES; turn++)
                counts[1 + bins[i + turn]][turn]++;
        }
    }

    const double weight = splat->weight;
    int slot = 1;
    for (int row = 0; row < splat->rows; row++) {
        double *grid = splat->bins + (ptrdiff_t)row * splat->stride;
        for (int column = 0; column < splat->width; column++) {
            const uint32_t total =
                counts[slot][0] + counts[slot][1] + counts[slot][2] + counts[slot][3];
            grid[column] += weight * (int32_t)total;
            slot++;
        }
    }
}

/* The two methods round differently. So the choice depends on the whole rectangle, and never on
 * which of its rows are wanted. */
static void splat(const Splat *splat)
{
    const int64_t area = (int64_t)splat->width * splat->height;
    const bool crowded = area <= MAX_TALLY_BINS && area <= splat->count;
    if (crowded)
        splat_by_tally(splat);
    else
        splat_directly(splat);
}

/* The escape loop
 *
 * Each lane follows one point. A point that has escaped goes on being iterated with the others, but
 * a mask freezes its results. Each step needs the result of the step before, so a single vector
 * would leave the processor waiting. A group of several vectors is therefore iterated together. */

enum {
    GROUP = 4,       /* the vectors in a group */
    CHECK_EVERY = 4, /* the iterations between tests of whether the whole group has escaped */
};

/* This is added to values that may shrink for ever, to keep them from becoming subnormal numbers,
 * which are very slow on some processors. */
#define SUBNORMAL_GUARD 1e-200

/* Inlining lets a group stay in registers, and makes `shades` a constant within each loop. */
#define ALWAYS_INLINE static inline __attribute__((always_inline))

/* One vector of points, part way along their orbits. */
typedef struct {
    Doubles x, y;              /* z, or during perturbation its offset from the reference */
    Doubles z_square;          /* |z|^2, frozen when the point escapes */
    Doubles derivative_square; /* |dz/du|^2 */
    Doubles derivative_sum;    /* the sum of derivative_square over the steps so far */
    Longs inside;              /* a mask of the points that have not escaped */
    Longs iterations;
} Orbits;

ALWAYS_INLINE Doubles choose(Longs mask, Doubles if_true, Doubles if_false)
{
    return (Doubles)(((Longs)if_true & mask) | ((Longs)if_false & ~mask));
}

/* Updates the results for a step that starts from points with |z|^2 = `z_square`. */
ALWAYS_INLINE void record_step(Orbits *z, Doubles z_square, bool shades)
{
    z->z_square = choose(z->inside, z_square, z->z_square);
    z->inside &= (Longs)(z_square <= 4);
    z->iterations -= z->inside;
    if (shades) {
        /* The step multiplies the derivative by 2 z, and so its square by 4 |z|^2. */
        z->derivative_sum += z->derivative_square;
        z->derivative_square = z->derivative_square * (4 * z_square) + SUBNORMAL_GUARD;
    }
}

/* z becomes z^2 + c. */
ALWAYS_INLINE void step_plainly(Orbits *z, double re, double im, bool shades)
{
    const Doubles xx = z->x * z->x;
    const Doubles yy = z->y * z->y;
    record_step(z, xx + yy, shades);
    z->y = (z->x + z->x) * z->y + im;
    z->x = xx - yy + re;
}

/* The offset d from the reference point Z becomes (2 Z + d) d. */
ALWAYS_INLINE void step_by_perturbation(Orbits *d, const double reference[2], bool shades)
{
    const Doubles x = reference[0] + d->x;
    const Doubles y = reference[1] + d->y;
    record_step(d, x * x + y * y, shades);
    const Doubles factor_x = x + reference[0];
    const Doubles factor_y = y + reference[1];
    const Doubles next_x = factor_x * d->x - factor_y * d->y + SUBNORMAL_GUARD;
    d->y = factor_x * d->y + factor_y * d->x + SUBNORMAL_GUARD;
    d->x = next_x;
}

/* Returns whether the group can stop before iteration `n`, because all its points have escaped.
 * Combining the lanes takes time, so this looks only when `n` is a multiple of CHECK_EVERY. */
ALWAYS_INLINE bool can_stop(const Orbits group[GROUP], int n)
{
    if (n % CHECK_EVERY != 0)
        return false;
    const Longs inside = group[0].inside | group[1].inside | group[2].inside | group[3].inside;
    int64_t any_inside = 0;
    for (int lane = 0; lane < DOUBLE_LANES; lane++)
        any_inside |= inside[lane];
    return any_inside == 0;
}

ALWAYS_INLINE void load_group(Orbits group[GROUP], const EscapePoints *points, int from)
{
#pragma GCC unroll 4
    for (int v = 0; v < GROUP; v++) {
        const int first = from + v * DOUBLE_LANES;
        group[v] = (Orbits){.inside = ~(Longs){0}}; /* true in every lane */
        memcpy(&group[v].x, &points->x[first], VECTOR_BYTES);
        memcpy(&group[v].y, &points->y[first], VECTOR_BYTES);
        memcpy(&group[v].derivative_square, &points->derivative_squares[first], VECTOR_BYTES);
    }
}

ALWAYS_INLINE void store_group(const Orbits group[GROUP], EscapePoints *points, int from)
{
#pragma GCC unroll 4
    for (int v = 0; v < GROUP; v++) {
        const int first = from + v * DOUBLE_LANES;
        const Doubles iterations = __builtin_convertvector(group[v].iterations, Doubles);
        const Doubles z_square = group[v].z_square;
        const Doubles derivative_sum = group[v].derivative_sum;
        memcpy(&points->iterations[first], &iterations, VECTOR_BYTES);
        memcpy(&points->z_squares[first], &z_square, VECTOR_BYTES);
        memcpy(&points->derivative_squares[first], &derivative_sum, VECTOR_BYTES);
    }
}

/* Iterates the group of points that starts at index `from`. */
ALWAYS_INLINE void escape_group(const EscapeJob *job, EscapePoints *points, int from, bool shades)
{
    Orbits group[GROUP];
    load_group(group, points, from);
    const double re = job->re;
    const double im = job->im;
    int n = 0;
    if (job->reference) {
        while (n < job->steps && !can_stop(group, n)) {
#pragma GCC unroll 4
            for (int v = 0; v < GROUP; v++)
                step_by_perturbation(&group[v], job->reference[n], shades);
            n++;
        }
        /* Turn the offsets into plain values of z. */
#pragma GCC unroll 4
        for (int v = 0; v < GROUP; v++) {
            group[v].x += job->reference[n][0];
            group[v].y += job->reference[n][1];
        }
    }
    const int limit = job->limit;
    while (n < limit && !can_stop(group, n)) {
#pragma GCC unroll 4
        for (int v = 0; v < GROUP; v++)
            step_plainly(&group[v], re, im, shades);
        n++;
    }
    store_group(group, points, from);
}

static void escape(const EscapeJob *job, EscapePoints *points)
{
    for (int from = 0; from < points->count; from += GROUP * DOUBLE_LANES) {
        /* Passing constants makes two copies of the loops, neither of which tests `shades`. */
        if (job->shades)
            escape_group(job, points, from, true);
        else
            escape_group(job, points, from, false);
    }
}

const Kernel KERNEL = {.name = KERNEL_NAME, .splat = splat, .escape = escape};
