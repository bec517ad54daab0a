/* Curses keeps two copies of the screen: stdscr holds what is wanted, and curscr holds what the
 * terminal shows. A refresh sends the cells that differ. This file makes the same comparison, and
 * adds up the usual cost of each character, move of the cursor and change of colour. */
#include "term/traffic.h"

#include <string.h>

#include "base/text.h"
#include "base/util.h"
#include "term/curses_wide.h"

/* Costs in bytes. */
enum {
    MOVE_COST = 7,           /* to move the cursor, or to erase a run of cells */
    ATTRIBUTE_COST = 14,     /* to change attributes such as bold */
    BASIC_COLOUR_COST = 5,   /* ESC [ 3 1 m */
    INDEXED_COLOUR_COST = 10 /* ESC [ 3 8 ; 5 ; 1 6 m, and one more for an index of three digits */
};

/* A run of blanks never costs more than erasing the run and moving past it. */
enum { ERASED_RUN_COST = 2 * MOVE_COST };

/* One cell of a curses window, unpacked. */
typedef struct {
    wchar_t glyph[CCHARW_MAX + 1];
    attr_t attributes; /* without the colour pair */
    int pair;
} Character;

typedef struct {
    bool can_erase; /* curses can send a run of blanks as one erasure */
    Character last; /* the latest character that was counted */
    bool must_move; /* the next character does not directly follow `last` */
    int blank_run;  /* how many blanks in a row have kept the same colours */
    double bytes;
} Estimate;

static int colour_cost(int colour)
{
    enum { BASIC_COLOURS = 16 };
    if (colour < BASIC_COLOURS)
        return BASIC_COLOUR_COST;
    return colour < 100 ? INDEXED_COLOUR_COST : INDEXED_COLOUR_COST + 1;
}

/* Curses sends both colours whenever the pair changes. Pair 0 is the terminal's default. */
static int pair_cost(int pair)
{
    if (pair == 0)
        return 0;
    int fg = 0, bg = 0;
    extended_pair_content(pair, &fg, &bg);
    return colour_cost(fg) + colour_cost(bg);
}

static Character unpack(const cchar_t *packed)
{
    Character character = {0};
    short narrow_pair; /* required, but too small for every pair */
    getcchar(packed, character.glyph, &character.attributes, &narrow_pair, &character.pair);
    character.attributes &= ~A_COLOR;
    return character;
}

static void count_character(Estimate *estimate, Character character)
{
    if (estimate->must_move) {
        estimate->bytes += MOVE_COST;
        estimate->must_move = false;
        estimate->blank_run = 0;
    }

    const bool same_pair = character.pair == estimate->last.pair;
    if (character.attributes != estimate->last.attributes) /* which resets the colours too */
        estimate->bytes += ATTRIBUTE_COST + pair_cost(character.pair);
    else if (!same_pair)
        estimate->bytes += pair_cost(character.pair);

    if (character.glyph[0] == ' ' && same_pair)
        estimate->blank_run++;
    else
        estimate->blank_run = 0;
    const bool is_erased = estimate->can_erase && estimate->blank_run >= ERASED_RUN_COST;
    if (!is_erased) {
        char utf8[4];
        estimate->bytes += (double)text_put((uint32_t)character.glyph[0], utf8);
    }
    estimate->last = character;
}

/* Copies a row of a window, and leaves the window's cursor where it was. */
static void read_row(WINDOW *window, int y, cchar_t *row)
{
    const int cursor_y = getcury(window);
    const int cursor_x = getcurx(window);
    memset(row, 0, (size_t)COLS * sizeof *row);
    mvwin_wchnstr(window, y, 0, row, COLS);
    wmove(window, cursor_y, cursor_x);
}

double traffic_expected(void)
{
    /* "ech" erases a run of cells, and with "bce" the erased cells take the present background. */
    const bool erasing_keeps_colour = tigetflag("bce") > 0 || !has_colors();
    Estimate estimate = {.can_erase = tigetstr("ech") && erasing_keeps_colour};
    const bool sends_everything = is_cleared(curscr);
    cchar_t wanted[MOST_CURSES_COLUMNS + 1];
    cchar_t shown[MOST_CURSES_COLUMNS + 1];
    for (int y = 0; y < LINES; y++) {
        read_row(stdscr, y, wanted);
        read_row(curscr, y, shown);
        estimate.must_move = true;
        for (int x = 0; x < COLS; x++) {
            if (sends_everything || memcmp(&wanted[x], &shown[x], sizeof(cchar_t)) != 0)
                count_character(&estimate, unpack(&wanted[x]));
            else
                estimate.must_move = true;
        }
    }
    return estimate.bytes;
}
