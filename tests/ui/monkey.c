/* Seeded random keys, clicks, pastes and resizes. MONKEY_SEED and MONKEY_STEPS choose the run. */
#include "base/rng.h"
#include "check.h"
#include "drawings.h"
#include "terminal.h"

/* No q, which would end the run, and no '/' or '~', so that no path leaves the sandbox. */
static const char LETTERS[] = "hjklhjkl][][][}{aAAdd0123456789.-+=zzzzzxxrZHJKLtpPGcvigb "
                              "BBFFDDMT*><#fmwRuunNosSe?yy\t\t\r\r\r\022\014\177\025";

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
    "ea.gif 9x9\ry",
    "\033[200~[[.5,0,1,0,.5,0],[.5,0,2,0,.5,3],[.5,0,0,0,.5,2]]\033[201~",
    "oa.png\ry",
    "Sall.ifs\ry",
    "oleaf.jpg\ry",
    "\033[200~'triangle.png'\033[201~y",
    "opaper.png\ry",
    "eleaf.jpg\ry",
    "FM",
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

static void act(Rng *rng)
{
    static const int BUTTONS[] = {0, 0, 2, 32, 64, 65};
    char bytes[40] = {LETTERS[rng_below(rng, (int)strlen(LETTERS))]};
    const int kind = rng_below(rng, 100);
    if (kind < 10)
        snprintf(bytes, sizeof bytes, "\033[<%d;%d;%d%c", BUTTONS[rng_below(rng, COUNT(BUTTONS))],
                 1 + rng_below(rng, 90), 1 + rng_below(rng, 26), rng_below(rng, 3) ? 'M' : 'm');
    if (kind >= 98) {
        term_jolt(1 + rng_below(rng, 130), 1 + rng_below(rng, 40));
        return;
    }
    const char *keys = kind > 70 ? PHRASES[rng_below(rng, COUNT(PHRASES))] : bytes;
    term_send(keys);
    const bool may_search = strchr(keys, 'F') || strstr(keys, "leaf") || strstr(keys, "triangle");
    if (may_search) /* or the next key would end every search before its first answer */
        term_run(rng_below(rng, 4) * 0.05);
}

TEST(nothing_breaks_and_undo_leads_back_to_the_start)
{
    const long steps = setting("MONKEY_STEPS", 1500);
    Rng rng = {(uint64_t)setting("MONKEY_SEED", 1)};
    run("cp $SOURCE/tests/data/format-1.ifs all.ifs");
    draw_leaf("leaf.jpg");
    draw_triangle("triangle.png");
    draw_paper("paper.png");
    const Setup terminals[] = {{SIXEL_TERMINAL}, {KITTY_TERMINAL}, {0}};
    static const char *const DISPLAYS[] = {"", "--sharp", "--colors none",
                                           "--colors 24bit --glyphs sextant"};
    term_open(terminals[(rng.state + 2) % 3],
              "exec $FROND --seed 1 --effort 0.02 --trace leaf.jpg %s",
              DISPLAYS[rng.state / 3 % 4]);
    for (long step = 1; step <= steps; step++) {
        act(&rng);
        term_run(step % 4 ? 0 : 0.01); /* so that frames are drawn along the way */
    }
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

int main(void)
{
    const struct CMUnitTest tests[] = {
        AT_TERMINAL(nothing_breaks_and_undo_leads_back_to_the_start),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
