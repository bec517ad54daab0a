/* How time grows with the work, and falls with threads. */
#include "base/rng.h"
#include "bench.h"
#include "check.h"
#include "density.h"

static void render(const System *system, const RenderRequest *request)
{
    Error error;
    Grid grid = {0};
    Scene *scene = scene_new(system, 1, &error);
    require(scene && scene_render(scene, request, 0, request->height, &grid) == WORK_DONE,
            "no picture");
    grid_free(&grid);
    scene_free(scene);
}

static double time_of(const System *system, RenderRequest request)
{
    double seconds;
    BEST_OF(5, seconds, render(system, &request));
    return seconds;
}

/* Maps that turn at random, and are small enough that the attractor keeps its dimension. */
static const System *scattered(int count)
{
    System *system = system_from("");
    Rng rng = {3};
    const double scale = pow(count, -1 / 1.7);
    for (system->count = 0; system->count < count; system->count++) {
        const double angle = PI * rng_signed(&rng), c = scale * cos(angle), s = scale * sin(angle);
        system->maps[system->count] =
            (Map){.f = {{{c, -s}, {s, c}}, {rng_signed(&rng), rng_signed(&rng)}}, .p = 1};
    }
    return system;
}

static void report(const char *measure, double less, double more)
{
    bench_report(measure, more / less, "x", AT_MOST, 12, "%.0f ms to %.0f ms", less * 1e3,
                 more * 1e3);
}

void bench_scaling(void)
{
    const System *fern = system_from("fern");
    RenderRequest large =
        request_at(0.24, 5, 10.4, 4000, 4000, request_default_points(4000.0 * 4000));
    const double one = time_of(fern, large);
    large.threads = 2;
    const double two = time_of(fern, large);
    bench_report("two threads, 4000x4000", one / two, "x", AT_LEAST, 1.7, "%.0f ms to %.0f ms",
                 one * 1e3, two * 1e3);

    const RenderRequest small = request_at(0.24, 5, 10.4, 1265, 1265, large.points / 10);
    report("ten times the pixels, and points", time_of(fern, small), one);
    RenderRequest more = small;
    more.points *= 10;
    report("ten times the points", time_of(fern, small), time_of(fern, more));
    const RenderRequest square = request_at(0, 0, 3, 600, 600, 2e7);
    const double hundred = time_of(scattered(100), square);
    report("ten times the maps, 100 to 1,000", hundred, time_of(scattered(1000), square));
}
