/* Drawing an attractor, comparing it with the shape, and polishing its maps. */
#include "check.h"
#include "find/attractor/polish.h"
#include "find/geometry/random.h"
#include "known_target.h"

static const PolishPlan PLAN = {.steps = 30, .depth = 4, .flaws = 500};

static Polisher *polisher_for(const Stencil *stencil)
{
    Polisher *polisher = polisher_new(stencil->width * stencil->height);
    require(polisher, "out of memory");
    return polisher;
}

TEST(equations_are_solved)
{
    enum { UNKNOWNS = 12 };
    static Symmetric matrix;
    float wanted[UNKNOWNS], right[UNKNOWNS] = {0}, solution[UNKNOWNS];
    Rng rng = {DEFAULT_SEED};
    for (int k = 0; k < UNKNOWNS; k++)
        wanted[k] = (float)rng_signed(&rng);
    symmetric_clear(&matrix, UNKNOWNS);
    for (int i = 0; i < 40; i++) {
        Gradient gradient = {.maps = 3};
        float value = 0;
        for (int k = 0; k < UNKNOWNS; k++) {
            gradient.slopes[k] = (float)rng_signed(&rng);
            value += gradient.slopes[k] * wanted[k];
        }
        symmetric_add(&matrix, &gradient, 2);
        for (int k = 0; k < UNKNOWNS; k++)
            right[k] += 2 * value * gradient.slopes[k];
    }
    symmetric_solve(&matrix, UNKNOWNS, right, solution);
    for (int k = 0; k < UNKNOWNS; k++)
        assert_near(solution[k], wanted[k], 1e-4);
}

TEST(the_true_maps_match_and_a_missing_map_shows)
{
    const char *const SYSTEMS[] = {"fern", "dragon", "koch", "spiral", "carpet"};
    for (int i = 0; i < COUNT(SYSTEMS); i++) {
        const KnownTarget *known = known_target(SYSTEMS[i], 200);
        const Stencil *stencil = &known->target.stencils[DETAIL_FINE];
        Polisher *polisher = polisher_for(stencil);
        const Likeness whole = comparison_run(&polisher->comparison, stencil, &known->maps, 8);
        assert_between(whole.gross, 0, 0.005);
        assert_between(whole.agreement, 0.995, 1);
        assert_near(whole.raggedness, 1, 0.15);

        MapSet fewer = known->maps;
        fewer.count--;
        assert_between(comparison_run(&polisher->comparison, stencil, &fewer, 8).gross, 0.25, 10);
        polisher_free(polisher);
    }
}

TEST(a_square_whose_corners_are_rarely_reached_is_faint)
{
    const KnownTarget *known =
        known_target(".5 0 0 .5 0 0 1 / .5 0 0 .5 1 0 1 / .5 0 0 .5 0 1 1 / .5 0 0 .5 1 1 1", 80);
    const Stencil *stencil = &known->target.stencils[DETAIL_STANDARD];
    Polisher *polisher = polisher_for(stencil);
    Sketch *sketch = &polisher->comparison.sketch;
    sketch_draw(sketch, stencil, &known->maps, 8);
    assert_between(sketch_faint_share(sketch, stencil, &known->maps), 0, 0.03);

    MapSet overlapping = known->maps;
    for (int i = 0; i < overlapping.count; i++) {
        const Vector corner = transform_fixed_point(overlapping.maps[i]);
        overlapping.maps[i] = transform_pinned(transform_scaling(0.85, 0.85), corner, corner);
    }
    sketch_draw(sketch, stencil, &overlapping, 8);
    assert_between(sketch_faint_share(sketch, stencil, &overlapping), 0.25, 1);
    polisher_free(polisher);
}

TEST(polishing_brings_jolted_maps_back)
{
    const char *const SYSTEMS[] = {"bracken", "dragon", "levy", "snowflake"};
    Rng rng = {DEFAULT_SEED};
    for (int i = 0; i < COUNT(SYSTEMS); i++) {
        const KnownTarget *known = known_target(SYSTEMS[i], 200);
        const Stencil *stencil = &known->target.stencils[DETAIL_STANDARD];
        Polisher *polisher = polisher_for(stencil);
        MapSet maps = known->maps;
        /* The attractor magnifies a change to a map by 1 / (1 - stretch). */
        for (int map = 0; map < maps.count; map++) {
            const double stretch = stencil_stretches(stencil, maps.maps[map]).most;
            maps.maps[map] = random_jolt(&rng, maps.maps[map], 0.1 * (1 - stretch));
        }
        assert_between(comparison_run(&polisher->comparison, stencil, &maps, 4).gross, 0.1, 10);
        polish(polisher, &known->target.stencils[DETAIL_COARSE], &PLAN, &maps);
        assert_between(polish(polisher, stencil, &PLAN, &maps).gross, 0, 0.02);
        polisher_free(polisher);
    }
}

TEST(polishing_gets_as_close_as_the_true_maps_are)
{
    const KnownTarget *known = known_target("snowflake", 300);
    const Stencil *stencil = &known->target.stencils[DETAIL_STANDARD];
    Polisher *polisher = polisher_for(stencil);
    const double true_error =
        comparison_run(&polisher->comparison, stencil, &known->maps, PLAN.depth).error;
    Rng rng = {DEFAULT_SEED};
    MapSet maps = known->maps;
    for (int map = 0; map < maps.count; map++)
        maps.maps[map] = random_jolt(&rng, maps.maps[map], 0.05);
    assert_between(polish(polisher, stencil, &PLAN, &maps).error, 0, 1.15 * true_error);
    polisher_free(polisher);
}

TEST(polishing_leaves_fixed_numbers_alone_and_makes_any_map_contract)
{
    const KnownTarget *known = known_target("sierpinski", 100);
    const Stencil *stencil = &known->target.stencils[DETAIL_STANDARD];
    Polisher *polisher = polisher_for(stencil);
    MapSet maps = known->maps;
    maps.maps[0].a = 0.47;
    const bool is_fixed[MOST_UNKNOWNS] = {true};
    polish(polisher, stencil, &(PolishPlan){10, 4, 500, is_fixed}, &maps);
    assert_near(maps.maps[0].a, 0.47, 0);

    MapSet wild = {3, {{5, 1, 0, 3, 900, -900}, {.a = 0}, {1, 0, 0, 1, 0, 0}}};
    assert_true(isfinite(polish(polisher, stencil, &PLAN, &wild).error));
    for (int map = 0; map < wild.count; map++)
        assert_between(stencil_stretches(stencil, wild.maps[map]).most, 0, 0.99);
    polisher_free(polisher);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(equations_are_solved),
        cmocka_unit_test(the_true_maps_match_and_a_missing_map_shows),
        cmocka_unit_test(a_square_whose_corners_are_rarely_reached_is_faint),
        cmocka_unit_test(polishing_brings_jolted_maps_back),
        cmocka_unit_test(polishing_gets_as_close_as_the_true_maps_are),
        cmocka_unit_test(polishing_leaves_fixed_numbers_alone_and_makes_any_map_contract),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
