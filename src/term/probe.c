/* A typical exchange, with ESC left out of the answers:
 *
 *     first round    ASK_IDENTITY      [>41;379;0c       xterm, version 379
 *                    ASK_ATTRIBUTES    [?64;1;4c         has sixels (4); the round is over
 *     second round   ASK_NAME          P>|XTerm(379)
 *                    ASK_CELL_SIZE     [6;20;10t         a cell is 20 pixels high and 10 wide
 *                    ASK_ATTRIBUTES    [?64;1;4c         the round is over
 *
 * The abbreviations below, such as DA1, are the ones to look up in "XTerm Control Sequences". */
#include "term/probe.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "base/util.h"
#include "term/controls.h"

#define ROUND_TIMEOUT 2.0 /* seconds */

#define ASK_ATTRIBUTES "\033[c"            /* DA1, which every terminal answers */
#define ASK_IDENTITY "\033[>c"             /* DA2: the terminal's type and version */
#define ASK_CURSOR "\033[6n"               /* CPR */
#define ASK_NAME "\033[>q"                 /* XTVERSION */
#define ASK_CELL_SIZE "\033[16t"           /* XTWINOPS */
#define ASK_SIXEL_REGISTERS "\033[?1;1;0S" /* XTSMGRAPHICS: the number of colours */
#define ASK_SIXEL_SIZE "\033[?2;4;0S"      /* XTSMGRAPHICS: the largest image */
#define ASK_PIXEL_MOUSE "\033[?1016$p"     /* DECRQM of MODE_PIXEL_MOUSE */
#define ASK_SYNCHRONISED "\033[?2026$p"    /* DECRQM of MODE_SYNCHRONISED */

/* Offers an image of one pixel, with the number 31, in kitty's graphics protocol. */
#define ASK_KITTY_IMAGES "\033_Gi=31,s=1,v=1,a=q,t=d,f=24;AAAA\033\\"
#define KITTY_IMAGES_ACCEPTED "_Gi=31;OK"

/* Sets the background to the 24-bit colour 1,2,3, and asks by DECRQSS what the colours now are. */
#define ASK_KEPT_COLOUR "\033[48;2;1;2;3m\033P$qm\033\\" SEQ_RESET_COLOURS

/* How the answers to ASK_NAME and ASK_KEPT_COLOUR begin. */
#define NAME_ANSWER "P>|"
#define KEPT_COLOUR_ANSWER "P1$r"

/* The queries of each round, apart from those that end it. */
#define FIRST_QUERIES ASK_IDENTITY
#define SECOND_QUERIES                                                                             \
    ASK_NAME ASK_KITTY_IMAGES ASK_KEPT_COLOUR ASK_SIXEL_REGISTERS ASK_SIXEL_SIZE ASK_PIXEL_MOUSE   \
        ASK_SYNCHRONISED ASK_CELL_SIZE

/* The types of terminal, in the answer to ASK_IDENTITY, that frond needs to tell apart. */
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

/* Versions in the same answer. Emulators give a version of xterm's, or their own, from 95 up. Real
 * VTs give less, and so does mosh, which sets TERM according to its client. */
enum {
    VERSION_FIRST_EMULATOR = 95,
    VERSION_PUTTY = 136,
    VERSION_XTERM_MENDS_SIXEL_MODE = 369,
    VERSION_VTE_WITH_SEXTANTS = 6000
};

/* Other numbers in answers. */
enum { ATTRIBUTE_SIXEL = 4 };
enum { WINDOW_REPORT_CELL_SIZE = 6 };
enum { MODE_PIXEL_MOUSE = 1016, MODE_SYNCHRONISED = 2026 };
enum { MODE_IS_SET = 1, MODE_IS_RESET = 2 }; /* other states mean unknown or unchangeable */
enum { GRAPHICS_REGISTERS = 1, GRAPHICS_SIXEL_SIZE = 2 };
enum { GRAPHICS_SUCCESS = 0 };

/* Sixels are not used with fewer colour registers than the fewest, and never need more than the
 * most. A limit on their size of fewer pixels a side than the smallest is ignored. */
enum { FEWEST_REGISTERS = 16, MOST_REGISTERS = 256, SMALLEST_SIXEL_LIMIT = 200 };

enum { MOST_NUMBERS = 32 };

