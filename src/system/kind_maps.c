/* These are the rules for the two kinds of fractal that are made of maps: an ordinary iterated
 * function system (IFS), and bars, whose maps act on x alone. */
#include <math.h>
#include <string.h>

#include "base/number.h"
#include "base/util.h"
#include "system/kind_rules.h"
#include "system/map_forms.h"
#include "system/shape.h"

/* The largest changes that a mutation makes, before they are multiplied by the map's freedom. */
#define SCALE_STEP 0.1   /* as a fraction of the scale */
#define ANGLE_STEP 10.0  /* in degrees */
#define SHIFT_STEP 0.015 /* as a fraction of the fractal's size */

/* A map whose norm is above SLOW_NORM is slow. One whose norm is MAX_NORM or more hardly contracts
 * at all, so a mutation shrinks it to about SLOW_NORM. */
#define SLOW_NORM 0.9
#define MAX_NORM 0.99999

/* A mutant's numbers are rounded so that they are short in the table. The matrix is rounded to
 * MATRIX_UNIT unless the map is very slow, and the shift to SHIFT_DIGITS decimal places below the
 * fractal's size. */
#define MATRIX_UNIT 1e-3
enum { SHIFT_DIGITS = 3 };

static Map get_row(const System *system, int row)
{
    return system->maps[row];
}

static void set_row(System *system, int row, const Map *map)
{
    system->maps[row] = *map;
}

/* Any rows will do as ordinary maps. But the file may also have given settings that belong to other
 * kinds, so clear the end of the heading, where those are kept. */
static bool adopt_maps(System *system)
{
    const size_t start = offsetof(Heading, julia);
    memset((char *)&system->head + start, 0, sizeof(Heading) - start);
    return true;
}

static bool acts_on_x_alone(const Affine *f)
{
    return f->m[0][1] == 0 && f->m[1][0] == 0 && f->m[1][1] == 0 && f->t[1] == 0;
}

static bool adopt_bars(System *system)
{
    if (system->head.dims != 2)
        return false;
    for (int i = 0; i < system->count; i++)
        if (!acts_on_x_alone(&system->maps[i].f))
            return false;
    return adopt_maps(system);
}

/* Returns how freely a mutation may change a map with this norm, up to 0.6. A map that
 * shrinks little is applied many times over, which compounds any change, so it is changed least. A
 * slow map acts about 1 / (1 - norm) times in a row, so its freedom is divided by that number. */
static double freedom_for_norm(double norm)
{
    if (norm >= MAX_NORM)
        return 0.1;
    if (norm > SLOW_NORM)
        return 2 * (1 - norm);
    return lesser(1.1 - norm, 0.6);
}

/* Rounding must not move a map's norm by much of its distance from 1. */
static double matrix_unit(double norm)
{
    if (norm >= MAX_NORM)
        return MATRIX_UNIT;
    return lesser(MATRIX_UNIT, pow(10, floor(log10((1 - norm) / 5))));
}

/* Changes the scales, angles and shift of one map at random. */
static void vary_map(Map *map, int dims, int axes, double size, double strength, Rng *rng)
{
    const double norm = affine_norm(&map->f);
    const double freedom = strength * freedom_for_norm(norm);
    const double shrink = norm < MAX_NORM ? 1 : SLOW_NORM / norm;

    /* A shape holds `dims` scales, followed by its angles. */
    Shape shape = shape_of(&map->f, dims);
    for (int i = 0; i < dims; i++)
        shape.v[i] *= (1 + SCALE_STEP * freedom * rng_signed(rng)) * shrink;

    /* A map with no width, such as a fern's stem, keeps its direction and its place. */
    const double mobility = shape.v[0] == 0 ? 0 : 1;
    if (axes > 1)
        for (int i = dims; i < dims * dims; i++)
            shape.v[i] += ANGLE_STEP * freedom * rng_signed(rng) * mobility;
    shape_apply(&shape, dims, &map->f);

    const double shift_unit = pow(10, round(log10(size)) - SHIFT_DIGITS);
    for (int r = 0; r < axes; r++) {
        for (int c = 0; c < dims; c++)
            map->f.m[r][c] = number_snap(map->f.m[r][c], matrix_unit(norm));
        const double shift = SHIFT_STEP * size * freedom * rng_signed(rng) * mobility;
        map->f.t[r] = map_snap_shift(map->f.t[r] + shift, shift_unit);
    }
}

static void vary(System *system, int axes, double size, double strength, Rng *rng)
{
    for (int i = 0; i < system->count; i++)
        vary_map(&system->maps[i], system->head.dims, axes, size, strength, rng);
}

const KindRules IFS_RULES = {
    .name = "ifs",
    .noun = "a system of maps",
    .axes = 3,
    .grows = true,
    .forms = {{&FORM_PLANE_COEFFICIENTS, &FORM_PLANE_SHAPES},
              {&FORM_SPACE_COEFFICIENTS, &FORM_SPACE_SHAPES}},
    .get_row = get_row,
    .set_row = set_row,
    .accepts = map_accepts,
    .adopt = adopt_maps,
    .vary = vary,
};

const KindRules BARS_RULES = {
    .name = "bars",
    .noun = "a set of bars",
    .axes = 1,
    .forms = {{&FORM_BAR_COEFFICIENTS}},
    .get_row = get_row,
    .set_row = set_row,
    .accepts = map_accepts,
    .adopt = adopt_bars,
    .vary = vary,
};
