/* What follows from the answers of terminals. Those of named programs were recorded from them. */
#include "term/probe.h"
#include "check.h"
#include "term/description.h"
#include "term/tmux.h"

/* The answers are separated by spaces. Returns how many rounds were sent. */
static int converse(Probe *probe, const char *answers)
{
    char text[400];
    int rounds = probe_start(probe, true, 0)[0] != '\0';
    snprintf(text, sizeof text, "%s", answers);
    for (char *answer = strtok(text, " "); answer; answer = strtok(NULL, " "))
        rounds += probe_answer(probe, answer, 0)[0] != '\0';
    if (probe_is_busy(probe))
        probe_give_up(probe);
    return rounds;
}

TEST(each_terminal_gets_the_best_that_it_confirms)
{
    static const struct {
        const char *name, *answers;
        int rounds;
        Protocol pixels;
        Colors colors;
        Glyphs glyphs;
    } CASES[] = {
        {"xterm",
         "[>41;379;0c [?64;1;2;6;9;15c P>|XTerm(379) P1$r0;48:2::1:2:3m [?1016;2$y "
         "[?64;1;2;6;9;15c",
         2, PIXELS_NONE, COLORS_24BIT, GLYPHS_QUADRANT},
        {"kitty", "[>1;4000;26c [?62;c P>|kitty(0.26.5) _Gi=31;OK P1$r48:2:1:2:3m [6;19;10t [?62;c",
         2, PIXELS_KITTY, COLORS_24BIT, GLYPHS_SEXTANT},
        {"mlterm", "[>24;279;0c [?63;1;2;3;4;6c P1$r0;48;5;16m [?1;3;0S [6;22;10t [?63;1;2;3;4;6c",
         2, PIXELS_SIXEL, COLORS_256, GLYPHS_QUADRANT},
        {"tmux", "[>84;0;0c [?1;2c", 1, PIXELS_NONE, COLORS_256, GLYPHS_QUADRANT},
        {"tmux 3.5a with sixels", "[6;17;8t [>84;0;0c [?1;2;4c", 1, PIXELS_NONE, COLORS_256,
         GLYPHS_QUADRANT},
        {"urxvt, which prints strings", "[>85;95;0c [?1;2c", 1, PIXELS_NONE, COLORS_256,
         GLYPHS_QUADRANT},
        {"screen", "[>83;40900;0c [?1;2c", 1, PIXELS_NONE, COLORS_256, GLYPHS_QUADRANT},
        {"PuTTY", "[>0;136;0c [?6c", 1, PIXELS_NONE, COLORS_256, GLYPHS_QUADRANT},
        {"mosh", "[>1;10;0c [?62c", 1, PIXELS_NONE, COLORS_256, GLYPHS_HALF},
        {"VTE", "[>65;6800;1c [?65;1;9c [?65;1;9c", 2, PIXELS_NONE, COLORS_24BIT, GLYPHS_SEXTANT},
        {"the Linux console", "[?6c", 1, PIXELS_NONE, COLORS_256, GLYPHS_HALF},
        {"a VT132, whose class is 4", "[6;20;10t [?4;6c", 1, PIXELS_NONE, COLORS_256, GLYPHS_HALF},
        {"sixel without a size", "[>0;10;1c [?62;4c [6;0;0t [6;99999999999999;9t [?62;4c", 2,
         PIXELS_NONE, COLORS_256, GLYPHS_HALF},
        {"sixel in four colours", "[>0;10;1c [?62;4c [?1;0;4S [6;20;10t [?62;4c", 2, PIXELS_NONE,
         COLORS_256, GLYPHS_HALF},
        {"an image refused", "[>0;10;1c [?62c _Gi=31;ENOTSUPPORTED P0$r [?62c", 2, PIXELS_NONE,
         COLORS_256, GLYPHS_HALF},
        {"half an answer", "[>0;10;1c [?62c _Gi=31;OK", 2, PIXELS_NONE, COLORS_256, GLYPHS_HALF},
        {"nothing", "", 1, PIXELS_NONE, COLORS_256, GLYPHS_HALF},
    };
    for (int i = 0; i < COUNT(CASES); i++) {
        Probe probe = {0};
        Style style = {0};
        const int rounds = converse(&probe, CASES[i].answers);
        capabilities_sharpen(&probe.can, (StyleChoices){-1, -1, PIXELS_NONE}, true, &style);
        require(rounds == CASES[i].rounds && style.pixels == CASES[i].pixels &&
                    style.colors == CASES[i].colors && style.glyphs == CASES[i].glyphs,
                "%s: %d rounds, pixels %d, colours %d, glyphs %d", CASES[i].name, rounds,
                style.pixels, style.colors, style.glyphs);
    }
}

TEST(a_late_answer_changes_nothing)
{
    Probe probe = {0};
    converse(&probe, "");
    assert_string_equal(probe_answer(&probe, "[>41;379;0c", 9), "");
    assert_string_equal(probe_answer(&probe, "[?62;4c", 9), "");
    assert_false(probe.can.sixel || probe.can.many_colours);
}

