/* Turns the user's maps into a model, or says why they have no picture.
 *
 * The chaos game settles on an attractor if long products of its maps shrink on average. The rate
 * at which they shrink is at least -sum(p log |f|), where the operator norm |f| is the most that
 * the map f stretches any length. If some map has a norm of 1 or more, the rate is also measured on
 * a long random product, which may shrink although one of its factors does not.
 *
 * Invariant: a model that is returned has a rate above zero, probabilities that sum to 1, and a
 * start that lies on the attractor. */
#include "render/ifs/model/model_build.h"

#include <math.h>

#include "base/util.h"
#include "render/ifs/model/bound.h"
#include "render/ifs/model/cloud.h"

enum { RATE_STEPS = 20000 }; /* the length of the product on which the rate is measured */

/* An orbit reaches the attractor after a warm-up that shrinks its first error by e^-WARM_UP_FOLDS,
 * which is below the rounding of a double. These bound the steps that the warm-up takes. */
enum { WARM_UP_FOLDS = 40, SHORTEST_WARM_UP = 64, LONGEST_WARM_UP = 200000 };

/* A smaller norm counts as this one, so that a map onto a point has a finite logarithm. */
#define LEAST_NORM 1e-3

/* A map is taken to contract only if its norm is below 1 by more than rounding could explain. */
#define CONTRACTING_NORM (1 - 1e-12)

/* A system with a map that does not contract is taken to diverge unless its rate exceeds this. */
#define LEAST_RATE 2e-4

/* A product this small means that singular maps have erased all trace of an orbit's start. */
#define VANISHED_SIZE 1e-150

/* When samples are shared out, a map's image counts as no more than this many times longer than it
 * is wide, so that a line gets samples too. */
#define MOST_ELONGATION 8

/* No map takes all the samples, or dividing samples among the maps again and again would never
 * end. */
#define LARGEST_SHARE 0.99

/* Copies the maps that have any weight, and scales the weights to probabilities. */
static void copy_weighted_maps(Model *model, const Map *maps, int count)
{
    double total_weight = 0;
    for (int row = 0; row < count; row++)
        total_weight += maps[row].p;

    double p_before = 0;
    for (int row = 0; row < count; row++) {
        const double p = maps[row].p / total_weight;
        if (!(p > 0))
            continue;
        model->maps[model->count++] = (ModelMap){
            .f = maps[row].f, .world = maps[row].f, .p = p, .p_before = p_before, .row = row};
        p_before += p;
    }
}

/* Sets each map's share of the samples. A picture's error falls fastest when the share is near the
 * geometric mean of the map's probability and the area of its image. */
static void share_samples(Model *model)
{
    double sum = 0;
    for (int i = 0; i < model->count; i++) {
        ModelMap *map = &model->maps[i];
        const Point stretches = affine_stretches(&map->world);
        const double length = clamp(stretches.v[0], LEAST_NORM, 1);
        const double width = clamp(stretches.v[1], length / MOST_ELONGATION, 1);
        map->share = sqrt(map->p * length * width);
        sum += map->share;
    }
    for (int i = 0; i < model->count; i++) {
        ModelMap *map = &model->maps[i];
        map->share = lesser(map->share / sum, LARGEST_SHARE);
        if (map->share > model->maps[model->largest].share)
            model->largest = i;
    }
}

/* Solves length = share^exponent for the average map. */
static double shrink_exponent(const Model *model)
{
    double log_length = 0, log_share = 0;
    for (int i = 0; i < model->count; i++) {
        const ModelMap *map = &model->maps[i];
        log_length += map->share * log(greater(affine_norm(&map->world), LEAST_NORM));
        log_share += map->share * log(map->share);
    }
    return greater(log_length / log_share, 0);
}

/* The sum of the magnitudes of the matrix's entries. */
static double matrix_size(const Affine *f)
{
    double size = 0;
    for (int r = 0; r < 3; r++)
        for (int c = 0; c < 3; c++)
            size += fabs(f->m[r][c]);
    return size;
}

