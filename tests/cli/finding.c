/* One-shot commands that find the maps for a picture. tests/find holds the search itself to its
 * results; these tests follow a picture from the command line to each kind of output. */
#include <signal.h>

#include "check.h"
#include "formats/read/collection.h"
#include "terminal.h"

/* A GIF holds no system, so frond must search it. */
#define MAKE_TRIANGLE "$FROND sierpinski -s 128x128 -o triangle.gif"
#define QUICKLY "--effort 0.01 --maps 3"

static Run expect(const char *arguments, int status, const char *message)
{
    const Run result = run("$FROND %s", arguments);
    require(result.status == status && strstr(result.err, message), "frond %s: exit %d, %s",
            arguments, result.status, result.err);
    return result;
}

static void prepare(const char *command)
{
    const Run result = run("%s", command);
    require(result.status == 0, "%s: %s", command, result.err);
}

/* The system lasts until the next call. */
static const System *system_in(const char *path)
{
    static Document document;
    Collection collection;
    Error error;
    require(collection_open(&collection, path, &error), "%s: %s", path, error.text);
    require(collection_read(&collection, 0, &document, &error), "%s: %s", path, error.text);
    collection_free(&collection);
    return &document.system;
}

static void expect_three_upright_halves(const System *system)
{
    assert_int_equal(system->count, 3);
    const double half[] = {0.5, 0, 0, 0.5};
    for (int i = 0; i < system->count; i++)
        for (int column = 0; column < COUNT(half); column++)
            assert_near(map_get(&system->maps[i], 2, column), half[column], 0);
}

TEST(a_picture_gives_its_maps_under_its_own_name)
{
    prepare(MAKE_TRIANGLE);
    const Run result = expect("triangle.gif --effort 0.01 -f ifs >found.ifs", 0,
                              "frond: triangle.gif: found 3 maps, a");
    assert_lacks(result.err, "warning");
    assert_string_equal(system_in("found.ifs")->head.name, "triangle");
    expect_three_upright_halves(system_in("found.ifs"));
}

TEST(threads_and_pipes_make_no_difference)
{
    prepare(MAKE_TRIANGLE " && cp triangle.gif picture.gif");
    prepare("$FROND picture.gif " QUICKLY " --threads 1 -f ifs >one && cat picture.gif | "
            "$FROND - " QUICKLY " --threads 3 -f ifs | cmp - one");
}

TEST(a_still_a_film_and_a_report_show_the_maps_and_not_the_picture)
{
    static const char *const OUTPUTS[] = {
        "-f png -s 30x30 -n 1e4 --palette ember --color-by 2",
        "--animate morph --to koch --frames 2 -f y4m -s 20x20 -n 1e4",
        "--info",
    };
    prepare(MAKE_TRIANGLE " && $FROND triangle.gif " QUICKLY " -o found.ifs");
    for (int i = 0; i < COUNT(OUTPUTS); i++) {
        const Run result = run("$FROND found.ifs %s >wanted && $FROND triangle.gif " QUICKLY
                               " %s >got && cmp wanted got",
                               OUTPUTS[i], OUTPUTS[i]);
        require(result.status == 0, "%s: %s%s", OUTPUTS[i], result.out, result.err);
        assert_contains(result.err, " match (");
    }
}

TEST(tracing_adjusts_the_maps_and_keeps_the_rest)
{
    prepare(MAKE_TRIANGLE);
    write_file("rough.ifs", "rough { ; my note\n .46 0 0 .48 0 0 1 ; left\n"
                            " .54 .02 0 .52 .48 0 1 ; right\n .5 0 .03 .46 .25 .45 1 ; top\n}\n");
    const Run result = expect("rough.ifs --trace - --effort 0.01 --maps 2 -o fit.ifs <triangle.gif",
                              0, "frond: standard input: adjusted 3 maps, a");
    assert_contains(result.err, "--maps is ignored");
    const System *system = system_in("fit.ifs");
    expect_three_upright_halves(system);
    assert_string_equal(system->head.name, "rough");
    assert_string_equal(system->head.note, "my note");
    assert_string_equal(system->maps[2].label, "top");
}

TEST(a_poor_match_is_written_with_a_warning_and_advice)
{
    /* Two maps cannot make small, scattered dots. */
    write_file("dust.ifs", "dust {\n.2 0 0 .2 0 0 1\n.2 0 0 .2 1 .1 1\n.2 0 0 .2 .1 1 1\n"
                           ".2 0 0 .2 .9 .8 1\n.2 0 0 .2 .4 .5 1\n.2 0 0 .2 .5 1.2 1\n}\n");
    prepare("$FROND dust.ifs -s 128x128 -o dust.gif");
    const Run result = expect("dust.gif --maps 2 --effort 0.01 -f ifs", 0,
                              "dust.gif: warning: found 2 maps, a poor match");
    assert_contains(result.err, "does not look like the picture; try --crop");
    assert_contains(result.err, "more --maps");
    assert_contains(result.out, "dust {");
}

