/* Small helpers that every part uses. */
#ifndef FROND_UTIL_H
#define FROND_UTIL_H

#include <math.h>
#include <stddef.h>
#include <stdlib.h>
#include <time.h>

#define COUNT(array) ((int)(sizeof(array) / sizeof((array)[0])))
#define UNUSED __attribute__((unused)) /* a parameter that a table of functions imposes */
#define PI 3.14159265358979323846
#define DEGREE (PI / 180)

static inline int min_int(int a, int b)
{
    return a < b ? a : b;
}

static inline int max_int(int a, int b)
{
    return a > b ? a : b;
}

static inline int clamp_int(int value, int low, int high)
{
    return max_int(low, min_int(value, high));
}

/* The quotient of two positive numbers, rounded up. */
static inline int divide_up(int total, int each)
{
    return (total + each - 1) / each;
}

/* Unlike fmin and fmax, these compile to one instruction. */
static inline double lesser(double a, double b)
{
    return a < b ? a : b;
}

static inline double greater(double a, double b)
{
    return a > b ? a : b;
}

/* NaN becomes `low`. */
static inline double clamp(double value, double low, double high)
{
    return lesser(greater(value, low), high);
}

/* On a clock that never goes back. */
static inline double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

/* Makes room for `wanted` items. Returns the array, or NULL with the old one left whole. */
static inline void *grow(void *items, size_t *capacity, size_t wanted, size_t item_size)
{
    if (items && wanted <= *capacity)
        return items;
    const size_t larger = wanted + wanted / 2 + 16;
    void *moved = realloc(items, larger * item_size);
    if (moved)
        *capacity = larger;
    return moved;
}

#endif
