/* Pictures and films that one-shot commands print on a terminal. */
#include "check.h"
#include "graphics.h"
#include "terminal.h"

#define VIEW "--center 0,5 --span 11 -n 1e6"

/* Holds the pixels from that cell on to a PNG export. Cells are 10x20 pixels. */
static void expect_export_at(int column, int row, int columns, int rows)
{
    const int width = 10 * columns, height = 20 * rows;
    assert_int_equal(run("$FROND " VIEW " -s %dx%d -o want.png", width, height).status, 0);
    const Bitmap wanted = bitmap_of_png("want.png"), screen = graphics_picture(800, 480);
    Bitmap shown = screen; /* with the same length of row, but starting at that cell */
    shown.rgb += (ptrdiff_t)3 * (20 * row * screen.width + 10 * column);
    assert_between(bitmap_distance(&shown, &wanted), 0, 1.5);
    free(wanted.rgb);
    free(screen.rgb);
}

static void expect_text_at(const char *text, int column, int row)
{
    int x, y;
    term_expect(text);
    assert_true(term_find(text, &x, &y));
    assert_int_equal(x, column);
    assert_int_equal(y, row);
}

TEST(a_sharp_picture_is_printed_at_the_cursor_and_erases_nothing)
{
    static const Setup TERMINALS[] = {
        {SIXEL_TERMINAL}, {KITTY_TERMINAL}, {.pauses = true, .identity = "\033[>65;6800;1c"}};
    for (int i = 0; i < COUNT(TERMINALS); i++) {
        term_open(TERMINALS[i], "printf '\\033[20Hfooter\\033[3Hlabel: '; $FROND " VIEW
                                " --sharp -s 20x8 -o -; printf '\\033[23Hend'");
        term_expect("end");
        expect_text_at("label:", 0, 2);
        expect_text_at("footer", 0, 19);
        if (TERMINALS[i].cell_width) {
            expect_export_at(7, 2, 20, 8);
        } else {
            assert_int_equal(term_seen(6, 9).bg, -1);
            assert_int_equal(term_seen(7, 9).bg, SEEN_DIRECT | 0x070c0a);
        }
    }
}

TEST(a_sixel_is_tiled_to_the_terminals_largest_size)
{
    Setup small = {SIXEL_TERMINAL};
    small.attributes = "\033[?2;0;400;400S\033[?62;4c";
    term_open(small, "printf 'ab'; $FROND " VIEW " --sharp -o -; printf below");
    expect_text_at("below", 0, 23);
    assert_int_equal(term_images(), 4);
    expect_export_at(2, 0, 78, 23);
}

TEST(a_second_film_in_kitty_leaves_the_first)
{
    term_open(
        (Setup){KITTY_TERMINAL},
        "for i in 1 2; do $FROND --animate grow --frames 2 --sharp -s 20x5; done; echo below");
    expect_text_at("below", 0, 10);
    assert_int_equal(graphics_kitty_images(), 2);
}

TEST(ctrl_z_leaves_a_film_with_the_prompt_below_it)
{
    term_open((Setup){.pauses = true}, "PS1='ready> ' exec sh -i");
    term_send("$FROND --animate dive --frames 9999 -s 40x10\r");
    for (int tick = 0; term_seen(0, 10).bg != 16; tick++) {
        require(tick < 10000, "no frame came");
        term_run(0.005);
    }
    size_t before, size;
    term_received(&before);
    term_send("\032");
    term_expect("Stopped");
    term_settle();
    assert_contains(term_received(&size) + before, "\033\\\033[m\0338\033[10B");
    expect_text_at("[1]", 0, 11);
    term_expect_restored();
    term_send("fg\r");
    for (int tick = 0; term_seen(0, 22).bg != 16; tick++) {
        require(tick < 10000, "the film did not go on");
        term_run(0.005);
    }
    term_expect("Stopped");
    term_type("\003");
    term_expect_restored();
}

TEST(kitty_pixels_are_refused_under_tmux)
{
    static const char *const COMMANDS[] = {"TERM=tmux-256color exec $FROND --pixels kitty",
                                           "TMUX=socket,1,0 exec $FROND -f kitty"};
    for (int i = 0; i < COUNT(COMMANDS); i++) {
        term_open((Setup){0}, "%s", COMMANDS[i]);
        assert_int_equal(term_wait(), 2);
        assert_contains(term_screen(), "tmux does not pass kitty's images on");
    }
    assert_int_equal(run("TERM=tmux $FROND --pixels kitty -s 9x9 -o a.kitty").status, 0);
}

TEST(a_low_or_wide_sixel_shows_all_that_fits)
{
    size_t size;
    term_open((Setup){SIXEL_TERMINAL}, "$FROND " VIEW " -f sixel -s 100x20; printf below");
    expect_text_at("below", 0, 1);
    assert_contains(term_received(&size), "\"1;1;100;20#");
    term_open((Setup){SIXEL_TERMINAL}, "$FROND " VIEW " -f sixel -s 1800x60; printf below");
    expect_text_at("below", 0, 3);
    assert_int_equal(term_images(), 1);
    assert_contains(term_received(&size), "\"1;1;800;60#");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        AT_TERMINAL(a_sharp_picture_is_printed_at_the_cursor_and_erases_nothing),
        AT_TERMINAL(a_sixel_is_tiled_to_the_terminals_largest_size),
        AT_TERMINAL(a_second_film_in_kitty_leaves_the_first),
        AT_TERMINAL(ctrl_z_leaves_a_film_with_the_prompt_below_it),
        AT_TERMINAL(kitty_pixels_are_refused_under_tmux),
        AT_TERMINAL(a_low_or_wide_sixel_shows_all_that_fits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