/* An answer, taken apart. For "[?1016;2$y" the form is "[?$y", and the numbers are 1016 and 2. */
typedef struct {
    char form[8];
    int numbers[MOST_NUMBERS]; /* 0 where a number is missing */
    int count;                 /* one more than there are semicolons */
} Answer;

static const char *begin_next_round(Probe *probe, double now)
{
    probe->deadline = now + ROUND_TIMEOUT;
    if (probe->last_done == ROUND_NONE) {
        probe->round = ROUND_FIRST;
        return probe->wants_cursor ? FIRST_QUERIES ASK_CURSOR ASK_ATTRIBUTES
                                   : FIRST_QUERIES ASK_ATTRIBUTES;
    }
    if (probe->last_done == ROUND_FIRST && probe->deep && probe->strings_safe) {
        probe->round = ROUND_SECOND;
        return probe->wants_cursor ? SECOND_QUERIES ASK_CURSOR ASK_ATTRIBUTES
                                   : SECOND_QUERIES ASK_ATTRIBUTES;
    }
    probe->round = ROUND_NONE;
    return "";
}

const char *probe_start(Probe *probe, bool deep, double now)
{
    probe->deep |= deep;
    return probe_is_busy(probe) ? "" : begin_next_round(probe, now);
}

/* Keeps a size of cell, in pixels, only if a real font could have it. */
static void note_cell_size(Capabilities *can, int width, int height)
{
    enum { LEAST_WIDTH = 3, MOST_HEIGHT = 200, MOST_HEIGHT_OVER_WIDTH = 4 };
    const bool has_likely_size = width >= LEAST_WIDTH && height <= MOST_HEIGHT;
    const bool has_likely_shape = height >= width && height <= MOST_HEIGHT_OVER_WIDTH * width;
    if (has_likely_size && has_likely_shape) {
        can->cell_width = width;
        can->cell_height = height;
    }
}

void probe_note_window(Probe *probe, int columns, int rows, int width, int height)
{
    if (columns <= 0 || rows <= 0 || cells_size_is_made_up(width, height))
        return;
    /* xterm includes its border, which is the same on all sides. A thick border could add a pixel
     * to the height of each cell. A window has more columns than its borders have pixels, so the
     * borders are what is left over from the width. */
    const int borders = width % columns;
    if ((height - borders) % rows == 0)
        height -= borders;
    note_cell_size(&probe->can, width / columns, height / rows);
}

static Multiplexer multiplexer_of(int type)
{
    if (type == TYPE_TMUX)
        return MULTIPLEXER_TMUX;
    return type == TYPE_SCREEN ? MULTIPLEXER_SCREEN : MULTIPLEXER_NONE;
}

/* Reads the answer to ASK_IDENTITY. */
static void note_identity(Probe *probe, int type, int version)
{
    Capabilities *can = &probe->can;
    can->multiplexer = multiplexer_of(type);
    const bool is_multiplexer = can->multiplexer != MULTIPLEXER_NONE;
    const bool is_emulator = version >= VERSION_FIRST_EMULATOR;
    const bool is_recent_vte =
        (type == TYPE_VTE || type == TYPE_VTE_NEW) && version >= VERSION_VTE_WITH_SEXTANTS;
    const bool is_rxvt = type == TYPE_RXVT || type == TYPE_URXVT;
    const bool is_putty = type == TYPE_VT100 && version == VERSION_PUTTY;
    /* mosh and Terminal.app answer as an old VT220 too. */
    const bool is_old_vt220 = type == TYPE_VT220 && version <= VERSION_FIRST_EMULATOR;
    const bool is_sixel_model =
        type == TYPE_VT240 || type == TYPE_VT330 || type == TYPE_VT340 || type == TYPE_VT382;

    can->many_colours |= is_multiplexer || (is_emulator && !is_rxvt);
    can->quadrants = can->many_colours || type == TYPE_URXVT;
    can->sextants = is_recent_vte;
    can->direct_colour = is_recent_vte;
    can->reversed_sixel_mode =
        is_sixel_model && is_emulator && version < VERSION_XTERM_MENDS_SIXEL_MODE;
    if (is_rxvt) /* rxvt accepts 24-bit colours, but shows them by redefining its palette */
        can->claims_direct_colour = false;
    probe->strings_safe = !is_multiplexer && !is_rxvt && !is_putty && !is_old_vt220;
}