/* Measures how fast a product of random maps shrinks. This is minus the top Lyapunov exponent. */
static double measured_rate(const Model *model)
{
    Rng rng = {1}; /* whether a system converges must not depend on the user's seed */
    Affine product = affine_identity(model->dims);
    double log_growth = 0;
    for (int step = 0; step < RATE_STEPS; step++) {
        const ModelMap *map = &model->maps[model_pick(model, rng_unit(&rng))];
        product = affine_compose(&map->world, &product);
        const double size = matrix_size(&product);
        if (size < VANISHED_SIZE)
            return 1.0 / (step + 1);
        log_growth += log(size);

        /* Only the matrix matters, and it is scaled back to a size of 1 to stay within range. */
        for (int r = 0; r < 3; r++) {
            for (int c = 0; c < 3; c++)
                product.m[r][c] /= size;
            product.t[r] = 0;
        }
    }
    return -log_growth / RATE_STEPS;
}

/* Sets the model's rate, and returns whether orbits converge. */
static bool find_rate(Model *model)
{
    double largest_norm = 0;
    for (int i = 0; i < model->count; i++) {
        const ModelMap *map = &model->maps[i];
        const double norm = affine_norm(&map->world);
        model->rate -= map->p * log(greater(norm, LEAST_NORM));
        largest_norm = greater(largest_norm, norm);
    }
    if (largest_norm < CONTRACTING_NORM)
        return true;
    model->rate = greater(model->rate, measured_rate(model));
    return model->rate > LEAST_RATE;
}

/* The fixed point of the map that contracts most, or the origin if no map contracts. */
static Point first_point(const Model *model)
{
    const ModelMap *tightest = model->maps;
    double smallest_norm = INFINITY;
    for (int i = 0; i < model->count; i++) {
        const double norm = affine_norm(&model->maps[i].world);
        if (norm < smallest_norm) {
            smallest_norm = norm;
            tightest = &model->maps[i];
        }
    }
    Point fixed;
    if (smallest_norm < 1 && affine_fixed_point(&tightest->world, &fixed))
        return fixed;
    return (Point){{0, 0, 0}};
}

/* Finds a point of the attractor and a box around it. Returns false if the system diverges. */
static bool find_attractor(Model *model)
{
    if (!find_rate(model))
        return false;
    model->start = first_point(model);
    Rng rng = {1};
    const int steps = (int)lesser(SHORTEST_WARM_UP + WARM_UP_FOLDS / model->rate, LONGEST_WARM_UP);
    for (int step = 0; step < steps; step++)
        model_step(model, &model->start, &rng);
    return bound_enclose(model);
}

/* How much the map adds to the logarithm of an orbit's growth, on average, at each step. */
static double growth_from(const ModelMap *map)
{
    return map->p * log(affine_norm(&map->world));
}

/* Names the map that does most to make the system diverge. Always returns false. */
static bool report_divergence(const Model *model, Error *error)
{
    const ModelMap *worst = model->maps;
    for (int i = 1; i < model->count; i++)
        if (growth_from(&model->maps[i]) > growth_from(worst))
            worst = &model->maps[i];
    return error_set(error,
                     "the system diverges: map %d enlarges its copy %.3g times; make its numbers "
                     "smaller, so that it shrinks the copy",
                     worst->row + 1, affine_norm(&worst->world));
}

/* Works out everything that follows from the model's maps. */
static bool complete_model(Model *model, Error *error)
{
    if (model->count == 0)
        return error_set(error, "every weight is zero; give a map a p above 0");
    share_samples(model);
    model->shrink_exponent = shrink_exponent(model);
    if (!find_attractor(model))
        return report_divergence(model, error);
    return cloud_build(model) || error_no_memory(error);
}

bool model_build(Model *model, const Map *maps, int count, int dims, uint64_t seed, Error *error)
{
    /* Model coordinates are the same as world coordinates until the box has been found. */
    *model = (Model){.dims = dims, .half = {1, 1, 1}, .seed = seed};
    model->maps = calloc((size_t)count, sizeof(ModelMap));
    if (!model->maps)
        return error_no_memory(error);
    copy_weighted_maps(model, maps, count);
    if (complete_model(model, error))
        return true;
    model_free(model);
    return false;
}
