/* What follows from the answers of terminals. Those of the first five were recorded from them. */
#include "term/probe.h"
#include "check.h"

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
        abilities_sharpen(&probe.can, (Wishes){-1, -1, PIXELS_NONE}, true, &style);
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

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_terminal_gets_the_best_that_it_confirms),
        cmocka_unit_test(a_late_answer_changes_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
