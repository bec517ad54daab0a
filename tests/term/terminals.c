/* Every kind of terminal and link, and every way of leaving. */
#include <fcntl.h>
#include <signal.h>
#include <termios.h>
#include <unistd.h>

#include "base/rng.h"
#include "check.h"
#include "terminal.h"

typedef struct {
    int highest_colour, colours;
    uint32_t highest_glyph;
    bool halves;
} Survey;

static Survey survey(void)
{
    Survey found = {.highest_colour = -1};
    bool used[257] = {false};
    for (int i = 0; i < 30 * 22; i++) {
        const Seen seen = term_seen(i % 30, i / 30);
        const int colour = seen.glyph == ' ' ? seen.bg : seen.fg;
        found.highest_colour = max_int(found.highest_colour, max_int(colour, seen.bg));
        found.highest_glyph = seen.glyph > found.highest_glyph ? seen.glyph : found.highest_glyph;
        found.halves |= seen.glyph == 0x2580 || seen.glyph == 0x2584;
        found.colours += !used[colour + 1];
        used[colour + 1] = true;
    }
    return found;
}

TEST(each_terminal_gets_what_it_can_show)
{
    static const struct {
        const char *setting, *options;
        int least_colours, highest_colour;
        bool halves;
    } CASES[] = {
        {"TERM=xterm-256color", "", 8, 255, true},
        {"TERM=tmux-256color", "", 8, 255, true},
        {"TERM=screen-256color", "", 8, 255, true},
        {"TERM=screen", "", 3, 7, true},
        {"TERM=xterm", "", 3, 7, true},
        {"TERM=linux", "", 3, 7, true},
        {"TERM=linux-16color", "", 4, 15, true},
        {"TERM=vt100", "", 1, -1, true},
        {"TERM=vt100 LANG=C", "", 1, -1, false},
        {"NO_COLOR=1", "", 1, -1, true},
        {"LC_ALL=C", "", 5, 255, false},
        {"LANG=xx_XX.UTF-8", "", 8, 255, true},
        {"LANG= LC_CTYPE=UTF-8", "", 8, 255, true},
        {"", "--colors 16", 4, 15, true},
        {"TERM=xterm", "--colors 256", 8, 255, true},
    };
    for (int i = 0; i < COUNT(CASES); i++) {
        if (strstr(CASES[i].setting, "linux-16color") && run("infocmp linux-16color").status != 0) {
            puts("SKIPPED: TERM=linux-16color, which needs ncurses-term"); /* so that CI would fail
                                                                            */
            continue;
        }
        term_open((Setup){.identity = ""}, "%s exec $FROND %s", CASES[i].setting, CASES[i].options);
        const Survey found = survey();
        require(found.colours >= CASES[i].least_colours &&
                    found.highest_colour <= CASES[i].highest_colour &&
                    found.halves == CASES[i].halves && (found.halves || found.highest_glyph < 0x80),
                "%s %s: %d colours up to %d", CASES[i].setting, CASES[i].options, found.colours,
                found.highest_colour);
        assert_between(term_lit(34, 22), 180, 330);
        term_type(DOWN "]cvfb>");
        term_expect("2 0.861 0.851");
        assert_between(term_lit(30, 22), 100, 660);
        term_type("qy");
        assert_int_equal(term_wait(), 0);
        term_expect_restored();
    }
}

TEST(plain_xterm_gets_256_colours_if_its_answer_shows_them)
{
    static const struct {
        const char *identity;
        bool many;
    } CASES[] = {{"\033[>0;136;0c", true},
                 {"\033[>24;279;0c", true},
                 {"\033[>1;10;0c", false},
                 {"\033[>82;20710;0c", false}};
    for (int i = 0; i < COUNT(CASES); i++) {
        term_open((Setup){.identity = CASES[i].identity, .round_trip = 0.2 * (i % 2)},
                  "TERM=xterm exec $FROND");
        assert_int_equal(survey().highest_colour > 15, CASES[i].many);
        assert_int_equal(term_seen(79, 22).bg > 15, CASES[i].many);
    }
}

