/* Stories of exploring and editing, told to the real program. */
#include "check.h"
#include "terminal.h"

/* At 80x24 the picture takes at least this much. */
static uint64_t picture(void)
{
    return term_picture(26, 22);
}

/* The options for the present place, from the info page. They last until the next call. */
static const char *place(void)
{
    static char text[2000];
    term_type("i");
    char *out = text;
    for (const char *at = strstr(term_screen(), "--center"); at && strncmp(at, "\n \n", 3) != 0;
         at++)
        if (*at != '\n')
            *out++ = *at;
    *out = '\0';
    term_type("q");
    return text;
}

static void expect_place(double x, double y, double span)
{
    char *at = (char *)place();
    assert_near(strtod(at + strlen("--center="), &at), x, span / 200);
    assert_near(strtod(at + 1, &at), y, span / 200);
    assert_near(strtod(at + strlen(" --span="), NULL), span, span / 200);
}

TEST(it_opens_on_the_whole_fern_and_its_table_then_idles)
{
    term_frond("");
    term_expect("a b c d e f p");
    term_expect("1 0 0 0 0.16 0 0 0.01");
    term_expect("4 -0.15 0.28 0.26 0.24 0 0.44 0.07");
    term_expect("map 1: stem");
    term_expect("x' = a x + b y + e");
    term_expect("fern zoom 1x");
    term_expect("q quit");
    assert_between(term_lit(34, 22), 200, 330);
    size_t before, after;
    term_received(&before);
    const double cpu = term_cpu_seconds();
    term_run(0.6);
    term_received(&after);
    assert_int_equal(after, before);
    assert_near(term_cpu_seconds(), cpu, 0.005);
    term_type("q");
    assert_int_equal(term_wait(), 0);
    term_expect_restored();
}

TEST(the_screen_is_what_the_ansi_format_prints)
{
    term_open((Setup){.rows = 23}, "$FROND -f ansi -s 80x22 --zoom 5");
    const uint64_t printed = term_picture(80, 22);
    term_frond("--zoom 5");
    term_type("t");
    term_type("p");
    term_type("P");
    assert_int_equal(term_picture(80, 22), printed);
    for (const char *key = "jjkk?jjkq"; *key; key++) /* curses does some of these by scrolling */
        term_type((const char[]){*key, '\0'});
    const uint64_t patched = term_picture(80, 24);
    term_type("\f");
    assert_int_equal(term_picture(80, 24), patched);
    term_type("q");
    assert_int_equal(term_wait(), 0);
    term_expect_restored();
}

TEST(typing_changes_the_plant_and_undo_brings_it_back)
{
    term_frond("");
    const uint64_t fern = picture();
    term_type(DOWN RIGHT "0.1\r");
    term_expect("2 0.85 0.1 -0.04");
    term_expect("fern*");
    term_expect("b: leans the top");
    const uint64_t bent = picture();
    assert_int_not_equal(bent, fern);
    term_type("u");
    term_expect("fern zoom");
    assert_int_equal(picture(), fern);
    term_type("\022");
    assert_int_equal(picture(), bent);
    term_type("q");
    term_expect("lose your unsaved edits?");
    term_type("n");
    term_type("R");
    assert_int_equal(picture(), fern);
    term_type("uqy");
    assert_int_equal(term_wait(), 0);
}

TEST(values_are_edited_in_place_or_refused_with_the_reason)
{
    term_frond("");
    term_type("1/3\r");
    term_expect("1 0.333 0 0");
    term_type("j\r" LEFT "\1777\r");
    term_expect("2 0.75 0.04");
    term_type("1e\r");
    term_expect("not a number");
    term_type(ESC);
    term_expect("2 0.75 0.04");
    term_type("llllll-1\r");
    term_expect("a weight cannot be negative");
}

TEST(a_comma_is_a_decimal_mark_wherever_it_stands)
{
    term_frond("");
    term_type(",2\t0,3\t-,1\t");
    term_paste(",4");
    term_type("\r");
    term_expect("1 0.2 0.3 -0.1 0.4 0");
}