/* Reads the name and version, such as "kitty(0.26.5)", from the answer to ASK_NAME. */
static void note_name(Capabilities *can, const char *name)
{
    /* All of these terminals have 24-bit colour. */
    static const struct {
        const char *start;
        bool sextants;
    } KNOWN[] = {
        {"kitty", .sextants = true},    {"WezTerm", .sextants = true},
        {"foot", .sextants = true},     {"ghostty", .sextants = true},
        {"contour", .sextants = true},  {"iTerm2", .sextants = false},
        {"Konsole", .sextants = false}, {"mintty", .sextants = false},
    };
    for (int i = 0; i < COUNT(KNOWN); i++)
        if (strncasecmp(name, KNOWN[i].start, strlen(KNOWN[i].start)) == 0) {
            can->direct_colour = true;
            can->sextants = KNOWN[i].sextants;
        }

    /* Before 0.32, kitty counts the window's padding in the mouse's position, and no query gives
     * the size of the padding. */
    enum { MINOR_VERSION_MENDED = 32 };
    static const char EARLY_KITTY[] = "kitty(0.";
    if (strncmp(name, EARLY_KITTY, strlen(EARLY_KITTY)) == 0) {
        const long minor_version = strtol(name + strlen(EARLY_KITTY), NULL, 10);
        can->misplaces_pixel_mouse = minor_version < MINOR_VERSION_MENDED;
    }
}

/* Reads the answer to ASK_KEPT_COLOUR. Terminals separate the numbers by colons or semicolons. */
static void note_kept_colour(Capabilities *can, const char *answer)
{
    const bool kept_exactly = strstr(answer, ":1:2:3") || strstr(answer, ";2;1;2;3");
    const bool rounded_to_palette = strstr(answer, "48;5;") || strstr(answer, "48:5:");
    if (kept_exactly)
        can->direct_colour = true;
    else if (rounded_to_palette)
        can->claims_direct_colour = false;
}

/* Reads an answer if it is one of the control strings. */
static void note_string(Capabilities *can, const char *answer)
{
    if (strncmp(answer, NAME_ANSWER, strlen(NAME_ANSWER)) == 0)
        note_name(can, answer + strlen(NAME_ANSWER));
    else if (strncmp(answer, KEPT_COLOUR_ANSWER, strlen(KEPT_COLOUR_ANSWER)) == 0)
        note_kept_colour(can, answer);
    else if (strcmp(answer, KITTY_IMAGES_ACCEPTED) == 0)
        can->kitty = true;
}

/* Reads the answer to ASK_CURSOR, which counts from 1. Only one is kept from each round. */
static void note_cursor(Probe *probe, int row, int column)
{
    const int earlier_rounds = probe->round == ROUND_FIRST ? 0 : 1;
    if (probe->cursors_known == earlier_rounds)
        probe->cursors[probe->cursors_known++] =
            (CursorPlace){.x = max_int(column - 1, 0), .y = max_int(row - 1, 0)};
}

/* Reads the answer to ASK_PIXEL_MOUSE or ASK_SYNCHRONISED. */
static void note_mode(Capabilities *can, int mode, int state)
{
    if (state != MODE_IS_SET && state != MODE_IS_RESET)
        return;
    can->pixel_mouse |= mode == MODE_PIXEL_MOUSE;
    can->synchronises |= mode == MODE_SYNCHRONISED;
}

/* Reads the answer to ASK_SIXEL_REGISTERS or ASK_SIXEL_SIZE: the item, a status, and the values. */
static void note_sixel_limit(Capabilities *can, const Answer *answer)
{
    const int item = answer->numbers[0];
    const int status = answer->numbers[1];
    if (status != GRAPHICS_SUCCESS)
        return;
    if (item == GRAPHICS_REGISTERS && answer->count == 3) {
        can->registers = clamp_int(answer->numbers[2], 1, MOST_REGISTERS);
    } else if (item == GRAPHICS_SIXEL_SIZE) {
        const int width = answer->numbers[2];
        const int height = answer->numbers[3];
        if (min_int(width, height) >= SMALLEST_SIXEL_LIMIT) {
            can->sixel_width = width;
            can->sixel_height = height;
        }
    }
}

