#include "term/screen.h"

#include <stdarg.h>
#include <string.h>
#include <wchar.h>

#include "base/text.h"
#include "base/util.h"
#include "term/curses_wide.h"

typedef struct {
    Colour fg, bg;
    attr_t attributes;
} InkStyle;

/* Indices in xterm's palette of 256 colours. */
enum {
    XTERM_BLACK = 16,
    XTERM_DEEP_GREEN = 35,
    XTERM_GREEN = 114,
    XTERM_PALE_GREEN = 157,
    XTERM_ORANGE = 215,
    XTERM_CREAM = 230,
    XTERM_CHARCOAL = 235,
    XTERM_DARK_GREY = 238,
    XTERM_GREY = 245,
    XTERM_SILVER = 250,
    XTERM_LIGHT_GREY = 252
};

/* Each row gives the foreground, the background and the attributes. */
static const InkStyle INKS_IN_256_COLOURS[INK_KINDS] = {
    [INK_TEXT] = {XTERM_LIGHT_GREY, XTERM_BLACK, A_NORMAL},
    [INK_DIM] = {XTERM_GREY, XTERM_BLACK, A_NORMAL},
    [INK_ACCENT] = {XTERM_GREEN, XTERM_BLACK, A_BOLD},
    [INK_WARNING] = {XTERM_ORANGE, XTERM_BLACK, A_NORMAL},
    [INK_CURSOR] = {XTERM_GREEN, XTERM_BLACK, A_REVERSE},
    [INK_RESTING] = {XTERM_LIGHT_GREY, XTERM_DARK_GREY, A_NORMAL},
    [INK_TYPING] = {XTERM_CREAM, XTERM_BLACK, A_REVERSE},
    [INK_CARET] = {XTERM_BLACK, XTERM_DEEP_GREEN, A_NORMAL},
    [INK_BAR] = {XTERM_SILVER, XTERM_CHARCOAL, A_NORMAL},
    [INK_BAR_NAME] = {XTERM_PALE_GREEN, XTERM_CHARCOAL, A_BOLD},
    [INK_BAR_WARNING] = {XTERM_ORANGE, XTERM_CHARCOAL, A_BOLD},
};

/* Terminals with 16 colours use this table too. */
static const InkStyle INKS_IN_8_COLOURS[INK_KINDS] = {
    [INK_TEXT] = {COLOR_WHITE, COLOR_BLACK, A_NORMAL},
    [INK_DIM] = {COLOR_CYAN, COLOR_BLACK, A_NORMAL},
    [INK_ACCENT] = {COLOR_GREEN, COLOR_BLACK, A_BOLD},
    [INK_WARNING] = {COLOR_YELLOW, COLOR_BLACK, A_BOLD},
    [INK_CURSOR] = {COLOR_GREEN, COLOR_BLACK, A_REVERSE},
    [INK_RESTING] = {COLOR_WHITE, COLOR_BLACK, A_BOLD},
    [INK_TYPING] = {COLOR_WHITE, COLOR_BLACK, A_REVERSE},
    [INK_CARET] = {COLOR_BLACK, COLOR_GREEN, A_NORMAL},
    [INK_BAR] = {COLOR_WHITE, COLOR_BLUE, A_NORMAL},
    [INK_BAR_NAME] = {COLOR_WHITE, COLOR_BLUE, A_BOLD},
    [INK_BAR_WARNING] = {COLOR_YELLOW, COLOR_BLUE, A_BOLD},
};

static const attr_t INKS_WITHOUT_COLOUR[INK_KINDS] = {
    [INK_TEXT] = A_NORMAL,
    [INK_DIM] = A_NORMAL,
    [INK_ACCENT] = A_BOLD,
    [INK_WARNING] = A_BOLD,
    [INK_CURSOR] = A_REVERSE,
    [INK_RESTING] = A_UNDERLINE,
    [INK_TYPING] = A_REVERSE,
    [INK_CARET] = A_NORMAL,
    [INK_BAR] = A_REVERSE,
    [INK_BAR_NAME] = A_REVERSE,
    [INK_BAR_WARNING] = A_REVERSE | A_BOLD,
};

static InkStyle style_of(const Screen *screen, Ink ink)
{
    if (screen->colors == COLORS_256)
        return INKS_IN_256_COLOURS[ink];
    if (screen->colors == COLORS_NONE)
        return (InkStyle){.attributes = INKS_WITHOUT_COLOUR[ink]};
    return INKS_IN_8_COLOURS[ink];
}

/* The number of curses' pair for the style's colours. Pair 0, the terminal's default, serves where
 * there are no colours or no pair can be had. */
static int colour_pair(const Screen *screen, InkStyle style)
{
    if (screen->colors == COLORS_NONE)
        return 0;
    return max_int(alloc_pair((int)style.fg, (int)style.bg), 0);
}

/* Packs a cell for curses. The pair is passed as an int through the last argument of setcchar,
 * because only 8 bits of it would fit among the attributes. */
static cchar_t compose(const Screen *screen, uint32_t glyph, InkStyle style)
{
    const int pair = colour_pair(screen, style);
    const wchar_t text[] = {(wchar_t)glyph, L'\0'};
    cchar_t character;
    setcchar(&character, text, style.attributes, 0, &pair);
    return character;
}

void screen_begin(Screen *screen)
{
    screen->pane = (Rect){0};
    screen_fill(screen, (Rect){.width = COLS, .height = LINES}, INK_TEXT);
}

void screen_fill(const Screen *screen, Rect rect, Ink ink)
{
    const cchar_t blank = compose(screen, ' ', style_of(screen, ink));
    if (rect.width <= 0)
        return;
    for (int y = rect.y; y < rect.y + rect.height; y++)
        mvhline_set(y, rect.x, &blank, rect.width);
}

