/* This file lists the loops of a Julia set.
 *
 * Suppose that n steps of z -> z^2 + c bring a point back to itself, so that it lies on a cycle.
 * Very near that point, the n steps just multiply offsets by a complex number, the multiplier. They
 * also map the set onto itself. So the set looks the same there when it is magnified and turned by
 * the multiplier, and every pixel then needs n more iterations.
 *
 * A Julia set has no maps that could carry a twist. But it has a great many cycles, so this file
 * looks for those whose multiplier hardly turns. It follows the orbits of a grid of points, and
 * whenever one comes back near its start, Newton's method finds the cycle. */
#include <complex.h>

#include "base/util.h"
#include "film/loop/candidates.h"

/* The grid has this many points each way, and reaches GRID_REACH from 0, which holds any set. */
enum { GRID_SIDE = 300 };
#define GRID_REACH 2.0

/* The most iterations in a period, which may go round a cycle several times. */
enum { LONGEST_PERIOD = 400 };

enum { NEWTON_ROUNDS = 12 };

/* Newton's method has arrived when its step is shorter than this. */
#define ARRIVED 1e-13

/* The most that the multiplier may turn, in radians. That moves the edge of the picture by less
 * than a quarter as far as the zoom moves it from one frame to the next. */
#define MOST_TURN 0.01

/* The costs of turning by MOST_TURN, and of each step of the cycle. */
#define TURN_COST 0.3
#define STEP_COST 0.002

static double size_squared(double complex z)
{
    return creal(z) * creal(z) + cimag(z) * cimag(z);
}

static bool has_escaped(double complex z)
{
    return !(size_squared(z) <= GRID_REACH * GRID_REACH);
}

/* Moves `z` to a point that returns to itself after so many steps, and sets `multiplier`. Returns
 * false if no such point is found. */
static bool find_cycle(double complex c, int steps, double complex *z, double complex *multiplier)
{
    for (int round = 0; round < NEWTON_ROUNDS; round++) {
        double complex end = *z;
        *multiplier = 1;
        for (int i = 0; i < steps; i++) {
            *multiplier *= 2 * end;
            end = end * end + c;
            if (has_escaped(end))
                return false;
        }
        const double complex step = (end - *z) / (*multiplier - 1);
        *z -= step;
        if (cabs(step) < ARRIVED)
            return true;
    }
    return false;
}

/* Offers the cycle, gone round as often as it takes to magnify enough without turning. */
static void offer_cycle(Candidates *candidates, int steps, double complex z,
                        double complex multiplier)
{
    const double log_zoom = log(cabs(multiplier));
    for (int repeats = 1; repeats * steps <= LONGEST_PERIOD; repeats++) {
        const Loop loop = {.centre = {{creal(z), cimag(z), 0}},
                           .log_zoom = repeats * log_zoom,
                           .iterations = repeats * steps};
        if (loop.log_zoom > log(MOST_LOOP_ZOOM))
            return;
        const double turn = fabs(remainder(repeats * carg(multiplier), 2 * PI));
        if (loop.log_zoom >= log(LEAST_LOOP_ZOOM) && turn <= MOST_TURN)
            candidates_offer(candidates, &loop,
                             TURN_COST * turn / MOST_TURN + STEP_COST * loop.iterations);
    }
}

/* Offers the cycles that pass within about one cell of the grid from `start`. */
static void hunt_near(Candidates *candidates, double complex c, double complex start)
{
    const double cell = 2 * GRID_REACH / GRID_SIDE;
    double complex end = start;
    double complex slope = 1; /* of `end` with respect to `start` */
    for (int steps = 1; steps <= LONGEST_PERIOD && !has_escaped(end); steps++) {
        slope *= 2 * end;
        end = end * end + c;
        const double growth = size_squared(slope);
        if (growth > MOST_LOOP_ZOOM * MOST_LOOP_ZOOM)
            return;
        const bool is_near = size_squared(end - start) < cell * cell * size_squared(slope - 1);
        double complex z = start;
        double complex multiplier;
        if (growth > 1 && is_near && find_cycle(c, steps, &z, &multiplier))
            offer_cycle(candidates, steps, z, multiplier);
    }
}

void candidates_of_cycles(Candidates *candidates)
{
    const Julia *julia = &candidates->system->head.julia;
    for (int row = 0; row < GRID_SIDE; row++) {
        for (int column = 0; column < GRID_SIDE; column++) {
            const double x = GRID_REACH * ((2.0 * column + 1) / GRID_SIDE - 1);
            const double y = GRID_REACH * ((2.0 * row + 1) / GRID_SIDE - 1);
            hunt_near(candidates, julia->re + julia->im * I, x + y * I);
        }
    }
}
