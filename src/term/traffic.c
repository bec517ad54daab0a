#include "term/traffic.h"

#include <string.h>

#include "base/text.h"
#include "base/util.h"
#include "paint/cells.h"
#include "term/curses_wide.h"

/* Bytes for a move or an erasure, and for a change of attributes. */
enum { MOVE_COST = 7, ATTRIBUTE_COST = 14 };

typedef struct {
    wchar_t glyph[CCHARW_MAX + 1];
    attr_t attributes;
    int pair;
} Character;

typedef struct {
    Character last; /* that was sent */
    int run;        /* of the same as that, just before; -1 after a gap */
    bool erases;
    double bytes;
} Count;

/* Curses sends both colours whenever the pair changes. */
static int pair_cost(int pair)
{
    int fg = 0, bg = 0;
    extended_pair_content(pair, &fg, &bg);
    return pair == 0 ? 0 : (fg < 16 ? 5 : 10 + (fg > 99)) + (bg < 16 ? 5 : 10 + (bg > 99));
}

static void count_character(Count *count, const cchar_t *packed)
{
    Character now = {{0}, 0, 0};
    short narrow_pair;
    char bytes[4];
    getcchar(packed, now.glyph, &now.attributes, &narrow_pair, &now.pair);
    now.attributes &= ~A_COLOR;
    const bool restyled = now.attributes != count->last.attributes;
    if (count->run < 0)
        count->bytes += MOVE_COST;
    if (restyled || now.pair != count->last.pair)
        count->bytes += (restyled ? ATTRIBUTE_COST : 0) + pair_cost(now.pair);
    count->run =
        now.glyph[0] == ' ' && now.pair == count->last.pair ? max_int(count->run, 0) + 1 : 0;
    if (!count->erases || count->run < 2 * MOVE_COST)
        count->bytes += (double)text_put((uint32_t)now.glyph[0], bytes);
    count->last = now;
}

static void read_row(WINDOW *window, int y, cchar_t *row)
{
    const int cursor_y = getcury(window), cursor_x = getcurx(window);
    memset(row, 0, (size_t)COLS * sizeof *row);
    mvwin_wchnstr(window, y, 0, row, COLS);
    wmove(window, cursor_y, cursor_x);
}

double traffic_expected(void)
{
    cchar_t wanted[2 * MAX_COLUMNS + 1], shown[2 * MAX_COLUMNS + 1];
    Count count = {.erases = tigetstr("ech") && (tigetflag("bce") > 0 || !has_colors())};
    for (int y = 0; y < LINES; y++) {
        read_row(stdscr, y, wanted);
        read_row(curscr, y, shown);
        count.run = -1;
        for (int x = 0; x < COLS; x++) {
            if (is_cleared(curscr) || memcmp(&wanted[x], &shown[x], sizeof(cchar_t)) != 0)
                count_character(&count, &wanted[x]);
            else
                count.run = -1;
        }
    }
    return count.bytes;
}