TEST(an_unknown_terminal_falls_back_and_a_dumb_one_gets_one_picture)
{
    term_open((Setup){0}, "TERM=xterm-unheard-of exec $FROND");
    term_expect("TERM=xterm-unheard-of is unknown here; using xterm-256color");
    assert_true(survey().colours >= 8);
    for (int i = 0; i < 2; i++) {
        size_t size;
        term_open((Setup){0}, "%s exec $FROND", i ? "TERM=dumb" : "unset TERM;");
        assert_int_equal(term_wait(), 0);
        assert_lacks(term_received(&size), "\033");
        assert_between(term_lit(80, 24), 200, 450);
    }
}

/* One late reply, as on a busy machine, makes frond take the link for a slow one. It then sends
 * half blocks first, and sleeps before it sends sextants. term_settle must outwait that sleep. */
TEST(a_pause_before_the_final_picture_is_not_taken_for_the_end)
{
    term_frond("--glyphs braille");
    term_type("G");
    kill(term_pid(), SIGSTOP); /* so that no frame is answered before the terminal stalls */
    term_send("z");
    kill(term_pid(), SIGCONT);
    sleep(2);
    term_settle();
    term_type("G");
    assert_between(survey().highest_glyph, 0x1fb00, 0x1fb3b);
}

TEST(glyphs_change_by_key_and_follow_the_cells_shape)
{
    term_frond("");
    const int usual = term_lit(34, 22);
    term_type("G");
    assert_between(survey().highest_glyph, 0x2596, 0x259f);
    term_type("G");
    assert_between(survey().highest_glyph, 0x2801, 0x28ff);
    term_type("G");
    assert_between(survey().highest_glyph, '!', '~');
    term_type("G");
    assert_between(survey().highest_glyph, 0x1fb00, 0x1fb3b);
    term_open((Setup){.cell_width = 10, .cell_height = 25}, "exec $FROND");
    assert_near((double)term_lit(34, 22) / usual, 1.25, 0.07);
}

TEST(the_mouse_works_past_column_223_and_can_be_left_alone)
{
    int x, y;
    term_open((Setup){.columns = 320, .rows = 30}, "TERM=screen-256color exec $FROND");
    assert_true(term_find("0.44", &x, &y) && x > 223);
    term_wheel(1, x, y);
    term_expect("0.45");
    term_frond("--no-mouse");
    term_click(1, 15, 10);
    term_expect("zoom 1x");
}

TEST(a_split_arrow_is_an_arrow)
{
    term_frond("");
    term_send(ESC);
    term_run(0.3);
    term_type("[B");
    term_expect("map 2");
    term_expect("fern zoom");
}

TEST(moving_the_cursor_costs_few_bytes)
{
    term_open((Setup){0}, "TERM=tmux-256color exec $FROND");
    for (const char *key = "lljlllljjhhhhhhkkk"; *key; key++) {
        size_t before, after;
        term_received(&before);
        term_type((const char[]){*key, '\0'});
        term_received(&after);
        assert_between((double)(after - before), 1, 299);
    }
}

TEST(no_size_or_storm_of_sizes_does_harm)
{
    Rng rng = {6};
    term_open((Setup){.columns = 1, .rows = 1}, "exec $FROND");
    term_resize(15, 4);
    term_expect("Too small");
    for (int i = 0; i < 300; i++) {
        term_jolt(1 + rng_below(&rng, 130), 1 + rng_below(&rng, 45));
        term_run(0);
    }
    term_resize(1100, 520);
    term_resize(80, 24);
    term_expect("4 -0.15 0.28 0.26 0.24 0 0.44 0.07");
    assert_between(term_lit(34, 22), 200, 330);
}

/* Counts bytes, not seconds: without pacing, each of the keys would send a frame of its own. */
TEST(a_slow_link_gets_every_key_and_few_frames)
{
    size_t frame, total;
    term_frond("");
    term_repeat("z", 40);
    const uint64_t wanted = term_picture(80, 22);
    term_open((Setup){.bytes_per_second = 16000, .round_trip = 0.3}, "exec $FROND");
    term_received(&frame);
    const double start = seconds_now();
    for (int i = 0; i < 40; i++) {
        term_send("z");
        term_run(0.02);
    }
    const double carried = (seconds_now() - start) * 16000;
    term_settle();
    term_received(&total);
    assert_int_equal(term_picture(80, 22), wanted);
    assert_between((double)(total - frame), 1, carried + 4.0 * (double)frame);
}