TEST(a_key_soon_after_esc_is_not_lost_nor_is_the_esc)
{
    for (int slow = 0; slow < 2; slow++) {
        term_open((Setup){.round_trip = 0.3 * slow}, "exec $FROND");
        term_type("0.7");
        term_send(ESC);
        term_run(slow ? 0.2 : 0.05);
        term_type("j");
        term_expect("map 2");
        term_expect("1 0 0 0 0.16");
    }
    for (const char *key = "]PX_^"; *key; key++) {
        term_frond("");
        term_type((const char[]){'\033', *key, 'j', 'j', '\0'});
        term_expect("map 3");
    }
}

TEST(nudges_come_back_exactly_and_the_view_holds_still)
{
    term_frond("");
    const uint64_t fern = picture();
    term_type("jj]");
    term_expect("3 0.21 -0.26");
    expect_place(0.2369, 4.9991, 10.398);
    term_type("{]");
    term_expect("3 0.211 -0.26");
    term_type("[}\033[6~kll");
    term_repeat("]", 10);
    term_repeat("[", 10);
    term_expect("fern zoom");
    assert_int_equal(picture(), fern);
}

TEST(the_view_follows_a_shape_that_grows)
{
    term_frond("");
    term_type("jlllll16\r");
    assert_between(term_lit(34, 22), 100, 330);
    assert_int_equal(term_lit(34, 1) > 6, false);
}

TEST(maps_come_and_go_and_shares_are_shown)
{
    term_frond("");
    term_type("jA");
    term_expect("3 0.85 0.04 -0.04 0.85 0 1.6 0.459");
    assert_lacks(term_screen(), "%");
    term_type("d");
    term_expect("2 0.85 0.04 -0.04 0.85 0 1.6 0.851");
    assert_lacks(term_screen(), "%");
    term_type("uu\033[Hllllll1\rhhhhhhjA"); /* weights that did not sum to 1 are left as they are */
    term_expect("3 0.85 0.04 -0.04 0.85 0 1.6 0.85 29.9");
    term_type("w");
    assert_lacks(term_screen(), "%");
    term_type("da");
    term_expect("map 4 shrinks to 0.4");
    term_repeat("a", 20);
    term_expect("map 24 of 25");
    term_type("\033[H");
    term_expect("1 0 0 0 0.16");
    term_repeat("d", 30);
    term_expect("at least one map");
    term_repeat("u", 60);
    term_expect("fern zoom");
}

TEST(a_map_that_stretches_is_flagged_and_divergence_explained)
{
    term_frond("");
    term_type("j1.5\r");
    term_expect("!2 1.5");
    term_expect("map 2 does not contract");
    term_type("lll1.5\r");
    term_expect("diverges: map 2");
    term_type("zxZguu" ESC);
    assert_between(term_lit(34, 22), 200, 330);
}

TEST(zooming_out_retraces_the_way_in)
{
    term_frond("");
    const uint64_t whole = picture();
    term_type("z");
    term_expect("zoom 1.9x");
    term_repeat("z", 9);
    const uint64_t tenth = picture();
    term_repeat("z", 150);
    term_expect("zoom 3.99e44x");
    assert_between(term_lit(34, 22), 100, 748);
    term_repeat("x", 150);
    assert_int_equal(picture(), tenth);
    term_repeat("x", 10);
    assert_int_equal(picture(), whole);
}

TEST(the_shown_place_reproduces_a_deep_view)
{
    char options[2000];
    term_frond("");
    term_repeat("z", 200);
    const uint64_t deep = picture();
    snprintf(options, sizeof options, "%s", place());
    term_frond(options);
    assert_int_equal(picture(), deep);
}

TEST(an_edit_while_deep_keeps_the_plant_in_view)
{
    term_frond("");
    term_repeat("z", 60);
    const uint64_t deep = picture();
    term_type("jl]");
    assert_between(term_lit(34, 22), 100, 748);
    assert_int_not_equal(picture(), deep);
    term_type("u");
    assert_int_equal(picture(), deep);
    term_type("kA"); /* which renumbers the maps of the view's address, and changes every weight */
    assert_lacks(term_screen(), "zoom 1x");
    assert_between(term_lit(34, 22), 100, 748);
    term_type("u");
    assert_int_equal(picture(), deep);
    term_type("kkjd");
    term_expect("zoom 1x that part no longer exists");
}

