#include "ui/modes/page.h"

#include <string.h>

#include "base/util.h"
#include "term/keys.h"
#include "ui/draw_status.h"

/* A line of the text that is wider than the screen is folded. A "line" in this file is a line of
 * the screen, after folding. */
typedef struct {
    Mode mode;
    char *text;
    int top; /* how many lines have been scrolled off the top */
} Page;

/* The page has every row above the status line. */
static Rect page_area(const Page *page)
{
    const Rect status = page->mode.ui->layout.status;
    return (Rect){0, 0, status.width, status.y};
}

/* The number of bytes in the first line of `text`, with its newline if it has one. The line holds
 * at most `width` characters, and accent marks take no room. */
static size_t line_length(const char *text, int width)
{
    const char *at = text;
    int used = 0;
    while (*at && *at != '\n') {
        if (*at != PAGE_ACCENT) {
            if (used >= width)
                break;
            used++;
        }
        text_next(&at);
    }
    if (*at == '\n')
        at++;
    return (size_t)(at - text);
}

/* The value of `top` at which the text's last line comes into sight. */
static int greatest_top(const Page *page)
{
    const Rect area = page_area(page);
    int lines = 0;
    for (const char *at = page->text; *at; at += line_length(at, area.width))
        lines++;
    return max_int(lines - area.height, 0);
}

static void on_key(Mode *mode, int key)
{
    Page *page = (Page *)mode;
    const int height = page_area(page).height;
    const int last_top = greatest_top(page);
    int top = min_int(page->top, last_top); /* the screen may have grown since `top` was set */
    const bool has_more = top < last_top;
    if (key == K_DOWN || key == 'j') {
        top++;
    } else if (key == K_UP || key == 'k') {
        top--;
    } else if (key == K_PAGE_DOWN || (key == ' ' && has_more)) {
        top += height;
    } else if (key == K_PAGE_UP) {
        top -= height;
    } else if (key == K_HOME) {
        top = 0;
    } else if (key == K_END) {
        top = last_top;
    } else {
        ui_leave(mode);
        return;
    }
    page->top = clamp_int(top, 0, last_top);
}

static void on_mouse(Mode *mode, const Event *event)
{
    if (event->kind == EVENT_WHEEL)
        on_key(mode, event->key > 0 ? K_UP : K_DOWN);
}

/* A paste closes the page, and is passed on to the mode underneath. */
static void on_paste(Mode *mode, Text *text)
{
    Mode *under = mode->under;
    ui_leave(mode);
    under->ops->paste(under, text);
}

/* Draws the text from `at` up to `end`, and changes ink at each accent mark. */
static void draw_page_line(const Frame *frame, Rect rect, const char *at, const char *end)
{
    static const char STOPS[] = {PAGE_ACCENT, '\n', '\0'};
    bool accent = false;
    while (at < end) {
        const int length = min_int((int)strcspn(at, STOPS), (int)(end - at));
        const Ink ink = accent ? INK_ACCENT : INK_TEXT;
        rect = screen_print(frame->screen, rect, ink, "%.*s", length, at);
        at += length + 1;
        accent = !accent;
    }
}

static void draw(const Mode *mode, Frame *frame)
{
    static const char *const HINTS[] = {"Arrows scroll", "Space more", "Esc back", NULL};
    const Page *page = (const Page *)mode;
    const Rect area = page_area(page);
    const int last_top = greatest_top(page);
    const int top = min_int(page->top, last_top);

    const char *at = page->text;
    for (int skipped = 0; skipped < top; skipped++)
        at += line_length(at, area.width);
    for (int y = 0; y < area.height && *at; y++) {
        const char *end = at + line_length(at, area.width);
        draw_page_line(frame, (Rect){0, y, area.width, 1}, at, end);
        at = end;
    }

    const Rect rest = draw_state(frame, mode->ui);
    const int lines_below = last_top - top;
    if (lines_below > 0)
        screen_print(frame->screen, rest, INK_BAR, "%d more line%s below", lines_below,
                     lines_below > 1 ? "s" : "");
    draw_bar(frame, mode->ui->layout.bar, HINTS);
}

static void on_close(Mode *mode)
{
    free(((Page *)mode)->text);
}

/* The page covers the picture, so nothing needs to be rendered. */
static Subject no_picture(UNUSED const Mode *mode)
{
    return (Subject){0};
}

void page_enter(Ui *ui, char *text)
{
    static const ModeOps OPS = {.key = on_key,
                                .mouse = on_mouse,
                                .paste = on_paste,
                                .draw = draw,
                                .close = on_close,
                                .subject = no_picture};
    Page *page = text ? ui_enter(ui, &OPS, sizeof *page) : NULL;
    if (!page) {
        message_refuse(&ui->editor.message, "out of memory");
        free(text);
        return;
    }
    page->text = text;
}
