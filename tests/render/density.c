/* Shallow views against independent answers. */
#include "density.h"
#include "base/rng.h"
#include "check.h"
#include "zoo.h"

static const char FOLDED[] = "-1 0 0 -1 1 0 .3 / .45 -.3 .3 .45 0 0 .35 / .4 0 0 .4 .9 .35 .35";

static RenderRequest fitted(const Scene *scene, double yaw, double pitch)
{
    RenderRequest request = request_at(0, 0, 1, 47, 33, 2e6);
    Range box[2];
    request.view.yaw = yaw;
    request.view.pitch = pitch;
    scene_bounds(scene, &request.view, box);
    view_fit(&request.view, box, 47.0 / 33);
    return request;
}

static void expect_like_orbit(const char *text, double yaw, double pitch, double slack)
{
    Scene *scene = scene_from(text);
    const RenderRequest request = fitted(scene, yaw, pitch);
    double *got = density_of(scene, &request),
           *want = density_by_orbit(system_from(text), &request, 3000000);
    require(density_distance(got, want, &request) < slack, "%s is %.3f from its orbit", text,
            density_distance(got, want, &request));
    free(got);
    free(want);
    scene_free(scene);
}

TEST(presets_match_a_long_orbit)
{
    static const char *const NAMES[] = {"fern",  "bracken", "fern-skewed", "cyclosorus",
                                        "maple", "spiral",  "levy",        "koch"};
    for (int i = 0; i < COUNT(NAMES); i++)
        expect_like_orbit(NAMES[i], 0, 0, 0.015);
}

TEST(turned_solids_match_a_projected_orbit)
{
    expect_like_orbit("pyramid", 25, 15, 0.015);
    expect_like_orbit("fern-3d", -130, 40, 0.015);
}

TEST(awkward_systems_match_a_long_orbit)
{
    expect_like_orbit(FOLDED, 0, 0, 0.015);
    expect_like_orbit(".5 1.2 0 .5 0 0 1 / .4 0 0 .4 1 1 1", 0, 0,
                      0.015); /* contracts only in time */
    expect_like_orbit("1.1 0 0 1.1 .1 0 .3 / .3 -.2 .2 .3 0 1 .4 / .4 0 0 .4 1 0 .3", 0, 0,
                      0.02); /* has a tail */
    expect_like_orbit(".95 -.29 .29 .95 0 0 97 / .1 0 0 .1 1 0 3", 0, 0,
                      0.025); /* slow, and sums to 100 */
    expect_like_orbit(".5 0 0 .5 0 0 1 / 9 0 0 9 0 0 0 / .5 0 0 .5 1 .7 3", 0, 0,
                      0.015); /* a line, and a dead map */
    expect_like_orbit(".5 0 0 .5 1e90 0 1 / .5 0 0 .5 0 1e90 1 / .4 0 0 .4 0 0 1", 0, 0, 0.015);
    expect_like_orbit(".5 0 0 .5 1e-90 0 1 / .5 0 0 .5 0 1e-90 1 / .4 0 0 .4 0 0 1", 0, 0, 0.015);
}

TEST(random_systems_match_a_long_orbit)
{
    Rng rng = {2026};
    for (int round = 0; round < 6; round++) {
        char text[2000] = "";
        for (int i = 0; i < 7 * (2 + round); i++)
            snprintf(text + strlen(text), sizeof text - strlen(text), "%.3f ",
                     i % 7 == 6 ? rng_unit(&rng) + 0.05 : rng_signed(&rng) * 0.55);
        expect_like_orbit(text, 0, 0, 0.015);
    }
}

TEST(the_fern_has_its_known_bounds)
{
    Scene *scene = scene_from("fern");
    const Facts facts = scene_facts(scene);
    const Range x = facts.box[0], y = facts.box[1];
    assert_near(x.low, -2.1820, 1e-4);
    assert_near(x.high, 2.6558, 1e-4);
    assert_near(y.low, 0, 1e-6);
    assert_near(y.high, 9.9983, 1e-4);
    scene_free(scene);
}

TEST(sierpinski_quarters_hold_their_exact_masses)
{
    Scene *scene = scene_from(".5 0 0 .5 0 0 6 / .5 0 0 .5 .5 0 3 / .5 0 0 .5 0 .5 1");
    const RenderRequest request =
        request_at(0.49999, 0.49999, 1, 4, 4, 1e6); /* mass hugs the left and lower edges */
    static const double WANT[] = {1, 0, 0, 0, 6, 3, 0, 0, 6, 0, 3, 0, 36, 18, 18, 9};
    double *got = density_of(scene, &request);
    for (int i = 0; i < 16; i++)
        assert_near(got[i], WANT[i] / 100, 1e-4);
    free(got);
    scene_free(scene);
}

