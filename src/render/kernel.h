/* A kernel is a pair of inner loops, in which rendering spends most of its time. `splat` plots the
 * points of a fractal that is made of maps, and `escape` iterates the points of a Julia set. There
 * is one kernel for each instruction set, and all of them give exactly the same results. */
#ifndef FROND_KERNEL_H
#define FROND_KERNEL_H

#include <stdbool.h>

/* The number of floats in the widest vector of any kernel. */
enum { KERNEL_BLOCK = 16 };

/* A job for `splat`, which maps each point to a pixel and adds `weight` to that pixel's bin.
 *
 * The points land in a rectangle of pixels whose top left corner is (0, 0). Only some of its rows
 * may be wanted, because other threads draw the rest. Points that miss those rows are ignored, and
 * the choice of rows makes no difference to the value that any bin gets.
 *
 *     row 0          +---- width ----+
 *                    |               |
 *     top            |###############|   <- `bins` points to the start of this row
 *                    |###############|
 *     top + rows     |               |
 *     height         +---------------+
 */
typedef struct {
    const float *x, *y, *z; /* the coordinates of the points; z is NULL in 2D */
    int count;              /* the number of points, a multiple of KERNEL_BLOCK */
    float m[2][4];          /* column = m[0] . (x, y, z, 1) and row = m[1] . (x, y, z, 1) */
    double weight;
    int width, height;
    int top, rows;
    double *bins; /* points into a grid */
    int stride;   /* the number of values from one row of that grid to the next */
} Splat;

/* A job for `escape`, which repeats z -> z^2 + c on each point until |z| exceeds 2. */
typedef struct {
    double re, im; /* c = re + im i */
    int limit;     /* the most iterations for any point */
    bool shades;   /* sum the derivatives, which smooth shading needs */

    /* For a deep view, an orbit as pairs of real and imaginary parts; otherwise NULL. The points
     * are then offsets from reference[0], and their first `steps` iterations are done by
     * perturbation (see render/julia/reference.c). The orbit has steps + 1 entries. */
    const double (*reference)[2];
    int steps;
} EscapeJob;

/* The most points that `escape` takes in one call. */
enum { ESCAPE_RUN = 256 };

/* The input and output of `escape`. The kernels work on up to 32 points at a time, so the input
 * must also be set beyond `count`, up to the next multiple of 32. */
typedef struct {
    int count;

    /* In: the real and imaginary parts of each point. */
    double x[ESCAPE_RUN], y[ESCAPE_RUN];

    /* In: |dz/du|^2, where u is the point's place in the picture, in spans.
     * Out: the sum of |dz/du|^2 over the orbit, if `shades` is set and the point never escaped. */
    double derivative_squares[ESCAPE_RUN];

    /* Out: the number of iterations for which the point stayed within radius 2. */
    double iterations[ESCAPE_RUN];

    /* Out: |z|^2 at the moment when the point escaped. */
    double z_squares[ESCAPE_RUN];
} EscapePoints;

typedef struct {
    const char *name;
    void (*splat)(const Splat *splat);
    void (*escape)(const EscapeJob *job, EscapePoints *points);
} Kernel;

/* Lists the kernels that this machine can run. Index 0 gives the fastest, the portable kernel comes
 * last, and any index beyond that gives NULL. */
const Kernel *kernel_available(int index);

extern const Kernel KERNEL_PORTABLE, KERNEL_AVX2, KERNEL_AVX512;

#endif
