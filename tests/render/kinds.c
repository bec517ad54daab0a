/* Julia sets, bars, growth and stages. */
#include <complex.h>

#include "check.h"
#include "density.h"
#include "render/ifs/picture/bars.h"

static Grid render(Scene *scene, const RenderRequest *request)
{
    Grid grid = {0};
    assert_int_equal(scene_render(scene, request, 0, request->height, &grid), WORK_DONE);
    return grid;
}

TEST(julia_counts_match_complex_arithmetic)
{
    Scene *scene = scene_from("julia");
    const RenderRequest request = request_at(0.1, -0.2, 2.5, 77, 50, 0);
    Grid grid = render(scene, &request);
    int wrong = 0, inside = 0;
    for (int i = 0; i < 77 * 50; i++) {
        const int row = i / 77, column = i % 77;
        double complex z = 0.1 + (column - 38) * 0.05 + (-0.2 + (24.5 - row) * 0.05) * I;
        int n = 0;
        for (; n < 160 && cabs(z) <= 2; n++)
            z = z * z + (-0.73 + 0.19 * I);
        wrong += fabs(grid.values[i] - n / 160.0) > 1e-9;
        inside += n == 160;
    }
    assert_between(wrong, 0, 1);
    assert_between(inside, 20, 1000);
    grid_free(&grid);
    scene_free(scene);
}

/* With c = 0 a point at radius r survives 1 + log2(log 2 / log r) steps, and the set is the unit
 * disc. */
TEST(smooth_shading_has_no_bands)
{
    System *disc = system_from("julia");
    disc->head.julia = (Julia){0, 0, 100};
    Scene *scene = scene_new(disc, 1, &(Error){0});
    RenderRequest request = request_at(1.45, 0, 0.001, 1000, 1, 0);
    request.smooth = true;
    Grid grid = render(scene, &request);
    for (int i = 0; i < 1000; i++) {
        const double radius = 0.9505 + i * 0.001;
        assert_near(lesser(grid.values[i], 1) * 100,
                    radius < 1 ? 100 : 1 + log2(log(2) / log(radius)), 1e-3);
    }
    grid_free(&grid);
    scene_free(scene);
}

static int bars_in(const Grid *grid, int rank)
{
    const double *row = grid_row(grid, 0, grid->rows * (2 * rank + 1) / (2 * BAR_ROWS));
    int bars = 0;
    for (int x = 0; x < grid->width; x++)
        bars += row[x] > 0 && (x == 0 || row[x - 1] == 0);
    return bars;
}

TEST(cantor_doubles_its_bars_at_any_depth)
{
    Scene *scene = scene_from("cantor");
    for (int depth = 0; depth <= 600; depth += 200) {
        const double width = pow(3, -depth);
        RenderRequest request = request_at(0, 0, width * 1.02 * 40 / 4000, 4000, 40, 0);
        view_place(&request.view, width / 2, 0, request.view.span);
        Grid grid = render(scene, &request);
        assert_int_equal(strtol(scene_outcome(scene)->caption + strlen("levels "), NULL, 10),
                         depth);
        for (int rank = 0; rank < 7; rank++)
            assert_int_equal(bars_in(&grid, rank), 1 << rank);
        assert_true(bars_in(&grid, BAR_ROWS - 1) >= 64);
        grid_free(&grid);
    }
    scene_free(scene);
}

static bool stop_at_once(UNUSED void *context, UNUSED double done)
{
    return true;
}

TEST(bars_that_overlap_yield_to_a_key)
{
    System *system =
        system_from(".9 0 0 0 0 0 1 / .8 0 0 0 1 0 1 / .7 0 0 0 2 0 1 / .6 0 0 0 3 0 1");
    system->head.kind = KIND_BARS;
    Scene *scene = scene_new(system, 1, &(Error){0});
    RenderRequest request = request_at(4, 0, 1, 400, 40, 0);
    Grid grid = {0};
    request.cancel.stop = stop_at_once;
    assert_int_equal(scene_render(scene, &request, 0, request.height, &grid), WORK_STOPPED);
    grid_free(&grid);
    scene_free(scene);
}

TEST(growth_adds_points_to_those_it_has)
{
    Scene *scene = scene_from("fern");
    RenderRequest request = request_at(0.24, 5, 10.4, 24, 24, 0);
    request.show = SHOW_GROWTH;
    request.count = 1000;
    Grid early = render(scene, &request);
    request.count = 150000;
    Grid late = render(scene, &request);
    double sums[2] = {0, 0};
    for (int i = 0; i < 24 * 24; i++) {
        assert_true(late.values[i] >= early.values[i]);
        sums[0] += early.values[i];
        sums[1] += late.values[i];
    }
    assert_near(sums[0], 1000, 0);
    assert_near(sums[1], 150000, 0);
    double *want = density_by_orbit(system_from("fern"), &request, 2000000);
    assert_between(density_distance(density_scaled(late.values, &request), want, &request), 0,
                   0.025);
    free(want);
    grid_free(&early);
    grid_free(&late);
    scene_free(scene);
}

TEST(each_stage_of_the_carpet_keeps_eight_ninths)
{
    Scene *scene = scene_from("carpet");
    RenderRequest request = request_at(0, 0, 3, 810, 810, 0);
    request.show = SHOW_STAGE;
    for (request.count = 0; request.count < 4; request.count++) {
        Grid grid = render(scene, &request);
        assert_near(density_lit(grid.values, &request) / (810.0 * 810), pow(8.0 / 9, request.count),
                    0.008 * pow(1.8, request.count));
        assert_int_equal(grid.values[405 * 810 + 405] > 0, request.count == 0);
        grid_free(&grid);
    }
    scene_free(scene);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(julia_counts_match_complex_arithmetic),
        cmocka_unit_test(smooth_shading_has_no_bands),
        cmocka_unit_test(cantor_doubles_its_bars_at_any_depth),
        cmocka_unit_test(bars_that_overlap_yield_to_a_key),
        cmocka_unit_test(growth_adds_points_to_those_it_has),
        cmocka_unit_test(each_stage_of_the_carpet_keeps_eight_ninths),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