TEST(on_a_slow_link_the_table_answers_first)
{
    term_open((Setup){.bytes_per_second = 8000, .round_trip = 0.2}, "exec $FROND");
    size_t before, size;
    term_received(&before);
    term_type("jl0.123\r");
    const char *sent = term_received(&size) + before;
    assert_true(strstr(sent, "0.123") && strstr(sent, "0.123") < strstr(sent, "\xe2\x96"));
}

/* Its pace rests on an estimate of what curses sends. A flood of keys keeps pictures coming. */
TEST(a_terminal_that_never_replies_gets_the_assumed_rate)
{
    size_t before, after;
    term_open((Setup){.columns = 132, .rows = 40, .mute = true}, "exec $FROND --zoom 3");
    term_received(&before);
    const double start = seconds_now();
    for (int i = 0; i < 150; i++) {
        term_send("p");
        term_run(0.02);
    }
    term_received(&after);
    assert_between((double)(after - before), (double)before / 2,
                   (seconds_now() - start + 0.4) * 28000 + (double)before);
}

TEST(a_terminal_that_never_replies_still_works)
{
    term_open((Setup){.mute = true}, "exec $FROND");
    term_type("z");
    term_type("z");
    term_expect("zoom 3.61x");
    term_type("q");
    assert_int_equal(term_wait(), 0);
    term_expect_restored();
}

TEST(every_way_out_leaves_the_terminal_as_it_was)
{
    static const int ENDINGS[][2] = {{'q', 0}, {'\003', 128 + SIGINT}, {0, 128 + SIGTERM}};
    for (int i = 0; i < COUNT(ENDINGS); i++) {
        term_open((Setup){.round_trip = 0.3}, "exec $FROND");
        term_send("z");
        term_run(0.2); /* so that a reply is on its way */
        if (ENDINGS[i][0])
            term_send((const char[]){(char)ENDINGS[i][0], '\0'});
        else
            kill(term_pid(), SIGTERM);
        assert_int_equal(term_wait(), ENDINGS[i][1]);
        term_expect_restored();
    }
}

TEST(ctrl_z_hands_the_terminal_back_until_fg)
{
    term_open((Setup){0}, "PS1='ready> ' exec sh -i");
    term_send("$FROND\r");
    term_expect("q quit");
    term_send("]z");
    term_expect("zoom 1.9x");
    term_send("\032");
    term_expect("Stopped");
    term_settle();
    term_expect_restored();
    term_resize(100, 30);
    term_send("fg\r");
    term_expect("1 0.01 0 0 0.16");
    term_settle();
    term_wheel(1, 20, 10);
    term_expect("zoom 3.61x");
    term_send("qy");
    term_expect("ready>");
    term_settle();
    term_expect_restored();
    size_t size;
    assert_lacks(term_received(&size), "\033]"); /* nothing that touches the palette */
}

TEST(the_next_shell_command_arrives_whole)
{
    static const char *const LEAVING[] = {"q", "]qy", "\032"};
    for (int i = 0; i < COUNT(LEAVING); i++) {
        term_open((Setup){.round_trip = 0.3}, "PS1='ready> ' exec sh -i");
        term_send("$FROND\r");
        term_expect("q quit");
        term_settle();
        term_send(LEAVING[i]);
        for (const char *key = "echo $((6 * 7))!\r"; *key; key++) {
            term_run(0.04);
            term_send((const char[]){*key, '\0'});
        }
        term_expect("42!");
    }
}

/* With a reply still to come, frond has to read past the first keys. */
TEST(keys_that_came_before_the_last_reply_are_given_back_or_shown)
{
    term_open((Setup){.round_trip = 0.6}, "$FROND; head -1 | tr a-z A-Z");
    term_send("z");
    term_run(0.4);
    term_send("qearly\r");
    term_run(1.5);
    term_type("\r");
    assert_true(strstr(term_screen(), "EARLY") ||
                strstr(term_screen(), "too early for the shell: early"));
    assert_lacks(term_screen(), "[0");
}