TEST(an_empty_view_names_the_way_back)
{
    term_frond("");
    term_type("\t");
    term_repeat(LEFT, 12);
    term_expect("Nothing here. Press x to zoom");
    term_type("r");
    assert_lacks(term_screen(), "Nothing here");
}

TEST(a_dive_goes_on_until_any_key)
{
    term_frond("");
    term_send("Z");
    term_expect("stops the dive");
    while (strtod(strstr(term_screen(), "zoom ") + 5, NULL) < 8)
        term_run(0.02);
    term_type("q");
    term_expect("q quit");
    assert_between(term_lit(34, 22), 100, 748);
}

TEST(long_work_yields_to_a_key)
{
    term_open((Setup){0}, "printf .; read go; exec $FROND -n 1e13");
    term_send("\r");
    term_expect("refining");
    term_send("j");
    term_expect("map 2");
    term_send("q");
    assert_int_equal(term_wait(), 0);
}

TEST(the_mouse_zooms_pans_selects_and_nudges)
{
    int x, y;
    term_frond("--center 0,5 --span 11");
    term_type("t");
    term_click(1, 43, 6); /* a cell is 0.25 wide and 0.5 high */
    expect_place(0.875, 7.25, 11 / 1.9);
    term_click(3, 0, 0);
    expect_place(0, 5, 11);
    term_type("\033[<0;10;10M\033[<32;14;12M\033[<0;14;12m");
    expect_place(-1, 6, 11);
    term_wheel(1, 43, 6);
    expect_place(-0.125 - 0.875 / 1.9, 8.25 - 2.25 / 1.9, 11 / 1.9);
    term_type("t");
    assert_true(term_find("0.23", &x, &y));
    term_click(1, x, y);
    term_expect("map 3");
    term_wheel(-1, x, y);
    term_expect("-0.26 0.22 0.22");
}

TEST(the_layout_follows_the_window)
{
    int x, y;
    term_frond("");
    const uint64_t small = picture();
    term_resize(200, 50);
    assert_true(term_find("0.07  largest right leaflet", &x, &y) && x > 160 && y < 10);
    assert_between(term_lit(130, 48), 900, 1500);
    term_resize(60, 60);
    assert_true(term_find("-0.15", &x, &y) && x < 10 && y > 50);
    term_resize(80, 24);
    assert_int_equal(picture(), small);
    term_type("t");
    assert_lacks(term_screen(), "0.85");
}

TEST(the_picker_filters_and_previews)
{
    term_frond("");
    term_type("n");
    const uint64_t fern = picture();
    term_type("carp");
    term_expect("carpet the Sierpinski carpet");
    assert_lacks(term_screen(), "bracken");
    assert_int_not_equal(picture(), fern);
    term_type("\r");
    term_expect("carpet zoom 1x");
    term_type("u");
    term_expect("fern zoom 1x");
}

TEST(julia_is_edited_and_its_limit_rises_with_depth)
{
    term_frond("julia");
    const uint64_t before = picture();
    term_type("]ll]");
    term_expect("-0.72 0.19 170");
    assert_int_not_equal(picture(), before);
    term_type("uu");
    assert_int_equal(picture(), before);
    term_repeat("z", 400);
    term_expect("zoom 3.17e111x");
    term_expect("-0.73 0.19 160"); /* it has been set */
    term_frond("julia");
    term_repeat("z", 400);
    term_expect("zoom 3.17e111x");
    assert_between(term_lit(40, 22), 100, 800);
    term_type("sdeep\r");
    term_expect("saved deep.ifs");
    assert_between(strtod(run("sed -n 's/.*iterations //p' deep.ifs").out, NULL), 500, 5000);
    assert_int_equal(run("$FROND deep.ifs -f text | grep -q '  [^ ]'").status, 0);
}

TEST(cantor_never_runs_out_of_levels)
{
    term_frond("cantor");
    term_expect("levels 0-9");
    term_repeat("z", 400);
    term_expect("levels 233-242");
    assert_between(term_lit(40, 22), 20, 880);
}

