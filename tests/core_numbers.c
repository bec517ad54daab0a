/* Numbers, and what is worked out from a system's. */
#include "check.h"
#include "core/dimension.h"
#include "core/mutate.h"
#include "core/number.h"
#include "core/presets.h"
#include "core/shape.h"
#include "density.h"

TEST(numbers_are_read_as_people_type_them)
{
    static const struct {
        const char *text;
        double value;
    } GOOD[] = {{"-.5", -0.5},    {"+2.", 2},      {"1e-3", 0.001},
                {"1/3", 1.0 / 3}, {"-1/-4", 0.25}, {"0.7%", 0.007}};
    static const char *const BAD[] = {"",      "-",   ".",   "1e",   "1/0",   "0/0", "1/",
                                      "1/2/3", "nan", "inf", "0x10", "1e999", "1 2", "1%%"};
    double value;
    for (int i = 0; i < COUNT(GOOD); i++)
        require(number_parse(GOOD[i].text, &value) && value == GOOD[i].value, "misread %s",
                GOOD[i].text);
    for (int i = 0; i < COUNT(BAD); i++)
        require(!number_parse(BAD[i], &value), "accepted '%s'", BAD[i]);
}

TEST(numbers_are_written_short_and_read_back_the_same)
{
    assert_string_equal(number_text(0.85).text, "0.85");
    assert_string_equal(number_text(-0.0).text, "0");
    assert_string_equal(number_text(1500).text, "1500");
    assert_string_equal(number_text(1e-7).text, "1e-7");
    assert_string_equal(number_text(0.1 + 0.2).text, "0.30000000000000004");
    assert_string_equal(number_fit(-2.0 / 3, 6).text, "-0.667");
    assert_true(number_add(0.1, 0.2) == 0.3);
    Rng rng = {1};
    for (int i = 0; i < 5000; i++) {
        const double value = ldexp(rng_signed(&rng), rng_below(&rng, 2090) - 1070);
        require(strtod(number_text(value).text, NULL) == value, "%a is not %s", value,
                number_text(value).text);
    }
}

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

TEST(dimensions_are_the_known_ones)
{
    const struct {
        const char *system;
        double dimension;
    } CASES[] = {
        {"sierpinski", log(3) / log(2)},
        {"cantor", log(2) / log(3)},
        {"koch", log(4) / log(3)},
        {"carpet", log(8) / log(3)},
        {"dragon", 2},
        {"pyramid", 2},
        {".25 0 0 .5 0 0 1 / .25 0 0 .5 .75 0 1 / .25 0 0 .5 .3 .5 1", 1 + log(1.5) / log(4)}};
    for (int i = 0; i < COUNT(CASES); i++) {
        Scene *scene = scene_from(CASES[i].system);
        assert_near(dimension_affinity(&scene->model), CASES[i].dimension, 1e-5);
        scene_free(scene);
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

static void expect_lively_mutants(System *system, int generations)
{
    Rng rng = {9};
    Error error;
    System before;
    for (int i = 0; i < generations; i++) {
        system_copy(&before, system);
        require(mutate(system, &rng, &error), "%s: %s", system->head.name, error.text);
        assert_false(system_equal(&before, system));
    }
    Scene *scene = scene_new(system, 1, &error);
    require(scene, "%s: %s", system->head.name, error.text);
    Shot shot = shot_at(0, 0, 1, 60, 60, 1e5);
    Range box[2];
    scene_bounds(scene, &shot.view, box);
    scene_fit(box, 1, &shot.view);
    double *got = density_of(scene, &shot);
    assert_between(density_lit(got, &shot), 20, 3600);
    free(got);
    scene_free(scene);
}

TEST(mutants_converge_and_show_something)
{
    for (int i = 0; i < preset_count(); i++)
        expect_lively_mutants(system_from(preset_name(i)), i == 0 ? 100 : 8);
    expect_lively_mutants(system_from("1.5 0 0 1.5 1 0 .9 / .5 0 0 .5 0 1 .1"), 1);
    Error error;
    assert_false(mutate(system_from(".5 0 0 .5 0 0 1"), &(Rng){1}, &error));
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

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_are_read_as_people_type_them),
        cmocka_unit_test(numbers_are_written_short_and_read_back_the_same),
        cmocka_unit_test(contraction_is_the_largest_stretch_not_the_determinant),
        cmocka_unit_test(shapes_say_what_a_map_does),
        cmocka_unit_test(every_matrix_comes_back_from_its_shape),
        cmocka_unit_test(dimensions_are_the_known_ones),
        cmocka_unit_test(weights_follow_areas_and_keep_the_stem),
        cmocka_unit_test(the_skewed_fern_is_derived_from_the_fern),
        cmocka_unit_test(mutants_converge_and_show_something),
        cmocka_unit_test(a_centre_keeps_its_digits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
