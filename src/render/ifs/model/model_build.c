/* Turns the user's maps into a model, or says why they have no picture.
 *
 * The chaos game settles on an attractor if long products of its maps shrink on average. The
 * rate of that is at least -sum(p log |f|), where |f| is the most that a map stretches. If some
 * map stretches, the rate is also measured on a long random product, which may shrink although
 * one of its factors does not.
 *
 * Invariant: a model that is returned has a rate above zero, weights that sum to 1, and a start
 * that lies on the attractor. */
#include "render/ifs/model/model_build.h"

#include <math.h>

#include "base/util.h"
#include "render/ifs/model/bound.h"
#include "render/ifs/model/cloud.h"

enum { RATE_STEPS = 20000, LONGEST_WARM_UP = 200000 };

static void gather_parts(Model *model, const Map *maps, int count)
{
    double sum = 0, below = 0;
    for (int i = 0; i < count; i++)
        sum += maps[i].p;
    for (int i = 0; i < count; i++) {
        if (!(maps[i].p / sum > 0))
            continue;
        model->parts[model->count++] = (ModelMap){
            .f = maps[i].f, .world = maps[i].f, .p = maps[i].p / sum, .below = below, .map = i};
        below += maps[i].p / sum;
    }
}

/* Error falls fastest with samples near the geometric mean of a part's mass and area. */
static void share_samples(Model *model)
{
    double sum = 0;
    for (int i = 0; i < model->count; i++) {
        ModelMap *part = &model->parts[i];
        const Point stretch = affine_stretches(&part->world);
        const double length = clamp(stretch.v[0], 1e-3, 1);
        part->share = sqrt(part->p * length * clamp(stretch.v[1], length / 8, 1));
        sum += part->share;
    }
    double log_length = 0, log_share = 0;
    for (int i = 0; i < model->count; i++) {
        ModelMap *part = &model->parts[i];
        part->share = lesser(part->share / sum, 0.99); /* so that splitting always ends */
        if (part->share > model->parts[model->largest].share)
            model->largest = i;
        log_length += part->share * log(greater(affine_norm(&part->world), 1e-3));
        log_share += part->share * log(part->share);
    }
    model->shrinking = greater(log_length / log_share, 0);
}

/* Minus the top Lyapunov exponent, measured on a product of random maps. */
static double measured_rate(const Model *model)
{
    Rng rng = {1}; /* whether a system converges must not depend on the seed */
    Affine product = affine_identity(model->dims);
    double growth = 0;
    for (int step = 0; step < RATE_STEPS; step++) {
        product = affine_compose(&model->parts[model_pick(model, rng_unit(&rng))].world, &product);
        double size = 0;
        for (int i = 0; i < 9; i++)
            size += fabs(product.m[i / 3][i % 3]);
        if (size < 1e-150) /* singular maps have erased the start */
            return 1.0 / (step + 1);
        growth += log(size);
        for (int i = 0; i < 9; i++)
            product.m[i / 3][i % 3] /= size;
        product.t[0] = product.t[1] = product.t[2] = 0;
    }
    return -growth / RATE_STEPS;
}

static bool blame(const Model *model, Error *error)
{
    const ModelMap *worst = model->parts;
    for (int i = 1; i < model->count; i++) {
        const ModelMap *part = &model->parts[i];
        if (part->p * log(affine_norm(&part->world)) > worst->p * log(affine_norm(&worst->world)))
            worst = part;
    }
    return error_set(error, "the system diverges: map %d stretches by %.3g; bring that below 1",
                     worst->map + 1, affine_norm(&worst->world));
}

/* Sets the rate and a first point of the attractor, in world coordinates. */
static bool converges(Model *model)
{
    const ModelMap *tightest = model->parts;
    double smallest = INFINITY, largest = 0;
    for (int i = 0; i < model->count; i++) {
        const ModelMap *part = &model->parts[i];
        const double norm = affine_norm(&part->world);
        model->rate -= part->p * log(greater(norm, 1e-3));
        largest = greater(largest, norm);
        if (norm < smallest) {
            smallest = norm;
            tightest = part;
        }
    }
    if (smallest >= 1 || !affine_fixed_point(&tightest->world, &model->start))
        model->start = (Point){{0, 0, 0}};
    if (largest < 1 - 1e-12)
        return true;
    model->rate = greater(model->rate, measured_rate(model));
    return model->rate > 2e-4;
}

static bool settle(Model *model)
{
    Rng rng = {1};
    const int steps = (int)lesser(64 + 40 / model->rate, LONGEST_WARM_UP);
    for (int step = 0; step < steps; step++)
        model_step(model, &model->start, &rng);
    return bound_enclose(model);
}

bool model_build(Model *model, const Map *maps, int count, int dims, uint64_t seed, Error *error)
{
    *model = (Model){.dims = dims, .half = {1, 1, 1}, .seed = seed};
    model->parts = calloc((size_t)count, sizeof(ModelMap));
    if (!model->parts)
        return error_no_memory(error);
    gather_parts(model, maps, count);
    share_samples(model);
    if (model->count == 0)
        error_set(error, "every weight is zero; give a map a p above 0");
    else if (!converges(model) || !settle(model))
        blame(model, error);
    else if (!cloud_build(model))
        error_no_memory(error);
    else
        return true;
    model_free(model);
    return false;
}
