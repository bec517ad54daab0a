/* The inner loops, built once for each instruction set. All give the same bits. */
#ifndef FROND_KERNEL_H
#define FROND_KERNEL_H

#include <stdbool.h>

enum { KERNEL_BLOCK = 16 };

/* Points to push through a map to pixels. Those outside the bins are passed over. */
typedef struct {
    const float *x, *y, *z; /* z is NULL in 2D */
    int count;              /* a multiple of KERNEL_BLOCK */
    float m[2][4];
    double weight;
    int width, height; /* of a rectangle at the origin that holds the points */
    int top, rows; /* the part of it that is wanted. No bit of the result depends on this choice */
    double *bins;  /* that part, within a grid */
    int stride;
} Splat;

enum { ESCAPE_RUN = 256 };

/* What to iterate under z^2 + c. With a reference orbit, points are offsets from its first. */
typedef struct {
    double re, im;
    int limit;
    bool shades;                  /* the stretches are wanted */
    const double (*reference)[2]; /* or NULL */
    int steps;                    /* of the reference, which has one point more */
} EscapeJob;

/* Points in, results out. Those past the count, up to a multiple of 32, are worked on too. */
typedef struct {
    int count;
    double x[ESCAPE_RUN], y[ESCAPE_RUN];
    double derivative_squares[ESCAPE_RUN]; /* |dz|^2 over that of the picture. It comes back summed
                                     over the orbit */
    double iterations[ESCAPE_RUN];         /* within radius 2 */
    double z_squares[ESCAPE_RUN];          /* |z|^2 on leaving */
} EscapePoints;

typedef struct {
    const char *name;
    void (*splat)(const Splat *splat);
    void (*escape)(const EscapeJob *escape, EscapePoints *points);
} Kernel;

/* The kernels that this machine can run, fastest first, then NULL. The last is the portable one. */
const Kernel *kernel_available(int index);

extern const Kernel KERNEL_PORTABLE, KERNEL_AVX2, KERNEL_AVX512;

#endif
