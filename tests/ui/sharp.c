/* Stories of the sharp picture. What the terminal shows is decoded and held against an export. */
#include "check.h"
#include "graphics.h"
#include "terminal.h"

#define VIEW "--center 0,5 --span 11 -n 2e6"

/* The answers of tmux 3.5a with sixel support. */
#define SIXEL_TMUX                                                                                 \
    .cell_width = 10, .cell_height = 20, .identity = "\033[>84;0;0c",                              \
    .attributes = "\033[?1;2;4c", .pauses = true

static const Setup TERMINALS[] = {{KITTY_TERMINAL}, {SIXEL_TERMINAL}};

/* At 80x24 the fern's pane has 34x22 cells. */
static double distance_from_export(const char *options, int width, int height)
{
    assert_int_equal(run("$FROND " VIEW " %s -s %dx%d -o want.png", options, width, height).status,
                     0);
    const Bitmap wanted = bitmap_of_png("want.png"), shown = graphics_picture(width, height);
    const double distance = bitmap_distance(&shown, &wanted);
    free(wanted.rgb);
    free(shown.rgb);
    return distance;
}

/* A slip of one pixel makes a distance of more than 3. */
#define expect_export(options, width, height)                                                      \
    assert_between(distance_from_export(options, width, height), 0, 1.5)

static int count_pixels(int red, int green, int blue, int slack)
{
    const Bitmap shown = graphics_picture(800, 480);
    int count = 0;
    for (const uint8_t *at = shown.rgb; at < shown.rgb + sizeof(uint8_t[800 * 480][3]); at += 3)
        count += abs(at[0] - red) + abs(at[1] - green) + abs(at[2] - blue) <= slack;
    free(shown.rgb);
    return count;
}

static void expect_no_image(void)
{
    assert_int_equal(count_pixels(0, 0, 0, 0), 800 * 480);
}

static const char *received(void)
{
    size_t size;
    return term_received(&size);
}

TEST(one_key_shows_the_export_and_takes_it_away_again)
{
    for (int i = 0; i < COUNT(TERMINALS); i++) {
        term_open(TERMINALS[i], "exec $FROND " VIEW);
        term_expect("* sharp");
        const uint64_t usual = term_picture(80, 22);
        assert_lacks(received(), "\033_"); /* no control string goes unasked */
        assert_lacks(received(), "\033P");
        term_type("*");
        term_expect(i ? "sharp: sixel pixels" : "sharp: kitty pixels");
        expect_export("", 340, 440);
        term_type("cp");
        expect_export("--color-by map --palette ember", 340, 440);
        assert_in_range(graphics_kitty_images(), 0, 1);
        term_type("cP*");
        expect_no_image();
        assert_int_equal(term_picture(80, 22), usual);
    }
}

TEST(pixels_give_way_to_text_and_come_back)
{
    for (int i = 0; i < COUNT(TERMINALS); i++) {
        term_open(TERMINALS[i], "exec $FROND --sharp " VIEW);
        term_type("?");
        expect_no_image();
        term_type("qo");
        term_expect("Open:");
        expect_export("", 340, 440);
        term_type(ESC "jjv");
        assert_between(count_pixels(255, 215, 95, 6), 400, 1200); /* the outline */
        term_type("vncarp");
        assert_between(count_pixels(0, 0, 0, 0), 1, 800 * 480 - 300 * 440);
        assert_true(distance_from_export("", 340, 440) > 10);
        term_type(ESC "g >>>");
        assert_between(340 * 440 - count_pixels(7, 12, 10, 3), 800, 1000);
        term_type(ESC "\thhhhhhhhhhhhhh");
        term_expect("Nothing here");
        expect_no_image();
        term_type("q");
        assert_int_equal(term_wait(), 0);
        term_expect_restored();
    }
}

/* Curses would scroll whole lines, picture and all. */
TEST(a_scrolling_table_leaves_the_pixels_alone)
{
    run("for i in $(seq 30); do echo .2 0 0 .2 $((i %% 5 - 2)) $((i / 4)) 0.$((i + 10)); done "
        ">long.txt");
    term_open(TERMINALS[1], "exec $FROND long.txt --sharp " VIEW);
    const Bitmap before = graphics_picture(800, 480);
    const int images = term_images();
    term_repeat("j", 12);
    term_type("j");
    term_expect("map 14 of 30");
    const Bitmap after = graphics_picture(800, 480);
    assert_true(images > 0 && term_images() == images);
    assert_near(bitmap_distance(&before, &after), 0, 0);
    free(before.rgb);
    free(after.rgb);
}

