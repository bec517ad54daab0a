#include "editor/mutate.h"

#include "base/number.h"
#include "base/util.h"
#include "render/scene.h"
#include "system/shape.h"

enum { TRIES = 40, LIVELY_ITERATIONS = 25 };

/* The set has visible body when the orbit of 0 lingers. */
static bool is_lively(const Julia *julia)
{
    double x = 0, y = 0;
    for (int i = 0; i < LIVELY_ITERATIONS && x * x + y * y <= 4; i++) {
        const double next = x * x - y * y + julia->re;
        y = 2 * x * y + julia->im;
        x = next;
    }
    return x * x + y * y <= 4;
}

static double tidy(double value, double unit)
{
    return number_round(round(value / unit) * unit, 14);
}

static void mutate_julia(Julia *julia, Rng *rng)
{
    const Julia from = *julia;
    double pull = 1;
    do {
        julia->re = tidy(from.re * pull + 0.02 * rng_signed(rng), 1e-3);
        julia->im = tidy(from.im * pull + 0.02 * rng_signed(rng), 1e-3);
        pull *= 0.99;
    } while (!is_lively(julia) || (julia->re == from.re && julia->im == from.im));
}

/* The attractor's size, or 0 when it has no picture or is a point. */
static double extent(const System *system)
{
    Error error;
    Scene *scene = scene_new(system, 1, &error);
    Range box[2] = {{0, 0}, {0, 0}};
    if (scene)
        scene_bounds(scene, &(View){0}, box);
    scene_free(scene);
    const double size = greater(box[0].high - box[0].low, box[1].high - box[1].low);
    return size > 1e-9 * (fabs(box[0].low) + fabs(box[1].low)) ? size : 0;
}

/* A map that shrinks little is applied many times over, so it is changed least. */
static void jostle(Map *map, const Heading *head, double size, Rng *rng)
{
    const int dims = head->dims, axes = head->kind == KIND_BARS ? 1 : dims;
    const double norm = affine_norm(&map->f), freedom = clamp(1.1 - norm, 0.1, 0.6);
    Shape shape = shape_of(&map->f, dims);
    for (int i = 0; i < dims; i++)
        shape.v[i] *= (1 + 0.1 * freedom * rng_signed(rng)) * (norm < 0.99 ? 1 : 0.9 / norm);
    for (int i = dims; i < dims * dims && axes > 1; i++)
        shape.v[i] += 10 * freedom * rng_signed(rng) * (shape.v[0] != 0);
    shape_apply(&shape, dims, &map->f);
    for (int r = 0; r < axes; r++) {
        for (int c = 0; c < dims; c++)
            map->f.m[r][c] = tidy(map->f.m[r][c], 1e-3);
        const double shift = 0.015 * size * freedom * rng_signed(rng) * (shape.v[0] != 0);
        map->f.t[r] = clamp(tidy(map->f.t[r] + shift, pow(10, round(log10(size)) - 3)),
                            -MAX_COEFFICIENT, MAX_COEFFICIENT);
    }
}

static bool contracts(const System *system)
{
    for (int i = 0; i < system->count; i++)
        if (affine_norm(&system->maps[i].f) >= 0.995)
            return false;
    return true;
}

bool mutate(System *system, Rng *rng, Error *error)
{
    if (system->head.kind == KIND_JULIA) {
        mutate_julia(&system->head.julia, rng);
        return true;
    }
    System *mutant = malloc(sizeof *mutant);
    if (!mutant)
        return error_no_memory(error);
    const double size = extent(system);
    bool found = false;
    for (int i = 0; i < TRIES && !found; i++) {
        system_copy(mutant, system);
        for (int map = 0; map < mutant->count; map++)
            jostle(&mutant->maps[map], &mutant->head, size > 0 ? size : 10, rng);
        if (size == 0 && i > 0)
            system_weigh_by_area(mutant);
        found = contracts(mutant) && !system_equal(mutant, system) && extent(mutant) > 0;
    }
    if (found)
        system_copy(system, mutant);
    free(mutant);
    return found || error_set(error, "no small change gives a picture; add a map first");
}