TEST(a_thousand_maps_fill_their_square_by_weight)
{
    System *system = system_from("");
    for (system->count = 0; system->count < MAX_MAPS; system->count++) {
        const int x = system->count % 32, y = system->count / 32;
        system->maps[system->count] =
            (Map){.f = {{{1.0 / 32}, {0, 1.0 / 32}}, {x / 32.0, y / 32.0}}, .p = 1 + x % 2};
    }
    Scene *scene = scene_new(system, 1, &(Error){0});
    const RenderRequest request = request_at(0.5, 0.5, 1, 32, 32, 1e6);
    double *got = density_of(scene, &request);
    for (int i = 0; i < MAX_MAPS; i++)
        assert_near(got[i] * 1536, 1 + i % 2, 0.02);
    free(got);
    scene_free(scene);
}

TEST(a_point_is_one_pixel)
{
    Scene *scene = scene_from(".5 0 0 .5 1 3 1");
    const RenderRequest request = fitted(scene, 0, 0);
    double *got = density_of(scene, &request);
    assert_near(view_coordinate(&request.view, 0), 2, 1e-6);
    assert_near(view_coordinate(&request.view, 1), 6, 1e-6);
    assert_int_equal(density_lit(got, &request), 1);
    free(got);
    scene_free(scene);
}

TEST(systems_without_a_picture_say_why)
{
    static const char *const CASES[][2] = {
        {".5 0 0 .5 0 1 .1 / 1.5 0 0 1.5 1 0 .9", "diverges: map 2"},
        {"1 0 0 1 1 0 1", "diverges: map 1"},
        {"0 -1 1 0 1 0 1 / 1 0 0 1 0 1 1", "diverges"},
        {"1e100 0 0 1e100 1e100 0 1 / .5 0 0 .5 0 0 1", "diverges: map 1"},
        {".5 0 0 .5 0 0 0 / .5 0 0 .5 1 0 0", "every weight is zero"},
    };
    for (int i = 0; i < COUNT(CASES); i++) {
        Error error;
        assert_null(scene_new(system_from(CASES[i][0]), 1, &error));
        assert_contains(error.text, CASES[i][1]);
    }
}

static void expect_same_bits(const char *name, RenderRequest request, const RenderRequest *other)
{
    Scene *scene = scene_from(name);
    double *a = density_of(scene, &request), *b = density_of(scene, other);
    assert_memory_equal(a, b, (size_t)request.width * (size_t)request.height * sizeof(double));
    free(a);
    free(b);
    scene_free(scene);
}

TEST(every_kernel_and_thread_count_gives_the_same_bits)
{
    static const char *const NAMES[] = {"fern", "fern-3d", "julia"};
    for (int i = 0; i < COUNT(NAMES); i++) {
        RenderRequest plain = i < 2 ? request_at(0.3, 4, 5, 301, 211, 8e6)
                                    : request_at(0, 0, 2, 301, 211, 0),
                      other = plain;
        plain.kernel = &KERNEL_PORTABLE;
        for (int k = 0; (other.kernel = kernel_available(k)); k++) {
            other.threads = 2 + k;
            expect_same_bits(NAMES[i], plain, &other);
        }
    }
}

/* A map that expands sends points outside the boxes by which bands choose their work. */
TEST(bands_and_strips_leave_no_seams)
{
    static const char *const NAMES[] = {"seams", "slow-spiral", "overlap-40"};
    for (int i = 0; i < COUNT(NAMES); i++) {
        Scene *scene = zoo_scene(zoo_named(NAMES[i]));
        RenderRequest request = zoo_request(zoo_named(NAMES[i]), scene, 120, 120);
        Grid whole = {0}, strip = {0};
        request.points = 4e5;
        assert_int_equal(scene_render(scene, &request, 0, 120, &whole), WORK_DONE);
        for (int top = 0; top < 120; top += 24) {
            assert_int_equal(scene_render(scene, &request, top, 24, &strip), WORK_DONE);
            assert_memory_equal(strip.values, grid_row(&whole, 0, top), sizeof(double[24 * 120]));
        }
        grid_free(&whole);
        grid_free(&strip);
        scene_free(scene);
    }
}

static void expect_zoo_like_orbit(const System *system, double zoom, int side, double slack)
{
    Scene *scene = zoo_scene(system);
    RenderRequest request = zoo_request(system, scene, side, side);
    view_move(&request.view, (Spot){0.00731, 0.00417}, request.view.span / zoom);
    request.points = 1e6;
    double *got = density_of(scene, &request),
           *want = density_by_orbit(system, &request, (long)(6e5 * zoom));
    require(density_distance(got, want, &request) < slack, "%s is %.3f from its orbit",
            system->head.name, density_distance(got, want, &request));
    free(got);
    free(want);
    scene_free(scene);
}