TEST(the_environment_is_believed_unless_the_answers_contradict_it)
{
    static const struct {
        const char *term, *colorterm, *answers;
        Colors colors;
    } CASES[] = {
        {"alacritty", "", "[>0;1700;1c [?6c [?6c", COLORS_24BIT},
        {"xterm-256color", "truecolor", "[>0;1700;1c [?6c [?6c", COLORS_24BIT},
        {"xterm-256color", "", "[>0;1700;1c [?6c [?6c", COLORS_256},
        {"st-256color", "", "[?6c", COLORS_24BIT},
        {"stv52", "", "[?6c", COLORS_256},
        {"xterm-256color", "24bit", "", COLORS_24BIT},
        {"mlterm", "truecolor", "[>24;279;0c [?63c P1$r0;48;5;16m [?63c", COLORS_256},
        {"rxvt-unicode-256color", "truecolor", "[>85;95;0c [?1;2c", COLORS_256},
        {"xterm-256color", "truecolor", "[>84;0;0c [?1;2;4c", COLORS_256},
        {"tmux-256color", "truecolor", "", COLORS_256},
        {"linux", "truecolor", "[?6c", COLORS_256},
    };
    unsetenv("TMUX");
    for (int i = 0; i < COUNT(CASES); i++) {
        Probe probe = {0};
        Style style = {0};
        setenv("TERM", CASES[i].term, 1);
        setenv("COLORTERM", CASES[i].colorterm, 1);
        description_guess(&probe.can);
        converse(&probe, CASES[i].answers);
        capabilities_sharpen(&probe.can, (StyleChoices){-1, -1, PIXELS_NONE}, true, &style);
        require(style.colors == CASES[i].colors, "case %d: colours %d", i, style.colors);
    }
}

/* Recorded from tmux 3.5a with sixel support, and the last from the development of 3.8. */
#define IN_VT340                                                                                   \
    "256,bpaste,ccolour,clipboard,cstyle,extkeys,focus,mouse,rectfill,RGB,sixel,strikethrough,"    \
    "title|xterm|8\n"
#define IN_XTERM                                                                                   \
    "256,bpaste,ccolour,clipboard,cstyle,extkeys,focus,margins,mouse,rectfill,RGB,strikethrough,"  \
    "title|xterm|8\n"
#define IN_KITTY "bpaste,ccolour,clipboard,cstyle,focus,title|xterm-kitty|8\n"
#define IN_VTE "bpaste,ccolour,clipboard,cstyle,focus,title|xterm-256color|0\n"
#define IN_ALACRITTY "bpaste,focus,title|alacritty|8\n"
#define NEWER_IN_ALACRITTY "bpaste,focus,RGB,title|alacritty|8\n"

TEST(under_tmux_the_outer_terminal_decides)
{
    static const struct {
        const char *clients;
        Protocol pixels;
        Colors colors;
    } CASES[] = {{IN_VT340, PIXELS_SIXEL, COLORS_24BIT},
                 {IN_XTERM, PIXELS_NONE, COLORS_24BIT},
                 {IN_KITTY, PIXELS_NONE, COLORS_24BIT},
                 {IN_VTE, PIXELS_NONE, COLORS_256},
                 {IN_ALACRITTY, PIXELS_NONE, COLORS_256},
                 {NEWER_IN_ALACRITTY, PIXELS_NONE, COLORS_24BIT},
                 {IN_VT340 IN_KITTY, PIXELS_NONE, COLORS_24BIT},
                 {IN_VTE IN_VT340, PIXELS_NONE, COLORS_256},
                 {"sixel|xterm|0\n", PIXELS_NONE, COLORS_256},
                 {"", PIXELS_NONE, COLORS_256}};
    for (int i = 0; i < COUNT(CASES); i++) {
        Probe probe = {0};
        Style style = {0};
        converse(&probe, "[6;17;8t [>84;0;0c [?1;2;4c");
        probe.can.outer = tmux_parse(CASES[i].clients);
        capabilities_sharpen(&probe.can, (StyleChoices){-1, -1, PIXELS_NONE}, true, &style);
        require(style.pixels == CASES[i].pixels && style.colors == CASES[i].colors,
                "case %d: pixels %d, colours %d", i, style.pixels, style.colors);
    }
}

TEST(only_strings_that_were_printed_are_erased)
{
    static const char *const CASES[][2] = {
        {"[3;8R", ""}, {"[3;40R", "\033[8G\033[K"}, {"[3;2R", "\r\033[K\033[A\033[8G\033[K"}};
    for (int i = 0; i < COUNT(CASES); i++) {
        Probe probe = {.wants_cursor = true};
        Buffer out = {0};
        char answers[100];
        snprintf(answers, sizeof answers, "[>0;10;1c [3;8R [?62c %s [?62c", CASES[i][0]);
        converse(&probe, answers);
        buffer_put(&out, "");
        probe_erase_printed(&probe, &out);
        assert_string_equal(out.bytes, CASES[i][1]);
        buffer_free(&out);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_terminal_gets_the_best_that_it_confirms),
        cmocka_unit_test(a_late_answer_changes_nothing),
        cmocka_unit_test(the_environment_is_believed_unless_the_answers_contradict_it),
        cmocka_unit_test(under_tmux_the_outer_terminal_decides),
        cmocka_unit_test(only_strings_that_were_printed_are_erased),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
