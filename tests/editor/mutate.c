/* Mutation. */
#include "editor/mutate.h"
#include "check.h"
#include "density.h"
#include "system/presets.h"

static void expect_lively_mutants(System *system, int generations)
{
    Rng rng = {9};
    Error error;
    System before;
    for (int i = 0; i < generations; i++) {
        system_copy(&before, system);
        require(mutate(system, 1, &rng, &error), "%s: %s", system->head.name, error.text);
        assert_false(system_equal(&before, system));
    }
    Scene *scene = scene_new(system, 1, &error);
    require(scene, "%s: %s", system->head.name, error.text);
    RenderRequest request = request_at(0, 0, 1, 60, 60, 1e5);
    Range box[2];
    scene_bounds(scene, &request.view, box);
    view_fit(&request.view, box, 1);
    double *got = density_of(scene, &request);
    assert_between(density_lit(got, &request), 20, 3600);
    free(got);
    scene_free(scene);
}

TEST(mutants_converge_and_show_something)
{
    for (int i = 0; i < shaped_preset_count(); i++)
        expect_lively_mutants(system_from(shaped_preset_name(i)), i == 0 ? 100 : 8);
    expect_lively_mutants(system_from("1.5 0 0 1.5 1 0 .9 / .5 0 0 .5 0 1 .1"), 1);
    Error error;
    assert_false(mutate(system_from(".5 0 0 .5 0 0 1"), 1, &(Rng){1}, &error));
}

/* The trunk ends where the branches begin, at a height of 1. */
TEST(a_tree_stays_in_one_piece)
{
    Rng rng = {3};
    for (int i = 0; i < 12; i++) {
        System *tree =
            system_from(".04 0 0 .55 0 0 .2 / .52 -.32 .32 .52 0 1 .4 / -.47 .35 .35 .47 0 1 .4");
        Range before[2], after[2];
        Scene *scene = scene_new(tree, 1, &(Error){0});
        scene_bounds(scene, &(View){0}, before);
        scene_free(scene);
        assert_true(mutate(tree, 4, &rng, &(Error){0}));
        scene = scene_new(tree, 1, &(Error){0});
        scene_bounds(scene, &(View){0}, after);
        scene_free(scene);
        assert_near(tree->maps[0].f.m[1][1] * after[1].high, 0.55 * before[1].high, 0.03);
        assert_true(tree->maps[0].f.m[0][1] == 0 && tree->maps[1].f.m[0][0] != 0.52);
        assert_near(hypot(tree->maps[1].f.t[0], tree->maps[1].f.t[1] - 1), 0, 0.01);
    }
}

static double size_of(const System *system)
{
    Range box[2];
    assert_true(scene_measure(system, 1, &(View){0}, box, &(Error){0}));
    return box_size(box);
}

/* The main map of these ferns is applied hundreds of times over, and turns by 2.3 degrees. */
TEST(mutants_of_a_slow_system_resemble_it)
{
    const double SCALES[] = {0.99, 0.999};
    Rng rng = {5};
    for (int i = 0; i < COUNT(SCALES); i++) {
        for (int trial = 0; trial < 4; trial++) {
            System *fern = system_from("fern");
            Affine *main_map = &fern->maps[1].f;
            main_map->m[0][0] = SCALES[i];
            main_map->m[1][1] = SCALES[i];
            const double size = size_of(fern);
            assert_true(mutate(fern, 3, &rng, &(Error){0}));
            assert_near(main_map->m[0][0], SCALES[i], 0.7 * (1 - SCALES[i]));
            assert_near(main_map->m[1][0], -0.04, 0.012);
            assert_between(size_of(fern) / size, 0.7, 1.4);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(mutants_converge_and_show_something),
        cmocka_unit_test(a_tree_stays_in_one_piece),
        cmocka_unit_test(mutants_of_a_slow_system_resemble_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
