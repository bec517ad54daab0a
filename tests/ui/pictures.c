/* Stories of opening pictures, searching them and tracing them. */
#include "check.h"
#include "drawings.h"
#include "graphics.h"
#include "terminal.h"

#define QUICK " --effort 0.02"
#define ENDLESS " --effort 1000"

/* The size of the picture at 80x24, with the leaf behind it. */
enum { COLUMNS = 28, ROWS = 22 };

/* Whether a colour is a grey as bright as the ink of a backdrop. */
static bool is_grey(int colour)
{
    if (colour < SEEN_DIRECT)
        return colour >= 236 && colour <= 240;
    const int red = colour >> 16 & 0xff, green = colour >> 8 & 0xff;
    return red > 40 && abs(red - green) < 6;
}

/* Whether a cell shows the backdrop, as a grey background or as a colon. */
static bool shows_backdrop(int x, int y)
{
    const Seen seen = term_seen(x, y);
    return is_grey(seen.bg) || seen.glyph == ':';
}

static int backdrop_cells(void)
{
    int count = 0;
    for (int y = 0; y < ROWS; y++)
        for (int x = 0; x < COLUMNS; x++)
            count += shows_backdrop(x, y);
    return count;
}

static int grey_pixels(void)
{
    const Bitmap shown = graphics_picture(10 * COLUMNS, 20 * ROWS);
    int count = 0;
    for (int i = 0; i < shown.width * shown.height; i++) {
        const uint8_t *rgb = shown.rgb + (ptrdiff_t)3 * i;
        count += is_grey(SEEN_DIRECT | rgb[0] << 16 | rgb[1] << 8 | rgb[2]);
    }
    free(shown.rgb);
    return count;
}

/* Types keys while a search keeps the screen from becoming still. */
static void answered(const char *keys, const char *seen)
{
    term_send(keys);
    term_expect(seen);
}

/* Opens the leaf with an effort that is never spent, and waits for the first answer. */
static void search_endlessly(Setup setup)
{
    draw_leaf("leaf.jpg");
    term_open(setup, "exec $FROND" ENDLESS);
    answered("oleaf.jpg\r", " match (");
    term_expect("searching");
}

TEST(a_picture_becomes_its_maps)
{
    draw_triangle("triangle.png");
    term_frond("triangle.png --effort 0.1");
    term_expect("triangle* zoom 1x 3 maps, an exact match");
    term_expect("0.5 0 0 0.5");
    term_type("q");
    term_expect("lose your unsaved edits?");
    term_type("ns\r");
    term_expect("saved triangle.ifs");
    assert_contains(run("$FROND -i triangle.ifs").out, "1.585");
    term_type("q");
    assert_int_equal(term_wait(), 0);
    term_expect_restored();
}

TEST(the_picture_is_never_overwritten_or_exported)
{
    draw_leaf("fern.png");
    run("cp fern.png kept");
    term_frond("--trace fern.png");
    term_type("e\r");
    term_expect("would destroy it");
    term_type("\025with.png\r");
    term_expect("exported with.png");
    term_type("Swith.ifs\r");
    term_frond("");
    term_type("ewithout.png\r");
    term_type("Swithout.ifs\r");
    assert_int_equal(run("cmp with.png without.png && cmp with.ifs without.ifs").status, 0);

    term_frond(QUICK);
    term_type("ofern.png\r");
    term_type("e\r");
    term_expect("would destroy it");
    assert_int_equal(run("cmp fern.png kept").status, 0);
}

TEST(b_shows_the_picture_the_shape_and_nothing)
{
    term_frond("");
    term_type("B");
    term_expect("o opens a PNG, JPEG or GIF");
    term_type("F");
    term_expect("o opens a PNG, JPEG or GIF");

    draw_leaf("leaf.jpg");
    term_frond("blank --trace leaf.jpg");
    const uint64_t picture = term_picture(COLUMNS, ROWS);
    assert_true(shows_backdrop(COLUMNS / 2, ROWS / 2));
    assert_false(shows_backdrop(4, 4)); /* white paper is not shown */
    term_type("B");
    term_expect("the shape seen");
    assert_true(shows_backdrop(COLUMNS / 2, ROWS / 2));
    term_type("B");
    assert_int_equal(backdrop_cells(), 0);
    term_type("B");
    assert_int_equal(term_picture(COLUMNS, ROWS), picture);
}

