/* Seeded random keys, clicks, pastes and resizes. MONKEY_SEED and MONKEY_STEPS choose the run. */
#include "base/rng.h"
#include "check.h"
#include "drawings.h"
#include "terminal.h"

/* No q, which would end the run, and no '/' or '~', so that no path leaves the sandbox. */
static const char LETTERS[] = "hjklhjkl][][][}{aAAdd0123456789.-+=zzzzzxxrZHJKLtpPGcvigb "
                              "BFDDMT*><#fmwRuunNosSe?yy\t\t\r\r\r\022\014\177\025";

static const char *const PHRASES[] = {
    UP,
    DOWN,
    LEFT,
    RIGHT,
    "\033[H",
    "\033[F",
    "\033[5~",
    "\033[6~",
    "\033[3~",
    "\033OP",
    "\033\f",
    "\033\f",
    "\033\f",
    "\033\f",
    "0\r",
    "1\r",
    "-1\r",
    ".999\r",
    "1e99\r",
    "1e-99\r",
    "zzzzzzzzzzzzzzzzzzzzzzzz",
    "njulia\ry",
    "ncantor\ry",
    "npyr\ry",
    "nfern\ry",
    "nmaple\ry",
    "nsprout\ryD",
    "nblank\ryD",
    "\033[Fllllll1\t",
    "(pi/4)\t",
    "oall.ifs\r",
    "ea.svg 60x40\ry",
    "ea.png 50x70\ry",
    "ea.ans\ry",
    "eb.png 40x30 white\ry",
    "eb.gif transparent 9x9\ry",
    "b  ec.svg 60x40 #123456\ry",
    "ocolours.map\r",
    "ea.gif 9x9\ry",
    "\033[200~[[.5,0,1,0,.5,0],[.5,0,2,0,.5,3],[.5,0,0,0,.5,2]]\033[201~",
    "oa.png\ry",
    "Sall.ifs\ry",
    "oleaf.jpg\ry",
    "\xe6\x97\xa5",
    "\xff\xc3",
    "\033[?1;2c",
    "\033[200~.5 0 0 .5 0 0\n0 -1 1 0 1 1\n\033[201~",
    "\033[200~x{1\033[201~",
};

static long setting(const char *name, long usual)
{
    const char *value = getenv(name);
    return value ? strtol(value, NULL, 10) : usual;
}

/* Most of the keys above would end a search at once, or open a prompt that swallows the next ones.
 * These keep to the modes that deal with pictures. */
static const char PICTURE_LETTERS[] = "FFFFBBMMDDaad][<>+-zzxrhjkluu*Gtv? \t\r\r\022";

static const char *const PICTURE_PHRASES[] = {
    "\033\f",
    "\033\f",
    "\033\f\033\foleaf.jpg\ry",
    "\033\f\033\foleaf.jpg\ry",
    "\033[200~'triangle.png'\033[201~y",
    "\033\f\033\fopaper.png\ry",
    "\033\f\033\fnblank\ryF",
    "\033\f\033\fnjulia\ry",
    "\033\f\033\fnfern\ryF",
    "\033\f\033\feleaf.jpg\r\033\f",
    "Ml\r",
    "zzzzzzzzzzzzzzzzzzzzzzzz",
    "1e99\r",
};

typedef struct {
    const char *letters;
    const char *const *phrases;
    int phrase_count;
} Vocabulary;

static void act(Rng *rng, Vocabulary words)
{
    static const int BUTTONS[] = {0, 0, 2, 32, 64, 65};
    char bytes[40] = {words.letters[rng_below(rng, (int)strlen(words.letters))]};
    const int kind = rng_below(rng, 100);
    if (kind < 10)
        snprintf(bytes, sizeof bytes, "\033[<%d;%d;%d%c", BUTTONS[rng_below(rng, COUNT(BUTTONS))],
                 1 + rng_below(rng, 90), 1 + rng_below(rng, 26), rng_below(rng, 3) ? 'M' : 'm');
    if (kind < 98)
        term_send(kind > 70 ? words.phrases[rng_below(rng, words.phrase_count)] : bytes);
    else
        term_jolt(1 + rng_below(rng, 130), 1 + rng_below(rng, 40));
}

/* Starts frond on the terminal and with the display that the seed chooses. */
static Rng begin(const char *options)
{
    write_file("colours.map", "0 0 40\n90 120 200\n255 255 255\n");
    const Rng rng = {(uint64_t)setting("MONKEY_SEED", 1)};
    run("cp $SOURCE/tests/data/format-1.ifs all.ifs");
    draw_leaf("leaf.jpg");
    draw_triangle("triangle.png");
    draw_paper("paper.png");
    const Setup terminals[] = {{SIXEL_TERMINAL}, {KITTY_TERMINAL}, {0}};
    static const char *const DISPLAYS[] = {"", "--sharp", "--colors none",
                                           "--colors 24bit --glyphs sextant"};
    term_open(terminals[(rng.state + 2) % 3], "exec $FROND --seed 1 --effort 0.02 %s %s",
              DISPLAYS[rng.state / 3 % 4], options);
    return rng;
}

static void undo_everything_and_quit(long steps)
{
    term_jolt(79, 23);
    term_send(ESC "\f" ESC "\f" ESC "\f");
    term_resize(80, 24);
    term_repeat(ESC "\f", 3); /* as exports that were still under way may have taken those */
    for (long undone = 0; undone <= steps && !strstr(term_screen(), "nothing to undo");
         undone += 100)
        term_repeat("u", 100);
    term_expect("nothing to undo");
    term_type("Sfinal.ifs\r");
    term_expect("saved final.ifs");
    assert_int_equal(
        run("$FROND -f ifs | grep -v frond: >want && grep -v frond: final.ifs | cmp - want").status,
        0);
    term_type("q");
    assert_int_equal(term_wait(), 0);
    term_expect_restored();
}

TEST(nothing_breaks_and_undo_leads_back_to_the_start)
{
    const long steps = setting("MONKEY_STEPS", 1500);
    Rng rng = begin("");
    for (long step = 1; step <= steps; step++) {
        act(&rng, (Vocabulary){LETTERS, PHRASES, COUNT(PHRASES)});
        term_run(step % 4 ? 0 : 0.01); /* so that frames are drawn along the way */
    }
    undo_everything_and_quit(steps);
}

/* Lets any search get as far as its first answer, however slow the machine is. */
static void await_first_answer(void)
{
    enum { MOST_LOOKS = 100 };
    for (int look = 0; look < MOST_LOOKS; look++) {
        term_run(0.05);
        const char *screen = term_screen();
        const bool is_working = strstr(screen, "Esc stop") || strstr(screen, " reading ");
        if (!is_working || strstr(screen, " match ("))
            return;
    }
}

TEST(nor_does_anything_break_among_pictures_and_searches)
{
    const long steps = setting("MONKEY_STEPS", 1500) / 10;
    Rng rng = begin("--trace leaf.jpg");
    for (long step = 1; step <= steps; step++) {
        act(&rng, (Vocabulary){PICTURE_LETTERS, PICTURE_PHRASES, COUNT(PICTURE_PHRASES)});
        if (rng_below(&rng, 2))
            await_first_answer();
    }
    undo_everything_and_quit(steps);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        AT_TERMINAL(nothing_breaks_and_undo_leads_back_to_the_start),
        AT_TERMINAL(nor_does_anything_break_among_pictures_and_searches),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
