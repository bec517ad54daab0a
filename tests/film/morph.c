/* The systems between two others. */
#include "film/morph.h"
#include "check.h"
#include "density.h"
#include "system/kind.h"
#include "system/presets.h"

static Morph morph;
static System ends[2], between;

static void plan(const char *from, const char *to)
{
    Range boxes[2][2];
    for (int end = 0; end < 2; end++) {
        Scene *scene = scene_from(end ? to : from);
        scene_bounds(scene, &(View){0}, boxes[end]);
        scene_free(scene);
        system_copy(&ends[end], system_from(end ? to : from));
    }
    morph_plan(&morph, &ends[0], &ends[1], (const Range *const[]){boxes[0], boxes[1]}, true);
}

static double *fitted_density(const System *system, RenderRequest *request)
{
    Error error;
    Range box[2];
    Scene *scene = scene_new(system, 1, &error);
    require(scene, "from %s to %s: %s", ends[0].head.name, ends[1].head.name, error.text);
    *request = request_at(0, 0, 1, 21, 21, 2e5);
    scene_bounds(scene, &request->view, box);
    view_fit(&request->view, box, 1);
    double *density = density_of(scene, request);
    scene_free(scene);
    return density;
}

TEST(both_ends_are_the_systems_and_every_frame_has_a_shape)
{
    Rng rng = {5};
    RenderRequest request;
    for (int i = 0; i < 2 * shaped_preset_count(); i++) {
        const char *from = shaped_preset_name(i / 2),
                   *to = shaped_preset_name(rng_below(&rng, shaped_preset_count()));
        const KindRules *rules = kind_rules(system_from(from));
        if (!rules->grows || rules != kind_rules(system_from(to)))
            continue;
        plan(from, to);
        for (int step = 0; step <= 6; step++) {
            morph_at(&morph, step / 6.0, &between);
            double *got = fitted_density(&between, &request),
                   *want = step % 6 ? NULL : fitted_density(&ends[step / 6], &request);
            require(density_lit(got, &request) >= 25, "%s to %s collapses at %d", from, to, step);
            require(!want || density_distance(got, want, &request) < 0.04, "%s to %s misses end %d",
                    from, to, step / 6);
            free(got);
            free(want);
        }
    }
}

TEST(maps_are_paired_by_likeness_not_by_row)
{
    plan("fern", "-.15 .28 .26 .24 0 .44 .07 / .2 -.26 .23 .22 0 1.6 .07 / 0 0 0 .16 0 0 .01 / .85 "
                 ".04 -.04 .85 0 1.6 .85");
    morph_at(&morph, 0.5, &between);
    for (int i = 0; i < 4 * 7; i++)
        assert_near(map_get(&between.maps[i / 7], 2, i % 7),
                    map_get(&ends[0].maps[i / 7], 2, i % 7), 0.01);
}

TEST(a_half_turn_keeps_the_size_of_a_map_mirrored_or_not)
{
    static const char *const CASES[][2] = {
        {".5 0 0 .5 0 0 1 / .5 0 0 .5 1 1 1", "-.5 0 0 -.5 0 0 1 / -.5 0 0 -.5 1 1 1"},
        {"-.5 0 0 .5 0 0 1 / -.5 0 0 .5 1 1 1", ".5 0 0 -.5 0 0 1 / .5 0 0 -.5 1 1 1"}};
    for (int i = 0; i < COUNT(CASES); i++) {
        plan(CASES[i][0], CASES[i][1]);
        morph_at(&morph, 0.5, &between);
        assert_near(affine_stretches(&between.maps[0].f).v[1], 0.5, 1e-9);
    }
}

TEST(maps_that_expand_still_converge_on_the_way)
{
    RenderRequest request;
    plan("1.4 0 0 1.4 0 0 .1 / .3 0 0 .3 1 0 .45 / .3 0 0 .3 0 1 .45",
         ".9 0 0 .9 0 0 .98 / .3 0 0 .3 1 0 .01 / .3 0 0 .3 0 1 .01");
    for (int step = 0; step <= 40; step++) {
        morph_at(&morph, step / 40.0, &between);
        free(fitted_density(&between, &request));
    }
}

TEST(a_julia_set_moves_its_c)
{
    system_copy(&ends[0], system_from("julia"));
    system_copy(&ends[1], &ends[0]);
    ends[1].head.julia.re += 1;
    morph_plan(&morph, &ends[0], &ends[1], NULL, true);
    morph_at(&morph, 0.25, &between);
    assert_near(between.head.julia.re, ends[0].head.julia.re + 0.25, 1e-12);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(both_ends_are_the_systems_and_every_frame_has_a_shape),
        cmocka_unit_test(maps_are_paired_by_likeness_not_by_row),
        cmocka_unit_test(a_half_turn_keeps_the_size_of_a_map_mirrored_or_not),
        cmocka_unit_test(maps_that_expand_still_converge_on_the_way),
        cmocka_unit_test(a_julia_set_moves_its_c),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