TEST(keys_that_were_meant_for_frond_never_reach_the_shell)
{
    term_frond("");
    term_send("ehuge.png 16384x16384\r");
    term_expect("exporting [");
    term_send("pwd\r");
    term_run(0.5);
    kill(term_pid(), SIGTERM);
    assert_int_equal(term_wait(), 128 + SIGTERM);
    term_expect_restored();
    assert_lacks(term_screen(), "pwd");
}

TEST(a_frond_that_no_shell_can_bring_forward_ends)
{
    term_open((Setup){0}, "PS1='ready> ' exec sh -i");
    term_send("( (sleep 0.3; $FROND -s 9x3 </dev/tty; echo $?-ended) & )\r");
    term_expect("0-ended");
}

TEST(a_frond_in_the_background_can_be_killed)
{
    term_open((Setup){0}, "PS1='ready> ' exec sh -i");
    term_send("$FROND & sleep 0.5; kill %1; kill -CONT %1; sleep 0.5; jobs\r");
    term_expect("Terminated");
    term_open((Setup){0}, "PS1='ready> ' exec sh -i");
    term_send("$FROND\r");
    term_expect("q quit");
    kill(-term_foreground(), SIGSTOP);
    term_expect("Stopped");
    term_send("stty sane; bg; sleep 0.3; kill %1; kill -CONT %1; sleep 0.5; jobs\n");
    term_expect("Terminated");
}

TEST(a_terminal_that_does_not_block_gets_whole_frames)
{
    uint64_t pictures[2][2];
    for (int i = 0; i < 4; i++) {
        term_open((Setup){.columns = 300, .rows = 90}, "printf .; read go; exec $FROND --zoom 3 %s",
                  i / 2 ? "-o -" : "");
        if (i % 2)
            fcntl(term_device(), F_SETFL, O_NONBLOCK);
        term_send("\r");
        usleep(500000); /* while nothing is read, the pty fills */
        term_settle();
        pictures[i / 2][i % 2] = term_picture(300, 88);
        if (i < 2)
            term_send("q");
        assert_int_equal(term_wait(), 0);
        assert_int_equal(fcntl(term_device(), F_GETFL) & O_NONBLOCK, i % 2 ? O_NONBLOCK : 0);
    }
    assert_int_equal(pictures[0][0], pictures[0][1]);
    assert_int_equal(pictures[1][0], pictures[1][1]);
}

TEST(a_vt100_gets_flow_control_and_no_colour)
{
    struct termios modes;
    size_t size;
    for (int old = 0; old < 2; old++) {
        term_open((Setup){0}, "TERM=%s exec $FROND", old ? "vt100" : "xterm-256color");
        tcgetattr(term_device(), &modes);
        assert_int_equal(modes.c_iflag & IXON, old ? IXON : 0);
        term_open((Setup){0}, "TERM=%s exec $FROND -o -", old ? "vt100" : "xterm-256color");
        assert_int_equal(strstr(term_received(&size), "\033[") == NULL, old);
    }
}

TEST(a_suspended_frond_can_be_killed)
{
    term_open((Setup){0}, "PS1='ready> ' exec sh -i");
    term_send("$FROND\r");
    term_expect("q quit");
    term_send("\032");
    term_expect("Stopped");
    term_send("bg; sleep 0.2; kill %1; kill -CONT %1; sleep 0.5; jobs\r");
    term_expect("Terminated");
    term_settle();
    term_expect_restored();
}

TEST(keyboard_protocols_are_turned_off_on_the_alternate_screen)
{
    size_t size;
    term_frond("");
    term_type("o\033[27u");
    assert_lacks(term_screen(), "Open:");
    term_send("\033[27;5;99~");
    assert_int_equal(term_wait(), 128 + SIGINT);
    const char *at = term_received(&size);
    static const char *const IN_ORDER[] = {"\033[?1049h", "\033[>0u\033[>4;0m", "\033[<u\033[>4m",
                                           "\033[?1049l"};
    for (int i = 0; i < COUNT(IN_ORDER); i++) {
        assert_contains(at, IN_ORDER[i]);
        at = strstr(at, IN_ORDER[i]);
    }
}

