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

/* For 256 colours, for 16 or 8, and for none. */
static const InkStyle STYLES[INK_KINDS][3] = {
    [INK_TEXT] = {{252, 16, A_NORMAL}, {7, 0, A_NORMAL}, {0, 0, A_NORMAL}},
    [INK_DIM] = {{245, 16, A_NORMAL}, {6, 0, A_NORMAL}, {0, 0, A_NORMAL}},
    [INK_ACCENT] = {{114, 16, A_BOLD}, {2, 0, A_BOLD}, {0, 0, A_BOLD}},
    [INK_WARNING] = {{215, 16, A_NORMAL}, {3, 0, A_BOLD}, {0, 0, A_BOLD}},
    [INK_CURSOR] = {{114, 16, A_REVERSE}, {2, 0, A_REVERSE}, {0, 0, A_REVERSE}},
    [INK_RESTING] = {{252, 238, A_NORMAL}, {7, 0, A_BOLD}, {0, 0, A_UNDERLINE}},
    [INK_TYPING] = {{230, 16, A_REVERSE}, {7, 0, A_REVERSE}, {0, 0, A_REVERSE}},
    [INK_CARET] = {{16, 35, A_NORMAL}, {0, 2, A_NORMAL}, {0, 0, A_NORMAL}},
    [INK_BAR] = {{250, 235, A_NORMAL}, {7, 4, A_NORMAL}, {0, 0, A_REVERSE}},
    [INK_BAR_NAME] = {{157, 235, A_BOLD}, {7, 4, A_BOLD}, {0, 0, A_REVERSE}},
    [INK_BAR_WARNING] = {{215, 235, A_BOLD}, {3, 4, A_BOLD}, {0, 0, A_REVERSE | A_BOLD}},
};

static InkStyle style_of(const Screen *screen, Ink ink)
{
    return STYLES[ink][screen->colors == COLORS_256 ? 0 : screen->colors == COLORS_NONE ? 2 : 1];
}

/* The pair goes apart from the attributes, where only 8 bits of it would fit. */
static cchar_t compose(const Screen *screen, uint32_t glyph, InkStyle style)
{
    const int pair =
        screen->colors == COLORS_NONE ? 0 : max_int(alloc_pair((int)style.fg, (int)style.bg), 0);
    cchar_t character;
    setcchar(&character, (const wchar_t[]){(wchar_t)glyph, 0}, style.attributes, 0, &pair);
    return character;
}

void screen_begin(Screen *screen)
{
    screen->pane = (Rect){0};
    screen_fill(screen, (Rect){0, 0, COLS, LINES}, INK_TEXT);
}

void screen_fill(const Screen *screen, Rect rect, Ink ink)
{
    const cchar_t blank = compose(screen, ' ', style_of(screen, ink));
    for (int y = rect.y; y < rect.y + rect.height && rect.width > 0; y++)
        mvhline_set(y, rect.x, &blank, rect.width);
}

/* The next character as it can be shown, and its width. Combining marks have none, and are left
 * out. */
static uint32_t next_glyph(const Screen *screen, const char **at, int *width)
{
    const uint32_t code = text_next(at);
    *width =
        text_is_printable(code) && (code < 0x80 || screen->unicode) ? wcwidth((wchar_t)code) : -1;
    if (*width >= 0)
        return code;
    *width = 1;
    return '?';
}

int screen_width(const Screen *screen, const char *text, size_t length)
{
    int total = 0, width;
    for (const char *at = text; *at && (size_t)(at - text) < length; total += width)
        next_glyph(screen, &at, &width);
    return total;
}

Rect screen_text(const Screen *screen, Rect rect, Ink ink, const char *text)
{
    while (*text && rect.height > 0) {
        int width;
        const cchar_t character =
            compose(screen, next_glyph(screen, &text, &width), style_of(screen, ink));
        if (width > rect.width)
            return (Rect){rect.x, rect.y, 0, rect.height};
        if (width > 0)
            mvadd_wch(rect.y, rect.x, &character);
        rect.x += width;
        rect.width -= width;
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
    const int dots = screen->unicode ? 1 : 3;
    if (screen_width(screen, text, strlen(text)) <= rect.width || rect.width <= dots)
        return screen_text(screen, rect, ink, text);
    const Rect rest =
        screen_text(screen, (Rect){rect.x, rect.y, rect.width - dots, rect.height}, ink, text);
    screen_text(screen, (Rect){rest.x, rest.y, dots, rest.height}, ink,
                screen->unicode ? "\xe2\x80\xa6" : "...");
    return (Rect){rect.x + rect.width, rect.y, 0, rect.height};
}

Rect screen_wrap(const Screen *screen, Rect rect, Ink ink, const char *text, bool centred)
{
    for (; *text && rect.height > 0; rect.y++, rect.height--) {
        size_t length = strcspn(text, " ");
        for (size_t more; text[length]; length = more) {
            more = length + 1 + strcspn(text + length + 1, " ");
            if (screen_width(screen, text, more) > rect.width)
                break;
        }
        const int indent =
            centred ? max_int(rect.width - screen_width(screen, text, length), 0) / 2 : 0;
        screen_print(screen, (Rect){rect.x + indent, rect.y, rect.width - indent, 1}, ink, "%.*s",
                     (int)length, text);
        text += length + (text[length] == ' ');
    }
    return rect;
}

void screen_swatch(const Screen *screen, int x, int y, Colour colour)
{
    const InkStyle style = {colour, style_of(screen, INK_TEXT).bg, A_NORMAL};
    const cchar_t character = compose(screen, screen->unicode ? 0x25a0 : '#', style);
    mvadd_wch(y, x, &character);
}

void screen_picture(const Screen *screen, Rect rect, const Cells *cells)
{
    for (int y = 0; y < min_int(rect.height, cells->rows); y++)
        for (int x = 0; x < min_int(rect.width, cells->columns); x++) {
            const Cell cell = cells->items[y * cells->columns + x];
            const cchar_t character =
                compose(screen, cell.glyph, (InkStyle){cell.fg, cell.bg, A_NORMAL});
            mvadd_wch(rect.y + y, rect.x + x, &character);
        }
}

/* These blanks are like no others, so curses never erases across them, or prints them again to move
 * the cursor. */
void screen_reserve(Screen *screen, Rect rect)
{
    const cchar_t blank =
        compose(screen, ' ', (InkStyle){1, style_of(screen, INK_TEXT).bg, A_BOLD});
    for (int y = rect.y; y < rect.y + rect.height; y++)
        mvhline_set(y, rect.x, &blank, rect.width);
    screen->pane = rect;
}

/* Some terminals, such as urxvt, draw their cursor black on frond's black. So where there are
 * colours the caret is a coloured cell. The hidden cursor is still there, for input methods and
 * screen readers. */
void screen_caret(const Screen *screen, int x, int y)
{
    const bool is_shown = x >= 0, is_painted = is_shown && screen->colors != COLORS_NONE;
    curs_set(is_shown && !is_painted);
    move(is_shown ? y : 0, max_int(x, 0));
    if (is_painted) {
        const InkStyle style = style_of(screen, INK_CARET);
        const int pair = max_int(alloc_pair((int)style.fg, (int)style.bg), 0);
        chgat(1, style.attributes, 0, &pair);
    }
}
