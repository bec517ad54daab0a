#include "term/probe.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "base/util.h"

#define PATIENCE 2.0 /* for each round */
enum { MOST_NUMBERS = 32, FEWEST_REGISTERS = 16, SMALLEST_SIXEL = 200, LARGEST_CELL = 200 };

#define ASK_CELL_SIZE "\033[16t"
#define ASK_ATTRIBUTES "\033[c"

#define ASK_CURSOR "\033[6n"

#define FIRST_ROUND "\033[>c"
#define SECOND_ROUND                                                                               \
    "\033[>q"                                    /* its name */                                    \
    "\033_Gi=31,s=1,v=1,a=q,t=d,f=24;AAAA\033\\" /* whether it takes an image of one pixel */      \
    "\033[48;2;1;2;3m\033P$qm\033\\\033[m"       /* whether it keeps a 24-bit colour as it is */   \
    "\033[?1;1;0S\033[?2;4;0S"                   /* its limits for sixels */                       \
    "\033[?1016$p\033[?2026$p"                   /* the mouse in pixels; frames shown at once */   \
        ASK_CELL_SIZE

/* The first number of the answer to ESC [ > c, for those that it tells apart. */
enum {
    TYPE_VT100 = 0,
    TYPE_VT220 = 1,
    TYPE_VT240 = 2,
    TYPE_VT330 = 18,
    TYPE_VT340 = 19,
    TYPE_VT382 = 32,
    TYPE_VTE_NEW = 61,
    TYPE_VTE = 65,
    TYPE_RXVT = 82,
    TYPE_SCREEN = 83,
    TYPE_TMUX = 84,
    TYPE_URXVT = 85
};

static const char *begin_round(Probe *probe, double now)
{
    probe->deadline = now + PATIENCE;
    if (probe->rounds_done == 0) {
        probe->round = 1;
        return probe->wants_cursor ? FIRST_ROUND ASK_CURSOR ASK_ATTRIBUTES
                                   : FIRST_ROUND ASK_ATTRIBUTES;
    }
    if (probe->rounds_done == 1 && probe->deep && probe->strings_safe) {
        probe->round = 2;
        return probe->wants_cursor ? SECOND_ROUND ASK_CURSOR ASK_ATTRIBUTES
                                   : SECOND_ROUND ASK_ATTRIBUTES;
    }
    probe->round = 0;
    return "";
}

const char *probe_start(Probe *probe, bool deep, double now)
{
    probe->deep |= deep;
    return probe->round ? "" : begin_round(probe, now);
}

static void note_cell(Capabilities *can, int width, int height)
{
    if (width >= 3 && height >= width && height <= 4 * width && height <= LARGEST_CELL) {
        can->cell_width = width;
        can->cell_height = height;
    }
}

void probe_note_window(Probe *probe, int columns, int rows, int width, int height)
{
    if (columns <= 0 || rows <= 0 || cells_size_is_made_up(width, height))
        return;
    /* xterm counts its border, which is the same on all sides. A thick one would add a pixel to the
     * height of each cell. A window has many more columns than that, so the width shows it. */
    const int borders = width % columns;
    if ((height - borders) % rows == 0)
        height -= borders;
    note_cell(&probe->can, width / columns, height / rows);
}

static Multiplexer multiplexer_of(int type)
{
    if (type == TYPE_TMUX)
        return MULTIPLEXER_TMUX;
    return type == TYPE_SCREEN ? MULTIPLEXER_SCREEN : MULTIPLEXER_NONE;
}

/* Emulators give a version of xterm's, or their own, from 95 up. Real VTs give less, as does mosh,
 * which sets TERM by its client. */
static void note_identity(Probe *probe, int type, int version)
{
    Capabilities *can = &probe->can;
    const bool is_vte = (type == TYPE_VTE || type == TYPE_VTE_NEW) && version >= 6000;
    const bool is_rxvt = type == TYPE_RXVT || type == TYPE_URXVT;
    const bool is_putty = type == TYPE_VT100 && version == 136;
    const bool is_old_vt220 = type == TYPE_VT220 && version <= 95; /* or mosh, or Terminal.app */
    can->multiplexer = multiplexer_of(type);
    const bool is_multiplexer = can->multiplexer != MULTIPLEXER_NONE;
    can->many_colours |= is_multiplexer || (version >= 95 && !is_rxvt);
    can->quadrants = can->many_colours || type == TYPE_URXVT;
    can->sextants = can->direct_colour = is_vte;
    const bool has_sixel_model =
        type == TYPE_VT240 || type == TYPE_VT330 || type == TYPE_VT340 || type == TYPE_VT382;
    can->reversed_sixel_mode = has_sixel_model && version >= 95 && version < 369;
    if (is_rxvt) /* it takes 24-bit colours, but shows them by redefining its palette */
        can->claims_direct_colour = false;
    probe->strings_safe = !is_multiplexer && !is_rxvt && !is_putty && !is_old_vt220;
}

static void note_name(Capabilities *can, const char *name)
{
    static const struct {
        const char *start;
        bool sextants;
    } KNOWN[] = {{"kitty", true},   {"WezTerm", true}, {"foot", true},     {"ghostty", true},
                 {"contour", true}, {"iTerm2", false}, {"Konsole", false}, {"mintty", false}};
    for (int i = 0; i < COUNT(KNOWN); i++)
        if (strncasecmp(name, KNOWN[i].start, strlen(KNOWN[i].start)) == 0) {
            can->direct_colour = true;
            can->sextants = KNOWN[i].sextants;
        }
}

