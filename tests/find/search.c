/* Whole searches, judged by a plain chaos game. */
#include "find/search.h"
#include "check.h"
#include "density.h"
#include "raster.h"

static Answer answers[SEARCH_MAX_ANSWERS];

static SearchOptions with_effort(double effort)
{
    return (SearchOptions){.effort = effort, .seed = DEFAULT_SEED, .threads = 2};
}

/* Runs a search to its end, closes it, and returns the number of its answers. */
static int run_to_end(Search *search)
{
    while (!search_has_finished(search))
        assert_int_equal(search_run_round(search, &(Cancellation){0}), WORK_DONE);
    const int count = search_answers(search, answers, SEARCH_MAX_ANSWERS);
    search_close(search);
    assert_true(count >= 1);
    for (int i = 0; i < count; i++)
        for (int map = 0; map < answers[i].system.count; map++)
            assert_between(affine_norm(&answers[i].system.maps[map].f), 0, 0.99);
    return count;
}

static Search *open_search(const Figure *figure, SearchOptions options)
{
    Error error;
    Search *search = search_open(figure, &options, &error);
    require(search, "%s", error.text);
    return search;
}

static const Answer *find_for(const System *system, int side, SearchOptions options)
{
    Figure figure = raster_whole(system, side);
    run_to_end(open_search(&figure, options));
    figure_free(&figure);
    return &answers[0];
}

TEST(random_systems_are_recovered)
{
    static System truth;
    Rng rng = {7};
    for (int count = 2; count <= 4; count++) {
        raster_random_system(count, &rng, &truth);
        const Answer *answer = find_for(&truth, 256, with_effort(0.05));
        assert_int_equal(answer->system.count, count);
        assert_int_equal(answer->match.grade, MATCH_EXACT);
        assert_between(raster_score_answer(&truth, 256, &answer->system, answer->place), 0.95, 1);
    }
}

TEST(the_number_of_threads_does_not_change_the_answer)
{
    static System first;
    SearchOptions options = with_effort(0.015);
    options.threads = 1;
    system_copy(&first, &find_for(system_from("maple"), 80, options)->system);
    options.threads = 5;
    assert_true(system_equal(&first, &find_for(system_from("maple"), 80, options)->system));
    options.seed++;
    assert_false(system_equal(&first, &find_for(system_from("maple"), 80, options)->system));
}

TEST(too_few_maps_are_called_a_bad_match)
{
    SearchOptions options = with_effort(0.01);
    options.most_maps = 2;
    const Answer *answer = find_for(system_from("snowflake"), 150, options);
    assert_int_equal(answer->system.count, 2);
    assert_int_equal(answer->match.grade, MATCH_POOR);
    assert_contains(answer_describe(answer).text, "2 maps, a poor match (");
}

static bool stop_at_once(UNUSED void *context, UNUSED double done)
{
    return true;
}

TEST(a_stopped_search_keeps_its_answer)
{
    Figure figure = raster_whole(system_from("levy"), 100);
    Search *search = open_search(&figure, with_effort(1));
    figure_free(&figure);
    assert_int_equal(search_revision(search), 0);
    assert_int_equal(search_run_round(search, &(Cancellation){0}), WORK_DONE);
    assert_int_equal(search_revision(search), 1);
    assert_int_equal(search_run_round(search, &(Cancellation){stop_at_once, NULL}), WORK_STOPPED);
    assert_false(search_has_finished(search));
    assert_int_equal(search_answers(search, answers, 1), 1);
    assert_between(answers[0].match.share, 0.8, 1);
    search_close(search);
}

TEST(adjusting_keeps_the_maps_in_their_order_with_their_labels)
{
    static System truth, start;
    system_copy(&truth, system_from("culcita"));
    system_copy(&start, system_from("fern"));
    Figure figure = raster_whole(&truth, 200);
    const FigurePlace place = raster_fit(&start, 200);
    const SearchOptions options = with_effort(0.3);
    Error error;
    assert_int_equal(run_to_end(search_open_from(&figure, &start, place, &options, &error)), 1);
    figure_free(&figure);

    const System *found = &answers[0].system;
    assert_near(answers[0].place.left, place.left, 0);
    assert_int_equal(found->count, start.count);
    assert_string_equal(found->maps[1].label, start.maps[1].label);
    assert_near(found->maps[1].f.m[1][1], truth.maps[1].f.m[1][1], 0.011);
    assert_between(raster_score_answer(&truth, 200, found, place), 0.95, 1);
}

TEST(systems_that_cannot_be_adjusted_are_refused)
{
    const char *const CASES[][2] = {
        {"blank", "at least two maps"},
        {"pyramid", "2D system"},
        {"julia", "2D system"},
        {".5 0 0 .5 0 0 1 / .5 0 0 .5 1e50 0 1", "map 2 is too far"},
    };
    Figure figure = raster_whole(system_from("levy"), 60);
    const SearchOptions options = with_effort(1);
    for (int i = 0; i < COUNT(CASES); i++) {
        Error error;
        assert_null(search_open_from(&figure, system_from(CASES[i][0]), (FigurePlace){0, 0, 0.02},
                                     &options, &error));
        assert_contains(error.text, CASES[i][1]);
    }
    figure_free(&figure);
}

static void expect_maps(const System *found, const char *rows, double slack)
{
    const System *wanted = system_from(rows);
    assert_int_equal(found->count, wanted->count);
    for (int map = 0; map < wanted->count; map++)
        for (int column = 0; column < 6; column++)
            assert_near(map_get(&found->maps[map], 2, column),
                        map_get(&wanted->maps[map], 2, column), slack);
}

