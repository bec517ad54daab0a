/* The guesses and changes from which the search makes new sets of maps. */
#include "check.h"
#include "find/attractor/polish.h"
#include "find/moves/factors.h"
#include "find/moves/frond.h"
#include "find/moves/parts.h"
#include "find/moves/stem.h"
#include "known_target.h"

TEST(products_are_replaced_by_their_factor)
{
    const KnownTarget *spiral = known_target("spiral", 300);
    const Transform winding = spiral->maps.maps[0], bud = spiral->maps.maps[1];
    const MapSet products = {
        3, {transform_compose(winding, winding), bud, transform_compose(winding, bud)}};
    Rng rng = {DEFAULT_SEED};
    Fitter fitter = {&spiral->target, batch_loops_available(0), &rng, spiral->target.tolerance, 0};
    MapSet maps = products;
    assert_true(factors_simplify(&fitter, &maps));
    assert_int_equal(maps.count, 2);
    assert_true(map_set_holds(&maps, winding, 0.03));
    assert_true(map_set_holds(&maps, bud, 0.03));
}

TEST(a_missing_stem_is_guessed)
{
    const KnownTarget *fern = known_target("fern", 300);
    const Stencil *stencil = &fern->target.stencils[DETAIL_FINE];
    Comparison comparison;
    assert_true(comparison_create(&comparison, stencil->width * stencil->height));
    MapSet stemless = fern->maps;
    map_set_remove(&stemless, 0);
    comparison_run(&comparison, stencil, &stemless, 4);

    Rng rng = {DEFAULT_SEED};
    int right = 0;
    for (int i = 0; i < 100; i++) {
        MapSet maps = stemless;
        assert_true(stem_add(&fern->target, stencil, &comparison, &rng, &maps));
        if (transform_distance(maps.maps[3], fern->maps.maps[0]) < 0.1)
            right++;
    }
    assert_between(right, 40, 100);
    comparison_free(&comparison);
}

TEST(half_of_the_guessed_fronds_point_the_right_way)
{
    const KnownTarget *fern = known_target("culcita", 200);
    const Vector tip = transform_fixed_point(fern->maps.maps[1]);
    Rng rng = {DEFAULT_SEED};
    int right = 0;
    for (int i = 0; i < 40; i++) {
        const Frond guess = frond_guess(&fern->target, &rng);
        const MapSet frond = frond_maps(&guess);
        if (vector_distance(transform_fixed_point(frond.maps[FROND_TIP]), tip) < 0.2)
            right++;
    }
    assert_between(right, 12, 28);
}

TEST(separate_parts_each_get_a_copy)
{
    const KnownTarget *known =
        known_target(".3 0 0 .3 0 0 1 / .3 0 0 .3 1 0 1 / .3 0 0 .3 .4 1 1", 200);
    Rng rng = {DEFAULT_SEED};
    int right = 0;
    for (int i = 0; i < 20; i++) {
        const MapSet parts = parts_guess(&known->target, 3, &rng);
        if (parts.count == 3 && fabs(map_set_area(&parts) - 0.3) < 0.05)
            right++;
    }
    assert_between(right, 4, 20);
}

TEST(however_a_frond_is_varied_its_maps_contract_and_leave_gaps)
{
    const KnownTarget *fern = known_target("fern", 100);
    Rng rng = {DEFAULT_SEED};
    Frond frond = frond_guess(&fern->target, &rng);
    for (int i = 0; i < 20000; i++) {
        frond_vary(&frond, &rng);
        const MapSet maps = frond_maps(&frond);
        assert_between(map_set_area(&maps), 0.5, 0.99);
        for (int map = 0; map < maps.count; map++)
            assert_between(stencil_stretches(&fern->target.sharp, maps.maps[map]).most, 0, 0.975);
    }
}

TEST(a_quarter_turn_is_guessed_from_its_square)
{
    const KnownTarget *known = known_target("carpet", 60);
    Rng rng = {DEFAULT_SEED};
    const Fitter fitter = {.target = &known->target, .rng = &rng};
    const Transform quarter = {0, -0.8, 0.8, 0, 0.3, 0.1};
    const MapSet square = {1, {transform_compose(quarter, quarter)}};
    MapSet factors;
    factors_guess(&fitter, &square, &square, &factors);
    assert_true(map_set_holds(&factors, quarter, 1e-9));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(products_are_replaced_by_their_factor),
        cmocka_unit_test(a_missing_stem_is_guessed),
        cmocka_unit_test(half_of_the_guessed_fronds_point_the_right_way),
        cmocka_unit_test(separate_parts_each_get_a_copy),
        cmocka_unit_test(however_a_frond_is_varied_its_maps_contract_and_leave_gaps),
        cmocka_unit_test(a_quarter_turn_is_guessed_from_its_square),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
