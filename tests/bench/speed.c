/* frond against the textbook loops and flam3, at equal error. */
#include "bench.h"
#include "check.h"
#include "density.h"
#include "paint/canvas.h"
#include "render/julia/reference.h"
#include "sandbox.h"
#include "textbook.h"
#include "ui/painter.h"

/* flam3 gives only a toned image, but it plays the same game, so its points count as the
 * textbook's. */
static void against_flam3(double frond)
{
    if (!have_program("flam3-render"))
        return;
    write_file("fern.flam3",
               "<flame size='600 400' center='0.24 5' scale='38.46' oversample='1' filter='0' "
               "quality='417' passes='1' "
               "temporal_samples='1' estimator_radius='0' background='0 0 0' brightness='4' "
               "gamma='4' palette='1'>\n"
               "<xform weight='0.01' color='0' linear='1' coefs='0 0 0 0.16 0 0'/>\n"
               "<xform weight='0.85' color='0' linear='1' coefs='0.85 -0.04 0.04 0.85 0 1.6'/>\n"
               "<xform weight='0.07' color='0' linear='1' coefs='0.2 0.23 -0.26 0.22 0 1.6'/>\n"
               "<xform weight='0.07' color='0' linear='1' coefs='-0.15 0.26 0.28 0.24 0 "
               "0.44'/>\n</flame>\n");
    double seconds;
    BEST_OF(2, seconds,
            require(run("in=fern.flam3 out=flam3.png nthreads=1 flam3-render && test -s flam3.png")
                            .status == 0,
                    "flam3 failed"));
    bench_report("the same against flam3", seconds / frond, "x", AT_LEAST, 25, "flam3 %.0f ms",
                 seconds * 1e3);
}

static void whole_fern(void)
{
    RenderRequest request = request_at(0.24, 5, 10.4, 600, 400, 0);
    uint32_t *counts = bench_counts(&request);
    double textbook;
    textbook_fern(&request, 1, 3000000000, counts);
    double *truth = bench_density(counts, &request);
    BEST_OF(3, textbook, free(counts); counts = bench_counts(&request);
            textbook_fern(&request, 0x5eed5eed5eed, 100000000, counts));
    const double error = bench_error(bench_density(counts, &request), truth, &request),
                 frond = bench_time_to_error(system_from("fern"), &request, truth, error);
    bench_report("time to equal error at 1x", textbook / frond, "x", AT_LEAST, 5,
                 "%.2f%%: textbook %.0f ms, frond %.1f ms with %.2g points", error * 100,
                 textbook * 1e3, frond * 1e3, request.points);
    against_flam3(frond);
    free(truth);
    free(counts);
}

static void zoomed_fern(void)
{
    RenderRequest request = request_at(1.6362874, 3.4823501, 0.104, 150, 96, 0);
    double *truth = density_by_words(system_from("fern"), &request, 500000000);
    uint32_t *counts = bench_counts(&request);
    double textbook = 0, points = 0;
    do {
        const double start = seconds_now();
        textbook_fern(&request, rng_mix((uint64_t)points), 100000000, counts);
        textbook += seconds_now() - start;
        points += 1e8;
    } while (bench_error(bench_density(counts, &request), truth, &request) > 0.02);
    const double frond = bench_time_to_error(system_from("fern"), &request, truth, 0.02);
    bench_report("time to 2% error at 100x", textbook / frond, "x", AT_LEAST, 1000,
                 "textbook %.1f s with %.2g points, frond %.1f ms", textbook, points, frond * 1e3);
    free(truth);
    free(counts);
}

/* All that the explorer does between an edit and its cells, at 200x50 with the table hidden. */
static void frame_after_edit(Canvas *canvas, int saving)
{
    const Style style = {GLYPHS_HALF, COLORS_256, .cell_aspect = USUAL_CELL_ASPECT};
    Scene *scene = scene_from("fern");
    RenderRequest request = {.threads = 1};
    Range box[2];
    scene_bounds(scene, &request.view, box);
    view_fit(&request.view, box, 200 * USUAL_CELL_ASPECT / 48);
    static Cells cells;
    cells_size_request(&request, 200, 48, &style);
    request.points /= saving;
    request.draft = saving > 1;
    cells_of(scene, request, 200, 48, &style, canvas, &cells);
    scene_free(scene);
}

static void first_frame(void)
{
    const RenderRequest request = request_at(0.24, 5, 10.4, 200, 96, 0);
    uint32_t *counts = bench_counts(&request);
    Canvas canvas = {0};
    double textbook, draft, whole;
    BEST_OF(15, textbook, textbook_fern(&request, 1, 2000000, counts));
    BEST_OF(15, draft, frame_after_edit(&canvas, DRAFT_SAVING));
    BEST_OF(15, whole, frame_after_edit(&canvas, 1));
    bench_report("edit to first frame, over 2M points", draft / textbook, "x", AT_MOST, 1,
                 "textbook %.1f ms, first frame %.1f ms, finished one %.1f ms", textbook * 1e3,
                 draft * 1e3, whole * 1e3);
    canvas_free(&canvas);
    free(counts);
}

static void julia(void)
{
    RenderRequest request = request_at(0, 0, 2.2, 1200, 800, 0);
    Scene *scene = scene_from("julia");
    Grid grid = {0};
    double textbook, frond;
    require(grid_resize(&grid, request.width, 0, request.height, 1), "out of memory");
    BEST_OF(7, textbook, textbook_julia(&system_from("julia")->head.julia, &request, grid.values));
    for (int i = 0; (request.kernel = kernel_available(i)); i++) {
        char name[64];
        snprintf(name, sizeof name, "Julia set, %s kernel", request.kernel->name);
        BEST_OF(7, frond, scene_render(scene, &request, 0, request.height, &grid));
        bench_report(name, textbook / frond, "x", AT_LEAST, 4, "scalar %.1f ms, frond %.1f ms",
                     textbook * 1e3, frond * 1e3);
    }
    grid_free(&grid);
    scene_free(scene);
}

/* Seconds for each iteration that is really done. The steps that the whole view skips at once are
 * not counted. */
static double iteration_time(double span)
{
    Scene *scene = scene_from("julia");
    RenderRequest request = request_at(0.3, 0.1, 2, 600, 400, 0);
    Grid grid = {0};
    require(scene_steer_down(scene, (Steering){request.view, .freedom = NEAR_CENTRE}, span,
                             &request.view),
            "no way down");
    request.limit = scene_needed_iterations(scene, &request.view);
    Reference reference = {0};
    Julia julia = system_from("julia")->head.julia;
    julia.limit = request.limit;
    double seconds, steps = 0;
    BEST_OF(7, seconds, request.view.span *= 1.000001;
            scene_render(scene, &request, 0, request.height, &grid));
    reference_build(&reference, &julia, &request.view, &request.cancel);
    for (int i = 0; i < request.width * request.height; i++)
        steps += grid.values[i] * request.limit - reference.skipped;
    reference_free(&reference);
    grid_free(&grid);
    scene_free(scene);
    return seconds / steps;
}

void bench_speed(void)
{
    whole_fern();
    zoomed_fern();
    first_frame();
    julia();
    const double plain = iteration_time(1e-3), deep = iteration_time(2e-100);
    bench_report("a Julia iteration at 1e100 over plain", deep / plain, "x", AT_MOST, 3,
                 "%.2f ns, against %.2f ns", deep * 1e9, plain * 1e9);
}