/* A character as it will be shown. */
typedef struct {
    uint32_t code;
    int width; /* in columns; 0 for a combining mark, which is left out */
} ShownCharacter;

/* Reads one character and moves `at` past it. A character that cannot be shown becomes '?'. */
static ShownCharacter next_character(const Screen *screen, const char **at)
{
    const ShownCharacter substitute = {.code = '?', .width = 1};
    const uint32_t code = text_next(at);
    const bool is_ascii = code < 0x80;
    if (!text_is_printable(code) || (!is_ascii && !screen->unicode))
        return substitute;
    const int width = wcwidth((wchar_t)code);
    return width < 0 ? substitute : (ShownCharacter){.code = code, .width = width};
}

int screen_width(const Screen *screen, const char *text, size_t length)
{
    int total = 0;
    const char *at = text;
    while (*at && (size_t)(at - text) < length)
        total += next_character(screen, &at).width;
    return total;
}

Rect screen_text(const Screen *screen, Rect rect, Ink ink, const char *text)
{
    while (*text && rect.height > 0) {
        const ShownCharacter next = next_character(screen, &text);
        const cchar_t character = compose(screen, next.code, style_of(screen, ink));
        if (next.width > rect.width) {
            rect.width = 0;
            break;
        }
        if (next.width > 0)
            mvadd_wch(rect.y, rect.x, &character);
        rect.x += next.width;
        rect.width -= next.width;
    }
    return rect;
}

Rect screen_print(const Screen *screen, Rect rect, Ink ink, const char *format, ...)
{
    char text[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    return screen_text(screen, rect, ink, text);
}

Rect screen_shorten(const Screen *screen, Rect rect, Ink ink, const char *text)
{
    const char *ellipsis = screen->unicode ? "\xe2\x80\xa6" : "...";
    const int ellipsis_width = screen->unicode ? 1 : 3;
    const bool fits = screen_width(screen, text, strlen(text)) <= rect.width;
    if (fits || rect.width <= ellipsis_width)
        return screen_text(screen, rect, ink, text);

    Rect for_text = rect;
    for_text.width -= ellipsis_width;
    Rect for_ellipsis = screen_text(screen, for_text, ink, text);
    for_ellipsis.width = ellipsis_width;
    screen_text(screen, for_ellipsis, ink, ellipsis);
    return (Rect){.x = rect.x + rect.width, .y = rect.y, .width = 0, .height = rect.height};
}

/* The length in bytes of as many whole words as fit in `columns`, but of one word at least. */
static size_t length_of_line(const Screen *screen, const char *text, int columns)
{
    size_t length = strcspn(text, " ");
    while (text[length] == ' ') {
        const size_t with_next_word = length + 1 + strcspn(text + length + 1, " ");
        if (screen_width(screen, text, with_next_word) > columns)
            break;
        length = with_next_word;
    }
    return length;
}

Rect screen_wrap(const Screen *screen, Rect rect, Ink ink, const char *text, bool centred)
{
    while (*text && rect.height > 0) {
        const size_t length = length_of_line(screen, text, rect.width);
        int indent = 0;
        if (centred)
            indent = max_int(rect.width - screen_width(screen, text, length), 0) / 2;
        const Rect line = {
            .x = rect.x + indent, .y = rect.y, .width = rect.width - indent, .height = 1};
        screen_print(screen, line, ink, "%.*s", (int)length, text);
        text += length;
        if (*text == ' ')
            text++;
        rect.y++;
        rect.height--;
    }
    return rect;
}

void screen_swatch(const Screen *screen, int x, int y, Colour colour)
{
    enum { BLACK_SQUARE = 0x25a0 };
    const InkStyle style = {.fg = colour, .bg = style_of(screen, INK_TEXT).bg};
    const cchar_t character = compose(screen, screen->unicode ? BLACK_SQUARE : '#', style);
    mvadd_wch(y, x, &character);
}

void screen_picture(const Screen *screen, Rect rect, const Cells *cells)
{
    const int rows = min_int(rect.height, cells->rows);
    const int columns = min_int(rect.width, cells->columns);
    for (int y = 0; y < rows; y++)
        for (int x = 0; x < columns; x++) {
            const Cell cell = cells->items[y * cells->columns + x];
            const InkStyle style = {.fg = cell.fg, .bg = cell.bg};
            const cchar_t character = compose(screen, cell.glyph, style);
            mvadd_wch(rect.y + y, rect.x + x, &character);
        }
}

/* The pane is filled with blanks in a style that nothing else uses. Curses therefore never erases
 * across them, or prints them again as a cheap way to move the cursor. */
void screen_reserve(Screen *screen, Rect rect)
{
    const InkStyle unique = {
        .fg = COLOR_RED, .bg = style_of(screen, INK_TEXT).bg, .attributes = A_BOLD};
    const cchar_t blank = compose(screen, ' ', unique);
    for (int y = rect.y; y < rect.y + rect.height; y++)
        mvhline_set(y, rect.x, &blank, rect.width);
    screen->pane = rect;
}

/* Some terminals, such as urxvt, draw their cursor black on frond's black. So where there are
 * colours the caret is a coloured cell. The hidden cursor is still moved there, for input methods
 * and screen readers. */
void screen_caret(const Screen *screen, int x, int y)
{
    if (x < 0) {
        curs_set(CURSOR_HIDDEN);
        move(0, 0);
    } else if (screen->colors == COLORS_NONE) {
        curs_set(CURSOR_VISIBLE);
        move(y, x);
    } else {
        curs_set(CURSOR_HIDDEN);
        move(y, x);
        const InkStyle style = style_of(screen, INK_CARET);
        const int pair = colour_pair(screen, style);
        chgat(1, style.attributes, 0, &pair);
    }
}
