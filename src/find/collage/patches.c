#include "find/collage/patches.h"

#include "base/util.h"
#include "find/geometry/moments.h"
#include "find/geometry/random.h"

enum { LEAST_POINTS = 5 };

/* No patch is thinner than this standard deviation, which is about a pixel and a half. */
#define BLUR 0.014

/* A point is listed in every patch that has at least this share of it. */
#define MEMBER_SHARE 0.35F

/* Keeps sums above 0 when a point is far from every patch, or a patch from every point. */
#define TINY 1e-18F

typedef struct {
    int point_count, patch_count;
    float x[PATCH_INPUT], y[PATCH_INPUT];
    Transform ellipses[MOST_PATCHES];
    double weights[MOST_PATCHES];
    float shares[MOST_PATCHES][PATCH_INPUT]; /* how much of each point belongs to each patch */
} Mixture;

static Transform random_ellipse(Vector centre, Rng *rng)
{
    const double length = random_between(rng, 0.3, 0.8);
    const double width = random_between(rng, 0.1, 0.5);
    const Transform matrix = transform_compose(random_turn(rng), transform_scaling(length, width));
    return transform_pinned(matrix, (Vector){0, 0}, centre);
}

/* Writes the density of one patch at each point. (1 + r^2 / 16)^-8 stands in for exp(-r^2 / 2),
 * because it is nearly the same, and far quicker. */
static void find_densities(Mixture *mixture, int patch)
{
    const Transform inverse = transform_inverse(mixture->ellipses[patch]);
    const float a = (float)inverse.a, b = (float)inverse.b, e = (float)inverse.e;
    const float c = (float)inverse.c, d = (float)inverse.d, f = (float)inverse.f;
    const float peak = (float)(mixture->weights[patch] * transform_area(inverse));
    for (int i = 0; i < mixture->point_count; i++) {
        const float u = a * mixture->x[i] + b * mixture->y[i] + e;
        const float v = c * mixture->x[i] + d * mixture->y[i] + f;
        const float base = 1 / (1 + (u * u + v * v) / 16);
        const float floored = base > 0.02F ? base : 0.02F; /* tiny floats are very slow */
        const float squared = floored * floored, fourth = squared * squared;
        mixture->shares[patch][i] = peak * fourth * fourth;
    }
}

static void share_out_points(Mixture *mixture)
{
    float totals[PATCH_INPUT] = {0};
    for (int patch = 0; patch < mixture->patch_count; patch++) {
        find_densities(mixture, patch);
        for (int i = 0; i < mixture->point_count; i++)
            totals[i] += mixture->shares[patch][i];
    }
    for (int patch = 0; patch < mixture->patch_count; patch++)
        for (int i = 0; i < mixture->point_count; i++)
            mixture->shares[patch][i] /= totals[i] + TINY;
}

static void refit_patch(Mixture *mixture, int patch)
{
    Moments moments = {.weight = TINY};
    for (int i = 0; i < mixture->point_count; i++)
        moments_add(&moments, (Vector){mixture->x[i], mixture->y[i]}, mixture->shares[patch][i]);
    mixture->ellipses[patch] = moments_ellipse(&moments, BLUR);
    mixture->weights[patch] = moments.weight;
}

static void collect_patch(const Mixture *mixture, int index, const Vector *points, Patch *patch)
{
    patch->ellipse = mixture->ellipses[index];
    patch->count = 0;
    for (int i = 0; i < mixture->point_count && patch->count < PATCH_POINTS; i++)
        if (mixture->shares[index][i] > MEMBER_SHARE)
            patch->points[patch->count++] = points[i];
}

int patches_split(const Vector *points, int count, int wanted, int steps, Rng *rng, Patch *patches)
{
    Mixture mixture = {.point_count = count, .patch_count = wanted};
    for (int i = 0; i < count; i++) {
        mixture.x[i] = (float)points[i].x;
        mixture.y[i] = (float)points[i].y;
    }
    for (int patch = 0; patch < wanted; patch++) {
        mixture.ellipses[patch] = random_ellipse(points[rng_below(rng, count)], rng);
        mixture.weights[patch] = 1;
    }
    for (int step = 0; step < steps; step++) {
        share_out_points(&mixture);
        for (int patch = 0; patch < wanted; patch++)
            refit_patch(&mixture, patch);
    }
    int kept = 0;
    for (int patch = 0; patch < wanted; patch++) {
        collect_patch(&mixture, patch, points, &patches[kept]);
        if (patches[kept].count >= LEAST_POINTS)
            kept++;
    }
    return kept;
}
