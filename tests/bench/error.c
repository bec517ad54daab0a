/* The error of a picture, and the time that frond takes to bring it down. */
#include "bench.h"
#include "check.h"
#include "density.h"
#include "zoo.h"

#define MOST_POINTS 1e9

uint32_t *bench_counts(const RenderRequest *request)
{
    uint32_t *counts = calloc((size_t)request->width * (size_t)request->height, sizeof *counts);
    require(counts, "out of memory");
    return counts;
}

double *bench_density(const uint32_t *counts, const RenderRequest *request)
{
    double *values = calloc((size_t)request->width * (size_t)request->height, sizeof *values);
    require(values, "out of memory");
    for (int i = 0; i < request->width * request->height; i++)
        values[i] = counts[i];
    return density_scaled(values, request);
}

double bench_error(double *values, const double *truth, const RenderRequest *request)
{
    const double error = density_distance(values, truth, request);
    free(values);
    return error;
}

static double *cold(const System *system, const RenderRequest *request)
{
    Scene *scene = zoo_scene(system);
    double *values = density_of(scene, request);
    scene_free(scene);
    return values;
}

double bench_time_to_error(const System *system, RenderRequest *request, const double *truth,
                           double error)
{
    double seconds;
    request->points = 1e4;
    for (double over; (over = bench_error(cold(system, request), truth, request) / error) > 1;) {
        request->points *= clamp(over, 1.1, 4); /* error falls no faster than the budget rises */
        if (request->points > MOST_POINTS)
            return INFINITY;
    }
    BEST_OF(request->points < 1e7 ? 9 : 3, seconds, free(cold(system, request)));
    return seconds;
}