TEST(what_cannot_be_searched_is_refused_with_the_reason)
{
    prepare(MAKE_TRIANGLE);
    write_file("point.ifs", "point {\n.5 0 0 .5 0 0 1\n.4 0 0 .4 0 0 1\n}\n");
    write_file("wild.ifs", "wild {\n2 0 0 2 0 0 1\n2 0 0 2 1 0 1\n}\n");
    expect("triangle.gif --crop 0,0,20,20 -o a.ifs", 1, "frond: triangle.gif: no shape");
    expect("point.ifs --trace triangle.gif -o a.ifs", 1, "only a point");
    expect("wild.ifs --trace triangle.gif -o a.ifs", 1, "cannot be fitted");
    expect("triangle.gif --animate turn -o a.gif", 2, "only a 3D system");
    expect("triangle.gif " QUICKLY " --color-by 4 -o a.png", 2, "no map 4");
    assert_string_equal(run("ls | grep '^a\\.'").out, "");
}

TEST(options_for_tables_get_a_warning)
{
    prepare(MAKE_TRIANGLE);
    /* The crop holds no shape, which spares the test a search. */
    const Run result = expect("triangle.gif --crop 0,0,20,20 -f ifs -e x --columns a,b,c,d,e,f", 1,
                              "--entry is ignored");
    assert_contains(result.err, "--columns is ignored");
}

TEST(the_picture_is_never_overwritten)
{
    static const char *const CASES[] = {
        "bare.png -o bare.png",
        "bare.png -o link.png",
        "- -o bare.png <bare.png",
        "bare.png -f ifs -o bare.png",
        "triangle.gif -o triangle.gif",
        "sierpinski --trace bare.png -o ./bare.png",
        "sierpinski --trace own.png -o own.png",
        "own.png --trace own.png -o own.png",
        "0.png --animate stages --stage 1 -s 9x9 -o %d.png",
    };
    /* With another keyword, libpng finds the text chunk damaged and drops it. */
    prepare(MAKE_TRIANGLE
            " && $FROND sierpinski -s 128x128 -o own.png && "
            "LC_ALL=C sed 's/tEXtfrond/tEXtother/' own.png >bare.png && cp bare.png 0.png && "
            "ln -s bare.png link.png && cksum *.png *.gif >before");
    for (int i = 0; i < COUNT(CASES); i++) {
        const Run result = run("$FROND --effort 0.01 %s", CASES[i]);
        require(result.status == 1 && strstr(result.err, "choose another name"), "%s: exit %d, %s",
                CASES[i], result.status, result.err);
        prepare("cksum *.png *.gif | cmp - before");
    }
    /* The refusal comes before the search, and not after a long wait. */
    assert_lacks(expect("bare.png -o bare.png", 1, "would destroy it").err, "match");
}

TEST(a_long_search_shows_progress_and_ctrl_c_cancels_it)
{
    prepare("$FROND maple -s 128x128 -o maple.gif");
    /* term_open waits for the terminal to be still, so the search must start afterwards. */
    term_open((Setup){0},
              "echo ready; read line; exec $FROND maple.gif --maps 2 --effort 1000 -o maple.ifs");
    term_send("\n");
    term_expect("Ctrl-C cancels");
    term_send("\003");
    assert_int_equal(term_wait(), 128 + SIGINT);
    assert_lacks(term_screen(), "cancels");
    assert_string_equal(run("ls -A | grep -e frond -e ifs").out, "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SANDBOXED(a_picture_gives_its_maps_under_its_own_name),
        SANDBOXED(threads_and_pipes_make_no_difference),
        SANDBOXED(a_still_a_film_and_a_report_show_the_maps_and_not_the_picture),
        SANDBOXED(tracing_adjusts_the_maps_and_keeps_the_rest),
        SANDBOXED(a_poor_match_is_written_with_a_warning_and_advice),
        SANDBOXED(what_cannot_be_searched_is_refused_with_the_reason),
        SANDBOXED(options_for_tables_get_a_warning),
        SANDBOXED(the_picture_is_never_overwritten),
        AT_TERMINAL(a_long_search_shows_progress_and_ctrl_c_cancels_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
