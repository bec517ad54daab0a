/* Maps, shapes, weights and views. */
#include "base/number.h"
#include "base/rng.h"
#include "check.h"
#include "density.h"
#include "system/presets.h"
#include "system/shape.h"
#include "system/weights.h"

TEST(contraction_is_the_largest_stretch_not_the_determinant)
{
    assert_near(affine_norm(&(Affine){.m = {{1, 1}, {0, 1}}}), (1 + sqrt(5)) / 2, 1e-14);
    assert_near(affine_norm(&(Affine){.m = {{0, 3}, {0, 4}}}), 5, 1e-14);
    const Point stretches = affine_stretches(&(Affine){.m = {{2, 1, 0}, {1, 2, 0}, {0, 0, -2}}});
    for (int i = 0; i < 3; i++)
        assert_near(stretches.v[i], 3 - i, 1e-14);
}

TEST(shapes_say_what_a_map_does)
{
    static const struct {
        double a, b, c, d, shape[4];
    } CASES[] = {{0, -0.5, 0.5, 0, {0.5, 0.5, 90, 0}}, {-0.5, 0, 0, 0.25, {-0.5, 0.25, 0, 0}},
                 {0, 0, 0, 0.16, {0, 0.16, 0, 0}},     {1, 0.3, 0, 0.4, {1, 0.5, 0, 36.869897646}},
                 {0.5, 0.5, 0, 0, {0.5, 0.5, 0, 90}},  {0, 0, 0, 0, {0, 0, 0, 0}}};
    for (int i = 0; i < COUNT(CASES); i++) {
        const Shape shape =
            shape_of(&(Affine){.m = {{CASES[i].a, CASES[i].b}, {CASES[i].c, CASES[i].d}}}, 2);
        for (int j = 0; j < 4; j++)
            assert_near(shape.v[j], CASES[i].shape[j], 1e-8);
    }
}

TEST(every_matrix_comes_back_from_its_shape)
{
    Rng rng = {3};
    for (int round = 0; round < 3000; round++) {
        const int dims = 2 + round % 2;
        Affine f = {0}, back = {0};
        for (int i = 0; i < dims * dims; i++) /* halves and zeros make many singular */
            f.m[i / dims][i % dims] =
                round % 4 < 2 ? rng_signed(&rng) : (rng_below(&rng, 3) - 1) / 2.0;
        const Shape shape = shape_of(&f, dims);
        shape_apply(&shape, dims, &back);
        for (int i = 0; i < 9; i++)
            assert_near(back.m[i / 3][i % 3], f.m[i / 3][i % 3], 1e-9);
    }
}

TEST(weights_follow_areas_and_keep_the_stem)
{
    System *fern = system_from("fern");
    system_weigh_by_area(fern);
    assert_near(system_weight_sum(fern), 1, 1e-12);
    assert_near(fern->maps[0].p, 0.01, 0.001);
    assert_near(fern->maps[1].p / fern->maps[2].p, 0.7241 / 0.1038, 0.05);
}

TEST(the_skewed_fern_is_derived_from_the_fern)
{
    System fern;
    system_copy(&fern, system_from("fern"));
    for (int i = 0; i < 4; i++) {
        const Affine *f = &fern.maps[i].f;
        const double x = f->m[0][0] * 0.7 + f->m[0][1] * 3 + f->t[0],
                     y = f->m[1][0] * x + f->m[1][1] * 3 + f->t[1];
        const Point got = affine_apply(&system_from("fern-skewed")->maps[i].f, (Point){{-0.7, 3}});
        assert_near(got.v[0], -x, 1e-12);
        assert_near(got.v[1], y, 1e-12);
    }
}

TEST(a_centre_keeps_its_digits)
{
    char text[1000] = "0.";
    memset(text + 2, '7', 350);
    memcpy(text + 352, ",-1e-320", 9);
    View view = {.span = 1e-300};
    assert_true(view_parse_centre(&view, text));
    assert_int_equal(strlen(view.centre[0]), 352);
    View moved = view;
    view_move(&moved, (Spot){0.25, -3}, 1e-301);
    assert_near(view_locate(&view, &moved).x, 0.25, 1e-7);
    assert_near(view_locate(&view, &moved).y, -3, 1e-7);
    assert_false(view_parse_centre(&view, "1,2,3"));
    assert_false(view_parse_centre(&view, "nan,0"));
}

TEST(an_inverse_undoes_its_map)
{
    const Affine maps[] = {
        {.m = {{0.2, -0.26}, {0.23, 0.22}}, .t = {0.5, 1.6}},
        {.m = {{0.2, -0.3, 0.1}, {0.4, 0.2, -0.5}, {0.1, 0.7, -0.3}}, .t = {1, -2, 3}},
    };
    for (int dims = 2; dims <= 3; dims++) {
        const Affine *f = &maps[dims - 2];
        const Affine inverse = affine_inverse(f, dims);
        const Affine both = affine_compose(&inverse, f);
        const Affine identity = affine_identity(dims);
        for (int r = 0; r < 3; r++) {
            assert_near(both.t[r], 0, 1e-12);
            for (int c = 0; c < 3; c++)
                assert_near(both.m[r][c], identity.m[r][c], 1e-12);
        }
    }
    const Affine stem = {.m = {{0, 0}, {0, 0.16}}};
    assert_false(isfinite(affine_inverse(&stem, 2).m[0][0]));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_inverse_undoes_its_map),
        cmocka_unit_test(contraction_is_the_largest_stretch_not_the_determinant),
        cmocka_unit_test(shapes_say_what_a_map_does),
        cmocka_unit_test(every_matrix_comes_back_from_its_shape),
        cmocka_unit_test(weights_follow_areas_and_keep_the_stem),
        cmocka_unit_test(the_skewed_fern_is_derived_from_the_fern),
        cmocka_unit_test(a_centre_keeps_its_digits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