TEST(edited_systems_match_a_long_orbit)
{
    for (int i = 0; i < ZOO_SIZE; i++)
        expect_zoo_like_orbit(zoo_system(i), 1, 12, 0.015);
}

TEST(heavy_overlap_has_no_blotches_at_10x)
{
    expect_zoo_like_orbit(zoo_named("overlap-40"), 10, 8, 0.015);
    expect_zoo_like_orbit(zoo_named("overlap-41"), 10, 8, 0.015);
}

TEST(layers_hold_each_maps_weight)
{
    Scene *scene = scene_from("fern");
    RenderRequest request = fitted(scene, 0, 0);
    Grid grid = {0};
    request.layering = LAYERS_BY_MAP;
    assert_int_equal(scene_render(scene, &request, 0, request.height, &grid), WORK_DONE);
    assert_int_equal(grid.layers, 4);
    for (int layer = 0; layer < 4; layer++) {
        double sum = 0;
        for (int i = 0; i < request.width * request.height; i++)
            sum += grid_row(&grid, layer, 0)[i];
        assert_near(sum, system_from("fern")->maps[layer].p, 1e-6);
    }
    grid_free(&grid);
    scene_free(scene);
}

/* One pixel takes 2^30 deposits' worth; a float would have stopped counting at 2^24. */
TEST(a_billion_points_do_not_saturate)
{
    Scene *scene =
        scene_from(".5 0 0 .5 0 0 1 / .5 0 0 .5 .5 0 1 / .5 0 0 .5 0 .5 1 / .5 0 0 .5 .5 .5 1");
    const RenderRequest request = request_at(0.5, 0.5, 1, 3, 3, 1e9);
    Grid grid = {0};
    assert_int_equal(scene_render(scene, &request, 0, 3, &grid), WORK_DONE);
    for (int i = 0; i < 9; i++)
        assert_near(grid.values[i], 1.0 / 9, 1e-5);
    grid_free(&grid);
    scene_free(scene);
}

static bool stop_on_third_call(void *calls, double done)
{
    assert_between(done, 0, 1);
    return ++*(int *)calls == 3;
}

TEST(long_work_stops_when_told)
{
    Scene *scene = scene_from("fern");
    int calls = 0;
    RenderRequest request = request_at(0, 5, 10, 400, 400, MAX_POINTS);
    Grid grid = {0};
    request.threads = 2;
    request.cancel = (Cancellation){stop_on_third_call, &calls};
    assert_int_equal(scene_render(scene, &request, 0, request.height, &grid), WORK_STOPPED);
    assert_int_equal(calls, 3);
    grid_free(&grid);
    scene_free(scene);
}

/* The branch grows from a height of 1, and the trunk goes on above that. */
TEST(the_sprout_has_an_unbroken_trunk_that_passes_its_branch)
{
    enum { ROWS = 40 };
    Scene *scene = scene_from("sprout");
    const RenderRequest request = request_at(0, 0.6, 1.2, 1, ROWS, 1e5);
    double *density = density_of(scene, &request);
    for (int row = 0; row < ROWS; row++)
        assert_between(density[row] * ROWS, 0.2, 2.5);
    free(density);
    scene_free(scene);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_sprout_has_an_unbroken_trunk_that_passes_its_branch),
        cmocka_unit_test(presets_match_a_long_orbit),
        cmocka_unit_test(turned_solids_match_a_projected_orbit),
        cmocka_unit_test(awkward_systems_match_a_long_orbit),
        cmocka_unit_test(random_systems_match_a_long_orbit),
        cmocka_unit_test(the_fern_has_its_known_bounds),
        cmocka_unit_test(sierpinski_quarters_hold_their_exact_masses),
        cmocka_unit_test(a_thousand_maps_fill_their_square_by_weight),
        cmocka_unit_test(a_point_is_one_pixel),
        cmocka_unit_test(systems_without_a_picture_say_why),
        cmocka_unit_test(every_kernel_and_thread_count_gives_the_same_bits),
        cmocka_unit_test(bands_and_strips_leave_no_seams),
        cmocka_unit_test(edited_systems_match_a_long_orbit),
        cmocka_unit_test(heavy_overlap_has_no_blotches_at_10x),
        cmocka_unit_test(layers_hold_each_maps_weight),
        cmocka_unit_test(a_billion_points_do_not_saturate),
        cmocka_unit_test(long_work_stops_when_told),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
