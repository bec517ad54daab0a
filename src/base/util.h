/* These are small helpers for arithmetic, time and arrays, which every part of frond uses. */
#ifndef FROND_UTIL_H
#define FROND_UTIL_H

#include <math.h>
#include <stddef.h>
#include <stdlib.h>
#include <time.h>

#define COUNT(array) ((int)(sizeof(array) / sizeof((array)[0])))

/* Marks a parameter that a callback must have but does not need. */
#define UNUSED __attribute__((unused))

#define PI 3.14159265358979323846
#define DEGREE (PI / 180) /* in radians */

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

/* Divides one positive number by another, and rounds up. */
static inline int divide_up(int total, int each)
{
    return (total + each - 1) / each;
}

/* Unlike fmin, this compiles to one instruction. It returns `b` if either number is NaN. */
static inline double lesser(double a, double b)
{
    return a < b ? a : b;
}

/* Unlike fmax, this compiles to one instruction. It returns `b` if either number is NaN. */
static inline double greater(double a, double b)
{
    return a > b ? a : b;
}

/* Clamps `value` to [low, high]. NaN becomes `low`. */
static inline double clamp(double value, double low, double high)
{
    return lesser(greater(value, low), high);
}

/* Returns the seconds since an arbitrary moment, on a clock that never goes back. */
static inline double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

/* Makes room for at least `wanted` items in an allocated array, which may be NULL at first, and
 * updates `capacity`. Returns the array, which may have moved. When out of memory, it returns NULL
 * and leaves the old array and `capacity` as they were. */
static inline void *grow(void *items, size_t *capacity, size_t wanted, size_t item_size)
{
    if (items && wanted <= *capacity)
        return items;
    /* The spare room means that adding items one at a time seldom reallocates. */
    const size_t larger = wanted + wanted / 2 + 16;
    void *moved = realloc(items, larger * item_size);
    if (moved)
        *capacity = larger;
    return moved;
}

#endif