TEST(the_picture_shows_in_every_display_mode)
{
    static const char *const STYLES[] = {"--glyphs quadrant", "--glyphs braille",
                                         "--glyphs ascii",    "--glyphs sextant",
                                         "--colors 24bit",    "--colors 24bit --glyphs sextant",
                                         "--colors 16",       "--colors 8",
                                         "--colors none",     "--colors none --glyphs ascii"};
    draw_leaf("leaf.jpg");
    for (int i = 0; i < COUNT(STYLES); i++) {
        term_open((Setup){0}, "exec $FROND blank --trace leaf.jpg %s", STYLES[i]);
        require(backdrop_cells() > 110 && backdrop_cells() < 240, "%s has %d cells:\n%s", STYLES[i],
                backdrop_cells(), term_screen());
    }
    term_open((Setup){.bytes_per_second = 32000, .round_trip = 0.15},
              "exec $FROND blank --trace leaf.jpg");
    assert_between(backdrop_cells(), 110, 240);

    const Setup sharp[] = {{KITTY_TERMINAL}, {SIXEL_TERMINAL}};
    for (int i = 0; i < COUNT(sharp); i++) {
        term_open(sharp[i], "exec $FROND blank --trace leaf.jpg --sharp");
        assert_between(grey_pixels(), 110 * 200, 240 * 200);
        term_type("BB");
        assert_int_equal(grey_pixels(), 0);
    }
}

TEST(the_picture_moves_with_the_view_and_fades_at_depth)
{
    draw_leaf("leaf.jpg");
    term_frond("sierpinski --trace leaf.jpg");
    const int whole = backdrop_cells();
    assert_true(whole > 20);
    term_type("\t");
    term_repeat(RIGHT, 8);
    assert_int_equal(backdrop_cells(), 0);
    term_type("r");
    assert_int_equal(backdrop_cells(), whole);
    term_repeat("z", 80);
    assert_int_equal(backdrop_cells(), 0);
    assert_true(term_lit(COLUMNS, ROWS) > 50);
    term_type("rnkoch\r");
    term_expect("koch zoom");
    assert_true(backdrop_cells() > whole);
}

TEST(a_dropped_picture_is_opened_however_its_path_is_written)
{
    draw_triangle("my drawing.png");
    char url[600];
    snprintf(url, sizeof url, "file://%s/my%%20drawing.png", getenv("HOME"));
    const char *const pastes[] = {"'my drawing.png' ", "./my\\ drawing.png", url};
    for (int i = 0; i < COUNT(pastes); i++) {
        term_frond(QUICK);
        term_paste(pastes[i]);
        term_expect(" match (");
        term_expect("drawing* zoom");
    }
    term_frond(QUICK);
    term_type("omy\t");
    term_expect("my drawing.png");
}

TEST(unsaved_edits_are_protected_and_undo_leads_back)
{
    draw_triangle("triangle.png");
    term_frond(QUICK);
    term_type("]");
    const uint64_t edited = term_picture(80, ROWS);
    term_type("otriangle.png\r");
    term_expect("Leave your unsaved edits to fern behind?");
    term_type("n");
    assert_int_equal(term_picture(80, ROWS), edited);
    term_type("otriangle.png\r");
    term_type("y");
    term_expect(" match (");
    const uint64_t found = term_picture(80, ROWS);
    term_type("u");
    assert_int_equal(term_picture(80, ROWS), edited);
    term_type("\022");
    assert_int_equal(term_picture(80, ROWS), found);
    term_expect(" match (");
}

TEST(a_picture_without_a_shape_is_refused_but_can_be_traced)
{
    draw_paper("paper.png");
    draw_leaf("leaf.png");
    run("head -c 200 leaf.png >cut.png");
    term_frond("");
    const uint64_t fern = term_picture(80, ROWS);
    term_type("opaper.png\r");
    term_expect("paper.png: ");
    term_expect("shape");
    assert_int_equal(term_picture(80, ROWS), fern);
    term_type("ocut.png\r");
    term_expect("cut.png: ");
    assert_int_equal(term_picture(80, ROWS), fern);

    term_frond("paper.png");
    assert_int_equal(term_wait(), 1);
    term_expect("frond: paper.png: ");
    term_expect_restored();

    term_frond("--trace paper.png");
    term_expect("paper.png: ");
    term_type("F");
    term_expect("shape");
    term_type("Da");
    term_expect("added map 5");
}