TEST(a_solid_turns_and_its_table_scrolls)
{
    term_frond("fern-3d --turn 0,0");
    const uint64_t front = picture();
    assert_lacks(term_screen(), "0.07");
    term_type("LLLK");
    term_expect("turned 15,-5");
    assert_int_not_equal(picture(), front);
    term_repeat("l", 12);
    term_expect("1.3 0 0.07");
}

TEST(colours_and_highlights_tie_rows_to_parts)
{
    int x, y;
    term_frond("");
    term_type("c");
    assert_true(term_find("~3   0.2", &x, &y));
    const int swatch = term_seen(x, y).fg;
    int matches = 0;
    for (int i = 0; i < 34 * 22; i++) {
        const Seen seen = term_seen(i % 34, i / 34);
        matches += seen.glyph != ' ' && (seen.fg == swatch || seen.bg == swatch);
        assert_false(seen.bg == swatch && i % 34 > 16); /* map 3 is the left leaflet */
    }
    assert_true(matches > 0);
    term_type("v");
    const uint64_t stem = picture();
    term_type("j");
    assert_int_not_equal(picture(), stem);
}

TEST(growth_pauses_steps_and_stops_at_a_count)
{
    term_frond("");
    term_type("g ");
    term_expect("1 point, paused");
    term_type(">>");
    term_expect("100 points");
    const int sparse = term_lit(34, 22);
    term_type(">>>");
    term_expect("3,000 points");
    term_send("#10,000\r");
    term_expect("10,000 points, paused");
    assert_true(term_lit(34, 22) > 2 * sparse);
    term_type("b>>");
    term_expect("stage 2");
    term_type("b");
    assert_lacks(term_screen(), "stage");
}

TEST(the_second_form_edits_the_same_maps)
{
    term_frond("dragon");
    term_type("f");
    term_expect("1 0.707 0.707 45 0 0 0 0.5");
    term_expect("dragon zoom");
    term_type("0.5\t0.5\t90\rf");
    term_expect("1 0 -0.5 0.5 0 0 0 0.5");
    term_type("uuum");
    term_expect("dragon* zoom");
    term_type("u");
    term_expect("dragon zoom");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        AT_TERMINAL(it_opens_on_the_whole_fern_and_its_table_then_idles),
        AT_TERMINAL(the_screen_is_what_the_ansi_format_prints),
        AT_TERMINAL(typing_changes_the_plant_and_undo_brings_it_back),
        AT_TERMINAL(values_are_edited_in_place_or_refused_with_the_reason),
        AT_TERMINAL(a_comma_is_a_decimal_mark_wherever_it_stands),
        AT_TERMINAL(a_key_soon_after_esc_is_not_lost_nor_is_the_esc),
        AT_TERMINAL(nudges_come_back_exactly_and_the_view_holds_still),
        AT_TERMINAL(the_view_follows_a_shape_that_grows),
        AT_TERMINAL(maps_come_and_go_and_shares_are_shown),
        AT_TERMINAL(a_map_that_stretches_is_flagged_and_divergence_explained),
        AT_TERMINAL(zooming_out_retraces_the_way_in),
        AT_TERMINAL(the_shown_place_reproduces_a_deep_view),
        AT_TERMINAL(an_edit_while_deep_keeps_the_plant_in_view),
        AT_TERMINAL(an_empty_view_names_the_way_back),
        AT_TERMINAL(a_dive_goes_on_until_any_key),
        AT_TERMINAL(long_work_yields_to_a_key),
        AT_TERMINAL(the_mouse_zooms_pans_selects_and_nudges),
        AT_TERMINAL(the_layout_follows_the_window),
        AT_TERMINAL(the_picker_filters_and_previews),
        AT_TERMINAL(julia_is_edited_and_its_limit_rises_with_depth),
        AT_TERMINAL(cantor_never_runs_out_of_levels),
        AT_TERMINAL(a_solid_turns_and_its_table_scrolls),
        AT_TERMINAL(colours_and_highlights_tie_rows_to_parts),
        AT_TERMINAL(growth_pauses_steps_and_stops_at_a_count),
        AT_TERMINAL(the_second_form_edits_the_same_maps),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
