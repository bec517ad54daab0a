/* The weights that light a picture evenly. */
#include "system/even_weights.h"
#include "check.h"
#include "density.h"
#include "system/presets.h"
#include "system/weights.h"

#define TREE "0 0 0 .76 0 0 1 / .52 -.32 .32 .52 0 1 1 / -.52 .32 .32 .52 0 1 1"

static System *weighed(const char *text)
{
    System *system = system_from(text);
    require(system_weigh_evenly(system), "%s was not measured", text);
    assert_true(system_weights_sum_to_1(system));
    return system;
}

/* The standard deviation of the logarithm of the density, over the lit pixels. */
static double unevenness(const System *system)
{
    enum { SIDE = 100 };
    Scene *scene = scene_new(system, 1, &(Error){0});
    RenderRequest request = request_at(0, 0, 1, SIDE, SIDE, 1e6);
    Range box[2];
    scene_bounds(scene, &request.view, box);
    view_fit(&request.view, box, 1);
    double *density = density_of(scene, &request);
    const int lit = density_lit(density, &request);
    double mean = 0;
    double mean_square = 0;
    for (int i = 0; i < SIDE * SIDE; i++) {
        if (density[i] > 0) {
            mean += log(density[i]) / lit;
            mean_square += pow(log(density[i]), 2) / lit;
        }
    }
    free(density);
    scene_free(scene);
    return sqrt(mean_square - mean * mean);
}

TEST(thin_parts_and_overlaps_are_lit_more_evenly_than_by_area)
{
    const char *const SYSTEMS[] = {"sprout", "maple", "spiral"};
    for (int i = 0; i < COUNT(SYSTEMS); i++) {
        System *system = weighed(SYSTEMS[i]);
        const double even = unevenness(system);
        system_weigh_by_area(system);
        assert_between(even / unevenness(system), 0, 0.9);
    }
}

TEST(a_trunk_is_lit_down_to_its_foot)
{
    enum { ROWS = 10 };
    const System *tree = weighed(TREE);
    assert_true(tree->maps[1].p == tree->maps[2].p);
    Scene *scene = scene_new(tree, 1, &(Error){0});
    const RenderRequest request = request_at(0, 0.5, 1, 1, ROWS, 1e6);
    double *density = density_of(scene, &request);
    assert_between(density[ROWS - 1] / density[0], 0.002, 1);
    free(density);
    scene_free(scene);
}

TEST(maps_that_draw_the_same_copy_share_its_weight)
{
    const System *system =
        weighed(".5 0 0 .5 0 0 1 / .5 0 0 .5 0 0 1 / .5 0 0 .5 1 0 1 / .5 0 0 .5 0 1 1");
    assert_near(system->maps[0].p + system->maps[1].p, 1.0 / 3, 0.02);
    assert_near(system->maps[2].p, 1.0 / 3, 0.02);
}

TEST(symmetric_systems_get_equal_weights)
{
    const struct {
        const char *name;
        double weight;
    } CASES[] = {{"sierpinski", 0.33333}, {"carpet", 0.125}, {"koch", 0.25},
                 {"dragon", 0.5},         {"cantor", 0.5},   {"pyramid", 0.25}};
    for (int i = 0; i < COUNT(CASES); i++) {
        const System *system = weighed(CASES[i].name);
        for (int map = 0; map < system->count; map++)
            assert_near(system->maps[map].p, CASES[i].weight, 0);
    }
}

TEST(weights_are_short_and_do_not_depend_on_the_old_ones)
{
    static System first;
    for (int i = 0; i < preset_count(); i++) {
        System *system = system_from(preset_name(i));
        system_weigh_evenly(system);
        system_copy(&first, system);
        for (int map = 0; map < system->count; map++) {
            const double weight = system->maps[map].p;
            assert_between(weight, 0.002, 1);
            assert_near(weight * 1e5, round(weight * 1e5), 1e-6);
            system->maps[map].p = 0;
        }
        system_weigh_evenly(system);
        assert_true(system_equal(system, &first));
    }
}

TEST(the_most_maps_are_weighed)
{
    enum { SIDE = 32 };
    System *system = system_from("");
    for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++)
            system->maps[system->count++].f =
                (Affine){.m = {{1.0 / SIDE, 0}, {0, 1.0 / SIDE}}, .t = {x, y}};
    assert_true(system_weigh_evenly(system));
    assert_true(system_weights_sum_to_1(system));
    for (int i = 0; i < system->count; i++)
        assert_near(system->maps[i].p, system->maps[0].p, 0);
}

TEST(a_system_without_a_shape_is_weighed_by_area)
{
    const char *const SYSTEMS[] = {".5 0 0 .5 1 1 0", "0 0 0 0 0 0 0 / 0 0 0 0 0 0 0",
                                   "2 0 0 2 0 0 1 / 1.5 0 0 1.5 1 0 1",
                                   "1e100 0 0 1e100 1e100 0 1 / 1e100 0 0 1 0 1 1"};
    static System by_area;
    for (int i = 0; i < COUNT(SYSTEMS); i++) {
        System *system = system_from(SYSTEMS[i]);
        system_copy(&by_area, system);
        system_weigh_by_area(&by_area);
        assert_false(system_weigh_evenly(system));
        assert_true(system_equal(system, &by_area));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(thin_parts_and_overlaps_are_lit_more_evenly_than_by_area),
        cmocka_unit_test(a_trunk_is_lit_down_to_its_foot),
        cmocka_unit_test(maps_that_draw_the_same_copy_share_its_weight),
        cmocka_unit_test(symmetric_systems_get_equal_weights),
        cmocka_unit_test(weights_are_short_and_do_not_depend_on_the_old_ones),
        cmocka_unit_test(the_most_maps_are_weighed),
        cmocka_unit_test(a_system_without_a_shape_is_weighed_by_area),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