TEST(a_key_of_another_script_is_explained_except_where_it_is_text)
{
    term_frond("");
    term_type("я");
    term_expect("switch to a Latin keyboard layout");
    term_type("]qн");
    term_expect("switch to a Latin keyboard layout");
    term_type("Tя");
    assert_lacks(term_screen(), "Latin");
}

/* The terminal is silent, and the test gives its two answers: for the start, and for the picture.
 */
TEST(keys_around_the_last_reply_keep_their_order)
{
    term_open((Setup){.mute = true}, "$FROND; head -1 | tr a-z A-Z");
    term_send("qec");
    term_run(0.1);
    term_send("\033[0n\033[0nho");
    term_run(0.5);
    term_type("\r");
    assert_true(strstr(term_screen(), "ECHO") ||
                strstr(term_screen(), "too early for the shell: echo"));
}

TEST(the_caret_has_a_colour_of_its_own)
{
    int x, y;
    term_frond("");
    term_type("oab" LEFT);
    assert_true(term_find("Open: ab", &x, &y));
    assert_int_equal(term_seen(x + 7, y).bg, 35);
    assert_int_equal(term_seen(x + 7, y).fg, 16);
    assert_int_equal(term_seen(x + 6, y).bg, 235);
}

/* Frames go in parts there. If each new frame cut the last one short, the bottom would stand still.
 */
TEST(on_a_slow_link_a_held_key_moves_the_whole_picture)
{
    term_open((Setup){.bytes_per_second = 32000, .round_trip = 0.15},
              "exec $FROND --center 0,5 --zoom 4");
    term_type("tp");
    int changes = 0, colour = 0;
    for (int i = 0; changes < 6; i++) {
        require(i < 1000, "the bottom row changed only %d times", changes);
        term_send("p");
        term_run(0.02);
        int sum = 0;
        for (int x = 0; x < 80; x++)
            sum += term_seen(x, 21).bg;
        if (sum != colour)
            changes++;
        colour = sum;
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        AT_TERMINAL(each_terminal_gets_what_it_can_show),
        AT_TERMINAL(plain_xterm_gets_256_colours_if_its_answer_shows_them),
        AT_TERMINAL(an_unknown_terminal_falls_back_and_a_dumb_one_gets_one_picture),
        AT_TERMINAL(a_pause_before_the_final_picture_is_not_taken_for_the_end),
        AT_TERMINAL(glyphs_change_by_key_and_follow_the_cells_shape),
        AT_TERMINAL(the_mouse_works_past_column_223_and_can_be_left_alone),
        AT_TERMINAL(a_split_arrow_is_an_arrow),
        AT_TERMINAL(moving_the_cursor_costs_few_bytes),
        AT_TERMINAL(no_size_or_storm_of_sizes_does_harm),
        AT_TERMINAL(a_slow_link_gets_every_key_and_few_frames),
        AT_TERMINAL(on_a_slow_link_the_table_answers_first),
        AT_TERMINAL(a_terminal_that_never_replies_gets_the_assumed_rate),
        AT_TERMINAL(a_terminal_that_never_replies_still_works),
        AT_TERMINAL(every_way_out_leaves_the_terminal_as_it_was),
        AT_TERMINAL(ctrl_z_hands_the_terminal_back_until_fg),
        AT_TERMINAL(a_suspended_frond_can_be_killed),
        AT_TERMINAL(the_next_shell_command_arrives_whole),
        AT_TERMINAL(keys_that_came_before_the_last_reply_are_given_back_or_shown),
        AT_TERMINAL(keys_that_were_meant_for_frond_never_reach_the_shell),
        AT_TERMINAL(a_frond_that_no_shell_can_bring_forward_ends),
        AT_TERMINAL(a_frond_in_the_background_can_be_killed),
        AT_TERMINAL(a_terminal_that_does_not_block_gets_whole_frames),
        AT_TERMINAL(a_vt100_gets_flow_control_and_no_colour),
        AT_TERMINAL(keyboard_protocols_are_turned_off_on_the_alternate_screen),
        AT_TERMINAL(a_key_of_another_script_is_explained_except_where_it_is_text),
        AT_TERMINAL(keys_around_the_last_reply_keep_their_order),
        AT_TERMINAL(the_caret_has_a_colour_of_its_own),
        AT_TERMINAL(on_a_slow_link_a_held_key_moves_the_whole_picture),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
