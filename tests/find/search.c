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
        {"pyramid", "flat system"},
        {"julia", "flat system"},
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

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_systems_are_recovered),
        cmocka_unit_test(the_number_of_threads_does_not_change_the_answer),
        cmocka_unit_test(too_few_maps_are_called_a_bad_match),
        cmocka_unit_test(a_stopped_search_keeps_its_answer),
        cmocka_unit_test(adjusting_keeps_the_maps_in_their_order_with_their_labels),
        cmocka_unit_test(systems_that_cannot_be_adjusted_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
