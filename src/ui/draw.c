#include "ui/draw.h"

#include <string.h>

#include "base/text.h"
#include "base/util.h"
enum { KEPT_HINTS = 2 };

void draw_line(Frame *frame, const Line *line, Rect rect, Ink ink)
{
    const char *start = line->text, *cursor = start + line->cursor;
    int before = screen_width(frame->screen, start, line->cursor);
    while (start < cursor && before >= rect.width) {
        before -= screen_width(frame->screen, start, 1);
        text_next(&start);
    }
    screen_fill(frame->screen, rect, ink);
    screen_text(frame->screen, rect, line->suggested ? INK_RESTING : ink, start);
    frame->caret_x = rect.x + before;
    frame->caret_y = rect.y;
}

static void draw_notice(const Frame *frame, Rect area, Ink ink, const char *text)
{
    const int width = min_int(area.width - 2, 44),
              lines = (int)strlen(text) / max_int(width - 4, 1) + 1;
    const int top = max_int(area.height - lines, 0) / 2;
    screen_wrap(frame->screen,
                (Rect){area.x + (area.width - width) / 2, area.y + top, width, area.height - top},
                ink, text, true);
}

void draw_picture(const Frame *frame, Rect area, Subject subject)
{
    if (!subject.scene) {
        char text[sizeof subject.fault->text + 32];
        error_describe(text, sizeof text, NULL, subject.fault);
        draw_notice(frame, area, INK_WARNING, text);
        return;
    }
    const bool notice = frame->fill == FILL_EMPTY && frame->progress < 0 && !subject.preview &&
                        subject.request.show == SHOW_WHOLE;
    if (frame->cells)
        screen_picture(frame->screen, area, frame->cells);
    else if (!notice)
        screen_reserve(frame->screen, area);
    if (notice)
        draw_notice(frame, area, INK_DIM,
                    scene_outcome(subject.scene)->sketch
                        ? "Too deep for this system. x goes back, r fits the view."
                        : "Nothing here. x goes back, r fits the view.");
}

/* The last hints, help and quit, keep their place when the others do not all fit. */
void draw_bar(const Frame *frame, Rect rest, const char *const *hints)
{
    int count = 0, room = rest.width + 1;
    while (hints[count])
        count++;
    const int kept = max_int(count - KEPT_HINTS, 0);
    for (int i = kept; i < count; i++)
        room -= (int)strlen(hints[i]) + 2;
    for (int i = 0; i < count; i++) {
        const int keys = (int)strcspn(hints[i], " ");
        room -= (int)strlen(hints[i]) + 2;
        if (i < kept && room <= 0)
            continue;
        rest = screen_print(frame->screen, rest, INK_ACCENT, " %.*s", keys, hints[i]);
        rest = screen_print(frame->screen, rest, INK_DIM, "%s ", hints[i] + keys);
    }
}