TEST(pixels_follow_the_window_and_the_font_and_leave_with_a_pause)
{
    for (int i = 0; i < COUNT(TERMINALS); i++) {
        term_open(TERMINALS[i], "PS1='ready> ' exec sh -i");
        term_send("$FROND --sharp " VIEW "\r");
        term_expect("sharp:");
        term_type("t");
        term_resize(120, 12); /* wider than one sixel may be */
        expect_export("", 1200, 200);
        term_set_font(7, 13);
        expect_export("", 840, 130);
        term_type("\032");
        term_expect("Stopped");
        expect_no_image();
        term_expect_restored();
        term_send("fg\r");
        term_expect("q quit");
        term_settle();
        expect_export("", 840, 130);
        term_type("q");
        expect_no_image();
        term_expect_restored();
    }
}

TEST(a_click_is_exact_to_the_pixel)
{
    int x, y;
    term_open(TERMINALS[1], "exec $FROND --sharp " VIEW);
    assert_contains(received(), "\033[?1016h");
    assert_true(term_find("0.23", &x, &y));
    char click[40];
    snprintf(click, sizeof click, "\033[<0;%d;%dM", 10 * x + 5, 20 * y + 5);
    term_type(click);
    term_expect("map 3");
    term_type("\033[<0;183;101M\033[<32;184;101M\033[<0;184;101mi"); /* a pixel is 0.025 */
    term_expect("--center=0.3375,7.9875 ");
    term_type("qq");
    assert_contains(received(), "\033[?1016l");
}

/* Counts bytes, not seconds: those that were ahead of the key's answer on the link. */
TEST(on_a_slow_link_cells_move_and_a_key_cuts_the_pixels_short)
{
    for (int i = 0; i < COUNT(TERMINALS); i++) {
        Setup setup = TERMINALS[i];
        setup.bytes_per_second = 32000;
        setup.round_trip = 0.15;
        term_open(setup, "exec $FROND --no-sharp " VIEW);
        term_send("t*");
        for (int tick = 0; term_images() < 3; tick++) {
            require(tick < 10000, "no pixels came");
            term_run(0.005);
        }
        const size_t before = strlen(received());
        term_send("p");
        term_expect("palette ember");
        assert_between((double)(strlen(received()) - before), 1, 0.7 * 32000);
        term_settle();
        expect_export("--palette ember", 800, 440);
        assert_contains(received() + before, "38;5;");
    }
}

TEST(without_pixels_cells_take_the_exports_gradient)
{
    term_open((Setup){.pauses = true, .identity = "\033[>65;6800;1c", .rows = 23},
              "exec $FROND " VIEW " --sharp -o -");
    const uint64_t printed = term_picture(80, 22);
    assert_int_equal(term_seen(0, 0).bg, SEEN_DIRECT | 0x070c0a);
    assert_contains(received(), "\xf0\x9f\xac");
    term_open((Setup){.pauses = true, .identity = "\033[>65;6800;1c"}, "exec $FROND " VIEW);
    term_type("*");
    term_expect("sharp: sextant glyphs in 24-bit colour");
    term_type("zt");
    term_type("x");
    assert_int_equal(term_picture(80, 22), printed);
}

TEST(a_wish_for_24_bit_colour_outlasts_the_key)
{
    term_open((Setup){.pauses = true, .identity = "\033[>84;0;0c"}, "exec $FROND --colors 24bit");
    for (int i = 0; i < 2; i++) {
        term_type("*");
        term_expect(i ? "the usual picture" : "quadrant glyphs in 24-bit colour");
        assert_int_equal(term_seen(0, 0).bg, SEEN_DIRECT | 0x070c0a);
    }
}

TEST(a_terminal_that_answers_nothing_late_or_wrongly_keeps_the_usual_picture)
{
    static const Setup ODD[] = {
        {KITTY_TERMINAL, .mute = true},
        {KITTY_TERMINAL, .round_trip = 2.6},
        {.identity = "\033[>c\033[?;;c", .attributes = "\033[?4c\033[6;1;1t"}};
    for (int i = 0; i < COUNT(ODD); i++) {
        term_open(ODD[i], "exec $FROND --sharp");
        assert_between(term_lit(34, 22), 200, 330);
        term_expect("does not offer a sharper picture");
        term_settle();
        assert_lacks(received(), "\033_");
        term_expect("1 0 0 0 0.16 0 0 0.01");
        term_send("q");
        assert_int_equal(term_wait(), 0);
        term_expect_restored();
    }
}