/* Reads the answer to ASK_ATTRIBUTES: the terminal's class, and then its features. */
static void note_attributes(Capabilities *can, const Answer *answer)
{
    for (int i = 1; i < answer->count; i++)
        can->sixel |= answer->numbers[i] == ATTRIBUTE_SIXEL;
    if (can->registers != 0 && can->registers < FEWEST_REGISTERS)
        can->sixel = false;
}

static Answer parse_answer(const char *text)
{
    enum { NUMBER_LIMIT = 100000 }; /* keeps a long run of digits from overflowing */
    Answer answer = {.count = 1};
    size_t form_length = 0;
    for (const char *at = text; *at && form_length + 1 < sizeof answer.form; at++) {
        if (isdigit((unsigned char)*at)) {
            int *number = &answer.numbers[answer.count - 1];
            *number = min_int(*number, NUMBER_LIMIT) * 10 + (*at - '0');
        } else if (*at == ';') {
            answer.count = min_int(answer.count + 1, MOST_NUMBERS);
        } else {
            answer.form[form_length++] = *at;
        }
    }
    return answer;
}

static bool has_form(const Answer *answer, const char *form)
{
    return strcmp(answer->form, form) == 0;
}

static const char *finish_round(Probe *probe, double now)
{
    probe->may_have_printed |= probe->round == ROUND_SECOND;
    probe->last_done = probe->round;
    return begin_next_round(probe, now);
}

const char *probe_answer(Probe *probe, const char *answer, double now)
{
    const Answer parsed = parse_answer(answer);
    const int *numbers = parsed.numbers;

    /* The size of a cell is also asked for outside the rounds, by probe_resized. */
    if (has_form(&parsed, "[t") && numbers[0] == WINDOW_REPORT_CELL_SIZE) {
        const int height = numbers[1];
        const int width = numbers[2];
        note_cell_size(&probe->can, width, height);
        probe->tells_cell_size = true;
    }
    if (!probe_is_busy(probe))
        return "";

    if (has_form(&parsed, "[?c")) {
        note_attributes(&probe->can, &parsed);
        return finish_round(probe, now);
    }
    if (has_form(&parsed, "[>c") && parsed.count >= 2)
        note_identity(probe, numbers[0], numbers[1]);
    else if (has_form(&parsed, "[R") && parsed.count == 2)
        note_cursor(probe, numbers[0], numbers[1]);
    else if (has_form(&parsed, "[?$y"))
        note_mode(&probe->can, numbers[0], numbers[1]);
    else if (has_form(&parsed, "[?S"))
        note_sixel_limit(&probe->can, &parsed);
    else
        note_string(&probe->can, answer);
    return "";
}

const char *probe_resized(const Probe *probe)
{
    return probe->tells_cell_size ? ASK_CELL_SIZE : "";
}

void probe_erase_printed(const Probe *probe, Buffer *out)
{
    if (probe->cursors_known < COUNT(probe->cursors))
        return;
    const CursorPlace before = probe->cursors[0];
    const CursorPlace after = probe->cursors[1];
    if (after.x == before.x && after.y == before.y)
        return;
    /* On the last row, text that wraps scrolls the screen and leaves the row's number the same. */
    const bool has_wrapped = after.y > before.y || after.x < before.x;
    if (has_wrapped)
        buffer_put(out, "\r" SEQ_ERASE_REST_OF_LINE SEQ_MOVE_UP);
    buffer_print(out, SEQ_MOVE_TO_COLUMN_FORMAT SEQ_ERASE_REST_OF_LINE, before.x + 1);
}

bool probe_is_busy(const Probe *probe)
{
    return probe->round != ROUND_NONE;
}

double probe_deadline(const Probe *probe)
{
    return probe_is_busy(probe) ? probe->deadline : INFINITY;
}

/* A round that was only partly answered confirms nothing, so most capabilities are forgotten. */
void probe_give_up(Probe *probe)
{
    const Capabilities *can = &probe->can;
    const bool first_round_done = probe->last_done != ROUND_NONE;
    const Capabilities kept = {.multiplexer = can->multiplexer,
                               .claims_direct_colour = can->claims_direct_colour,
                               .many_colours = can->many_colours && first_round_done,
                               .quadrants = can->quadrants && first_round_done,
                               .cell_width = can->cell_width,
                               .cell_height = can->cell_height};
    *probe = (Probe){.can = kept,
                     .may_have_printed = probe->round == ROUND_SECOND,
                     .cursors = {probe->cursors[0]}};
}
