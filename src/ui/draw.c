#include "ui/draw.h"

#include <string.h>

#include "base/text.h"
#include "base/util.h"

enum {
    KEPT_HINTS = 2,        /* the last hints, usually help and quit, are never left out */
    NOTICE_WIDTH = 44,     /* a notice is wrapped to at most this many columns */
    WRAPPING_WASTE = 4,    /* the columns of each line that wrapping is assumed to leave empty */
    LINE_NUMBER_ROOM = 32, /* bytes for what error_describe puts before an error's text */
};

void draw_line(Frame *frame, const Line *line, Rect rect, Ink ink)
{
    const char *cursor = line->text + line->cursor;
    const char *first_shown = line->text;
    int cursor_column = screen_width(frame->screen, line->text, line->cursor);
    while (first_shown < cursor && cursor_column >= rect.width) {
        cursor_column -= screen_width(frame->screen, first_shown, 1);
        text_next(&first_shown);
    }
    screen_fill(frame->screen, rect, ink);
    screen_text(frame->screen, rect, line->suggested ? INK_RESTING : ink, first_shown);
    frame->caret_x = rect.x + cursor_column;
    frame->caret_y = rect.y;
}

/* Draws wrapped text in the middle of `area`. */
static void draw_notice(const Frame *frame, Rect area, Ink ink, const char *text)
{
    const int width = min_int(area.width - 2, NOTICE_WIDTH);
    const int likely_lines = (int)strlen(text) / max_int(width - WRAPPING_WASTE, 1) + 1;
    const int left = (area.width - width) / 2;
    const int top = max_int(area.height - likely_lines, 0) / 2;
    const Rect rect = {area.x + left, area.y + top, width, area.height - top};
    screen_wrap(frame->screen, rect, ink, text, true);
}

/* Whether the user has moved to a view in which the finished fractal has nothing to show. */
static bool view_is_empty(const Frame *frame, const Subject *subject)
{
    if (subject->preview || subject->request.show != SHOW_WHOLE)
        return false;
    const bool finished = frame->progress < 0;
    return finished && frame->fill == FILL_EMPTY;
}

void draw_picture(const Frame *frame, Rect area, Subject subject)
{
    if (!subject.scene) {
        char text[sizeof subject.fault->text + LINE_NUMBER_ROOM];
        error_describe(text, sizeof text, NULL, subject.fault);
        draw_notice(frame, area, INK_WARNING, text);
        return;
    }
    const bool empty = view_is_empty(frame, &subject);
    if (frame->cells)
        screen_picture(frame->screen, area, frame->cells);
    else if (!empty)
        screen_reserve(frame->screen, area);
    if (empty) {
        const bool too_deep = scene_outcome(subject.scene)->sketch;
        draw_notice(frame, area, INK_DIM,
                    too_deep ? "This system cannot be drawn at this depth. Press x to zoom out, or "
                               "r to see it all."
                             : "Nothing here. Press x to zoom out, or r to see the whole shape.");
    }
}

int draw_hint_width(const char *hint)
{
    return (int)strlen(hint) + 2;
}

/* Draws a hint with its keys accented, and returns the rest of the bar. */
static Rect draw_hint(const Frame *frame, Rect rest, const char *hint)
{
    const int keys_length = (int)strcspn(hint, " ");
    rest = screen_print(frame->screen, rest, INK_ACCENT, " %.*s", keys_length, hint);
    return screen_print(frame->screen, rest, INK_DIM, "%s ", hint + keys_length);
}

void draw_bar(const Frame *frame, Rect bar, const char *const *hints)
{
    int count = 0;
    while (hints[count])
        count++;
    const int first_kept = max_int(count - KEPT_HINTS, 0);
    int room = bar.width;
    for (int i = first_kept; i < count; i++)
        room -= draw_hint_width(hints[i]);

    Rect rest = bar;
    for (int i = 0; i < first_kept; i++) {
        room -= draw_hint_width(hints[i]);
        if (room < 0)
            break;
        rest = draw_hint(frame, rest, hints[i]);
    }
    for (int i = first_kept; i < count; i++)
        rest = draw_hint(frame, rest, hints[i]);
}