TEST(the_choice_is_remembered_by_the_explorer_alone)
{
    static const struct {
        const char *options, *keys;
        bool pixels;
    } RUNS[] = {{"", "*", true},
                {"", "j", true},
                {"--no-sharp", "j", false},
                {"--colors 16", "j", false},
                {"-o -", "j", false},
                {"", "j", true},
                {"--sharp", "*", false},
                {"", "j", false},
                {"--pixels kitty", "j", true},
                {"--sharp -o -", "j", true}};
    for (int i = 0; i < COUNT(RUNS); i++) {
        term_open(TERMINALS[0], "exec $FROND -n 1e5 %s", RUNS[i].options);
        term_type(RUNS[i].keys);
        require((graphics_kitty_images() > 0) == RUNS[i].pixels, "run %d", i);
    }
}

/* A script stands in for the tmux command, and prints the file "clients". */
TEST(tmux_gets_sixels_only_while_its_outer_terminal_shows_them)
{
    static const char START[] =
        "PATH=$PWD:$PATH TMUX=socket,1,0 TMUX_PANE=%1 TERM=tmux-256color exec $FROND --sharp " VIEW;
    term_open((Setup){SIXEL_TMUX}, "TERM=tmux-256color exec $FROND --sharp");
    term_expect("quadrant glyphs in 256 colours");
    run("printf '#!/bin/sh\\nexec cat clients\\n' >tmux; chmod +x tmux; echo 'RGB,sixel|xterm|10' "
        ">clients");
    term_open((Setup){SIXEL_TMUX}, "%s", START);
    term_expect("sharp: sixel pixels");
    expect_export("", 340, 440);
    write_file("clients", "RGB|xterm|10\n");
    term_type("\f");
    expect_no_image();
    assert_int_equal(term_seen(0, 0).bg, SEEN_DIRECT | 0x070c0a);
    run("rm clients; mkfifo clients"); /* so that the command never answers */
    term_open((Setup){SIXEL_TMUX}, "%s", START);
    term_expect("quadrant glyphs in 256 colours");
}

TEST(a_remembered_choice_shows_the_key_that_ends_it)
{
    term_open(TERMINALS[0], "exec $FROND -n 1e5");
    term_type("*");
    term_open(TERMINALS[0], "exec $FROND -n 1e5");
    term_expect("sharp: kitty pixels; * goes back");
    term_type("D");
    term_resize(30, 24);
    term_expect("* usual");
}

TEST(no_sixel_reaches_below_the_picture)
{
    static const int CELL_HEIGHTS[] = {13, 17, 20, 21};
    for (int i = 0; i < COUNT(CELL_HEIGHTS); i++) {
        Setup setup = TERMINALS[1];
        setup.cell_height = CELL_HEIGHTS[i];
        setup.rows = 31;
        term_open(setup, "exec $FROND --sharp " VIEW);
        term_type("t");
        assert_int_equal(graphics_sixel_bottom(), 29 * CELL_HEIGHTS[i]);
        expect_export("", 800, 29 * CELL_HEIGHTS[i]);
        assert_true(strstr(received(), "\033[?80l") &&
                    strstr(received(), "\033[?80l") < strstr(received(), "\033P9"));
    }
}

TEST(an_old_kitty_reports_the_mouse_in_cells)
{
    static const char *const ANSWERS[] = {"\033P>|kitty(0.26.5)\033\\\033[?1016;2$y\033[?62;c",
                                          "\033P>|kitty(0.32.0)\033\\\033[?1016;2$y\033[?62;c"};
    for (int is_new = 0; is_new < 2; is_new++) {
        term_open((Setup){KITTY_TERMINAL, .attributes = ANSWERS[is_new]},
                  "exec $FROND --sharp -n 1e5");
        term_expect("sharp: kitty pixels");
        assert_int_equal(strstr(received(), "\033[?1016h") != NULL, is_new);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        AT_TERMINAL(one_key_shows_the_export_and_takes_it_away_again),
        AT_TERMINAL(pixels_give_way_to_text_and_come_back),
        AT_TERMINAL(a_scrolling_table_leaves_the_pixels_alone),
        AT_TERMINAL(pixels_follow_the_window_and_the_font_and_leave_with_a_pause),
        AT_TERMINAL(a_click_is_exact_to_the_pixel),
        AT_TERMINAL(on_a_slow_link_cells_move_and_a_key_cuts_the_pixels_short),
        AT_TERMINAL(without_pixels_cells_take_the_exports_gradient),
        AT_TERMINAL(a_wish_for_24_bit_colour_outlasts_the_key),
        AT_TERMINAL(a_terminal_that_answers_nothing_late_or_wrongly_keeps_the_usual_picture),
        AT_TERMINAL(the_choice_is_remembered_by_the_explorer_alone),
        AT_TERMINAL(tmux_gets_sixels_only_while_its_outer_terminal_shows_them),
        AT_TERMINAL(a_remembered_choice_shows_the_key_that_ends_it),
        AT_TERMINAL(no_sixel_reaches_below_the_picture),
        AT_TERMINAL(an_old_kitty_reports_the_mouse_in_cells),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