TEST(the_triangle_comes_out_upright_and_tidy_whatever_the_pen)
{
    Figure thin =
        raster_whole(system_from(".5 0 0 .5 7 3 1 / .5 0 0 .5 9 3 1 / .5 0 0 .5 8 5 1"), 250);
    for (int radius = 0; radius <= 2; radius += 2) {
        Figure figure = raster_thicken(&thin, radius);
        run_to_end(open_search(&figure, with_effort(0.08)));
        figure_free(&figure);
        expect_maps(&answers[0].system, ".5 0 0 .5 0 0 1 / .5 0 0 .5 .5 0 1 / .5 0 0 .5 .25 .5 1",
                    0);
        assert_int_equal(answers[0].match.grade, MATCH_EXACT);
    }
    figure_free(&thin);
}

TEST(the_fern_comes_out_with_its_stem)
{
    const Answer *answer = find_for(system_from("fern"), 300, with_effort(0.15));
    assert_int_equal(answer->system.count, 4);
    static System leaves;
    system_copy(&leaves, &answer->system);
    leaves.count = 3;
    expect_maps(&leaves,
                ".85 .04 -.04 .85 0 .16 1 / -.15 .28 .26 .24 0 .044 1 / .2 -.26 .23 .22 0 .16 1",
                0.011);
    const Affine *stem = &answer->system.maps[3].f;
    assert_near(stem->m[0][0], 0, 0);
    assert_between(stem->m[1][1], 0.15, 0.3);
}

TEST(a_solid_oval_is_filled)
{
    Figure oval;
    assert_true(figure_create(&oval, 120, 120));
    raster_ellipse(&oval, 60, 60, 110, 60, 30);
    run_to_end(open_search(&oval, with_effort(0.03)));
    Figure drawn = raster_draw(&answers[0].system, answers[0].place, 120, 120, 300000);
    const double overlap = raster_overlap(&oval, &drawn);
    assert_between(overlap, 0.88, 1);
    assert_near(answers[0].match.share, overlap, 0.07);
    figure_free(&oval);
    figure_free(&drawn);
}

TEST(a_leaf_with_few_leaflets_gets_a_copy_for_each)
{
    Figure leaf = raster_pinnate_leaf(200, 5, 0.97);
    assert_true(run_to_end(open_search(&leaf, with_effort(0.04))) >= 2);
    figure_free(&leaf);
    assert_int_equal(answers[0].system.count, 11);
    /* The stalk is the smallest copy, and it runs up the middle from the foot. */
    const Affine *stalk = &answers[0].system.maps[10].f;
    Point foot;
    assert_true(affine_fixed_point(stalk, &foot));
    assert_near((foot.v[0] - answers[0].place.left) / answers[0].place.pixel, 100, 3);
    assert_near((foot.v[1] - answers[0].place.bottom) / answers[0].place.pixel, 6, 4);
}

TEST(a_frond_comes_out_as_a_fern)
{
    Figure frond = raster_pinnate_leaf(250, 16, 0.9);
    run_to_end(open_search(&frond, with_effort(0.08)));
    figure_free(&frond);
    const System *fern = &answers[0].system;
    assert_int_equal(fern->count, 4);
    assert_between(fern->maps[0].f.m[1][1], 0.8, 0.95);
    assert_true(fern->maps[1].f.m[0][1] * fern->maps[2].f.m[0][1] < 0); /* a leaflet to each side */
}

TEST(a_system_far_from_its_origin_is_adjusted_as_well)
{
    static System truth;
    system_copy(
        &truth,
        system_from(".5037 .1123 -.2241 .4876 1000 -700 1 / .4412 -.3054 .2017 .5233 1001 -700 1"));
    /* Move the second map's fixed point next to the first one's. */
    Point fixed;
    assert_true(affine_fixed_point(&truth.maps[0].f, &fixed));
    Affine *second = &truth.maps[1].f;
    const Point image = affine_apply(second, fixed);
    second->t[0] += fixed.v[0] - image.v[0] + 1;
    second->t[1] += fixed.v[1] - image.v[1];

    Figure figure = raster_whole(&truth, 150);
    const FigurePlace place = raster_fit(&truth, 150);
    const SearchOptions options = with_effort(0.01);
    run_to_end(search_open_from(&figure, &truth, place, &options, &(Error){0}));
    figure_free(&figure);
    assert_between(raster_score_answer(&truth, 150, &answers[0].system, place), 0.95, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_systems_are_recovered),
        cmocka_unit_test(the_number_of_threads_does_not_change_the_answer),
        cmocka_unit_test(too_few_maps_are_called_a_bad_match),
        cmocka_unit_test(a_stopped_search_keeps_its_answer),
        cmocka_unit_test(adjusting_keeps_the_maps_in_their_order_with_their_labels),
        cmocka_unit_test(systems_that_cannot_be_adjusted_are_refused),
        cmocka_unit_test(the_triangle_comes_out_upright_and_tidy_whatever_the_pen),
        cmocka_unit_test(the_fern_comes_out_with_its_stem),
        cmocka_unit_test(a_solid_oval_is_filled),
        cmocka_unit_test(a_leaf_with_few_leaflets_gets_a_copy_for_each),
        cmocka_unit_test(a_frond_comes_out_as_a_fern),
        cmocka_unit_test(a_system_far_from_its_origin_is_adjusted_as_well),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