/* The terminal was given the background 1,2,3, and says what it has kept of that. */
static void note_kept_colour(Capabilities *can, const char *answer)
{
    if (strstr(answer, ":1:2:3") || strstr(answer, ";2;1;2;3"))
        can->direct_colour = true;
    else if (strstr(answer, "48;5;") || strstr(answer, "48:5:"))
        can->claims_direct_colour = false;
}

static void note_string(Capabilities *can, const char *answer)
{
    if (strncmp(answer, "P>|", 3) == 0)
        note_name(can, answer + 3);
    /* Before 0.32, kitty counts the window's padding in a mouse's pixels, and no query gives that.
     */
    if (strncmp(answer, "P>|kitty(0.", 11) == 0)
        can->misplaces_pixel_mouse = strtol(answer + 11, NULL, 10) < 32;
    can->kitty |= strcmp(answer, "_Gi=31;OK") == 0;
    if (strncmp(answer, "P1$r", 4) == 0)
        note_kept_colour(can, answer);
}

/* `form` is the answer without its numbers. */
static void note_numbers(Probe *probe, const char *form, const int *numbers, int count)
{
    Capabilities *can = &probe->can;
    if (strcmp(form, "[>c") == 0 && count >= 2)
        note_identity(probe, numbers[0], numbers[1]);
    if (strcmp(form, "[R") == 0 && count == 2 && probe->cursors_known == probe->round - 1)
        probe->cursors[probe->cursors_known++] =
            (CursorPlace){max_int(numbers[1] - 1, 0), max_int(numbers[0] - 1, 0)};
    for (int i = 1; i < count && strcmp(form, "[?c") == 0; i++)
        can->sixel |= numbers[i] == 4;
    if (strcmp(form, "[?$y") == 0 && (numbers[1] == 1 || numbers[1] == 2)) {
        can->pixel_mouse |= numbers[0] == 1016;
        can->synchronises |= numbers[0] == 2026;
    }
    if (strcmp(form, "[?S") != 0 || numbers[1] != 0)
        return;
    if (numbers[0] == 1 && count == 3)
        can->registers = clamp_int(numbers[2], 1, 256);
    if (numbers[0] == 2 && min_int(numbers[2], numbers[3]) >= SMALLEST_SIXEL) {
        can->sixel_width = numbers[2];
        can->sixel_height = numbers[3];
    }
}

const char *probe_answer(Probe *probe, const char *answer, double now)
{
    char form[8] = "";
    int numbers[MOST_NUMBERS] = {0}, count = 1;
    for (const char *at = answer; *at && strlen(form) + 1 < sizeof form; at++) {
        if (isdigit((unsigned char)*at))
            numbers[count - 1] = min_int(numbers[count - 1], 100000) * 10 + *at - '0';
        else if (*at == ';')
            count = min_int(count + 1, MOST_NUMBERS);
        else
            form[strlen(form)] = *at;
    }
    if (strcmp(form, "[t") == 0 && numbers[0] == 6) {
        note_cell(&probe->can, numbers[2], numbers[1]);
        probe->tells_cell_size = true;
    }
    if (!probe->round)
        return "";
    note_string(&probe->can, answer);
    note_numbers(probe, form, numbers, count);
    if (strcmp(form, "[?c") != 0)
        return "";
    probe->can.sixel &= probe->can.registers == 0 || probe->can.registers >= FEWEST_REGISTERS;
    probe->may_have_printed |= probe->round == 2;
    probe->rounds_done = probe->round;
    return begin_round(probe, now);
}

const char *probe_resized(const Probe *probe)
{
    return probe->tells_cell_size ? ASK_CELL_SIZE : "";
}

void probe_erase_printed(const Probe *probe, Buffer *out)
{
    const CursorPlace before = probe->cursors[0], after = probe->cursors[1];
    if (probe->cursors_known < 2 || (after.x == before.x && after.y == before.y))
        return;
    /* On the last row, text that wraps scrolls the screen and leaves the row's number the same. */
    const bool has_wrapped = after.y > before.y || after.x < before.x;
    if (has_wrapped)
        buffer_put(out, "\r\033[K\033[A");
    buffer_print(out, "\033[%dG\033[K", before.x + 1);
}

bool probe_is_busy(const Probe *probe)
{
    return probe->round > 0;
}

double probe_deadline(const Probe *probe)
{
    return probe->round ? probe->deadline : INFINITY;
}

/* Half an answer is no confirmation. The user may ask again. */
void probe_give_up(Probe *probe)
{
    const Capabilities *can = &probe->can;
    *probe = (Probe){.can = {.multiplexer = can->multiplexer,
                             .claims_direct_colour = can->claims_direct_colour,
                             .many_colours = can->many_colours && probe->rounds_done > 0,
                             .quadrants = can->quadrants && probe->rounds_done > 0,
                             .cell_width = can->cell_width,
                             .cell_height = can->cell_height},
                     .may_have_printed = probe->round == 2,
                     .cursors = {probe->cursors[0]}};
}