TEST(keys_are_answered_during_a_search_and_esc_keeps_the_best)
{
    const Setup links[] = {{0}, {.bytes_per_second = 32000, .round_trip = 0.15}};
    for (int i = 0; i < COUNT(links); i++) {
        search_endlessly(links[i]);
        answered("B", "the shape seen");
        answered("z", "zoom 1.9x");
        answered("?", "show the whole shape");
        answered("q", "searching");
        answered(ESC, "s save");
        term_settle(); /* which fails if the search goes on */
        term_expect(" match (");
        term_type("u");
        term_expect("fern zoom 1x");
    }
}

/* The column in which the table begins. */
static int panel_column(void)
{
    int x, y;
    assert_true(term_find("map 1 ", &x, &y));
    return x;
}

TEST(the_picture_keeps_its_width_from_the_first_answer_to_the_last)
{
    search_endlessly((Setup){0});
    const int column = panel_column();
    answered(ESC, "s save");
    term_settle();
    assert_int_equal(panel_column(), column);
    term_type("0.123456789\r");
    term_expect("1 0.123");
    assert_int_equal(panel_column(), column);
}

TEST(a_command_stops_the_search_and_then_acts)
{
    search_endlessly((Setup){0});
    answered("s\r", "saved leaf.ifs");
    term_settle();
    term_expect("leaf zoom");

    search_endlessly((Setup){0});
    answered("M", "answer 1 of");

    search_endlessly((Setup){0});
    term_send("\003");
    assert_int_equal(term_wait(), 128 + 2);
    term_frond("--resume");
    term_expect("leaf* zoom");
}

TEST(another_answer_can_be_taken_even_after_edits)
{
    draw_leaf("leaf.jpg");
    term_frond("leaf.jpg" QUICK);
    term_expect("M answers");
    term_type("]");
    const uint64_t edited = term_picture(80, ROWS);
    term_type("M");
    term_expect("answer 1 of");
    term_type(RIGHT);
    term_expect("answer 2 of");
    term_type("\r");
    term_expect("taken");
    term_type("M");
    term_expect("answer 2 of");
    term_type("M");
    term_expect("variations, strength");
    term_type("qu");
    assert_int_equal(term_picture(80, ROWS), edited);
}

TEST(f_fits_the_maps_in_one_step)
{
    draw_triangle("triangle.png");
    write_file("near.txt", ".46 0 0 .5 0 0\n.5 0 0 .53 .5 0\n.5 .04 0 .5 0 .5\n");
    term_frond("near.txt --trace triangle.png --effort 0.1");
    term_expect("0.46");
    const uint64_t before = term_picture(80, ROWS);
    term_type("F");
    term_expect("3 maps, an exact match");
    assert_lacks(term_screen(), "0.46");
    term_type("u");
    assert_int_equal(term_picture(80, ROWS), before);
    term_type("u");
    term_expect("nothing to undo");

    term_frond("blank --trace triangle.png --effort 0.1");
    term_type("F");
    term_expect("triangle* zoom 1x 3 maps");
    term_type("u");
    term_expect("blank zoom");
    assert_true(backdrop_cells() > 10);

    term_frond("pyramid --trace triangle.png");
    term_type("F");
    term_expect("2D");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        AT_TERMINAL(a_picture_becomes_its_maps),
        AT_TERMINAL(the_picture_is_never_overwritten_or_exported),
        AT_TERMINAL(b_shows_the_picture_the_shape_and_nothing),
        AT_TERMINAL(the_picture_shows_in_every_display_mode),
        AT_TERMINAL(the_picture_moves_with_the_view_and_fades_at_depth),
        AT_TERMINAL(a_dropped_picture_is_opened_however_its_path_is_written),
        AT_TERMINAL(unsaved_edits_are_protected_and_undo_leads_back),
        AT_TERMINAL(a_picture_without_a_shape_is_refused_but_can_be_traced),
        AT_TERMINAL(keys_are_answered_during_a_search_and_esc_keeps_the_best),
        AT_TERMINAL(the_picture_keeps_its_width_from_the_first_answer_to_the_last),
        AT_TERMINAL(a_command_stops_the_search_and_then_acts),
        AT_TERMINAL(another_answer_can_be_taken_even_after_edits),
        AT_TERMINAL(f_fits_the_maps_in_one_step),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
