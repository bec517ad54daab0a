#include "ui/draw.h"

#include <string.h>

#include "base/util.h"
#include "ui/modes/page.h"
#include "ui/modes/picker.h"

void draw_line(Frame *frame, Rect rect, Ink ink)
{
    const Line *line = &frame->x->dialog.line;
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

static void draw_page(const Frame *frame)
{
    const Explorer *x = frame->x;
    const int width = x->layout.status.width, height = x->layout.status.y;
    const int top = clamp_int(x->page.top, 0, page_lines(x) - height);
    const char *at = x->page.text;
    for (int y = -top; y < height && *at; y++) {
        const char *end = at + page_line(at, width);
        Rect rest = {0, y, width, 1};
        for (bool accent = false; at < end && y >= 0; accent = !accent) {
            const int length = (int)lesser(
                (double)strcspn(at, (const char[]){PAGE_ACCENT, '\n', '\0'}), (double)(end - at));
            rest = screen_print(frame->screen, rest, accent ? INK_ACCENT : INK_TEXT, "%.*s", length,
                                at);
            at += length + 1;
        }
        at = end;
    }
}

static void draw_picker(Frame *frame)
{
    const Picker *picker = &frame->x->picker;
    const Rect list = picker_list(frame->x);
    Rect heading = {list.x + 1, list.y - (list.y - frame->x->layout.panel.y > 1 ? 2 : 1),
                    list.width - 1, 1};
    heading = screen_print(frame->screen, heading, INK_ACCENT, "%.20s", picker->title);
    heading = screen_text(frame->screen, heading, INK_DIM, "  filter: ");
    if (heading.width > 0)
        draw_line(frame, heading, INK_TEXT);
    const int top = max_int(picker->top, picker->selected - list.height + 1);
    for (int i = top; i < picker->count && i - top < list.height; i++) {
        const Heading head = collection_heading(&picker->collection, picker->matches[i]);
        const bool selected = i == picker->selected;
        Rect row = {list.x, list.y + i - top, list.width, 1};
        screen_fill(frame->screen, row, selected ? INK_CURSOR : INK_TEXT);
        row = screen_print(frame->screen, row, selected ? INK_CURSOR : INK_TEXT, " %-11s ",
                           head.name);
        screen_text(frame->screen, row, selected ? INK_CURSOR : INK_DIM, head.note);
    }
}

static void draw_notice(const Frame *frame, Ink ink, const char *text)
{
    const Rect area = frame->x->layout.picture;
    const int width = min_int(area.width - 2, 44),
              lines = (int)strlen(text) / max_int(width - 4, 1) + 1;
    const int top = max_int(area.height - lines, 0) / 2;
    screen_wrap(frame->screen,
                (Rect){area.x + (area.width - width) / 2, area.y + top, width, area.height - top},
                ink, text, true);
}

static void draw_picture(const Frame *frame)
{
    const Explorer *x = frame->x;
    const bool picking = x->mode == MODE_PICKER;
    if (!(picking ? x->picker.scene : x->scene)) {
        char text[sizeof x->message];
        error_describe(text, sizeof text, NULL, picking ? &x->picker.fault : &x->fault);
        draw_notice(frame, INK_WARNING, text);
        return;
    }
    screen_picture(frame->screen, x->layout.picture, frame->cells);
    if (frame->empty && !picking && x->shot.show == SHOW_WHOLE)
        draw_notice(frame, INK_DIM,
                    scene_outcome(x->scene)->sketch
                        ? "Too deep for this system. x goes back, r fits the view."
                        : "Nothing here. x goes back, r fits the view.");
}

void draw_frame(Frame *frame)
{
    const Explorer *x = frame->x;
    frame->caret_x = -1;
    screen_begin(frame->screen);
    if (x->layout.too_small) {
        screen_wrap(frame->screen, (Rect){0, 0, x->columns, x->rows}, INK_WARNING,
                    "Too small: frond needs 20x6", false);
    } else if (x->mode == MODE_PAGE) {
        draw_page(frame);
    } else {
        draw_picture(frame);
        if (x->mode == MODE_PICKER)
            draw_picker(frame);
        else if (!x->table_hidden)
            draw_table(frame);
    }
    if (!x->layout.too_small)
        draw_status(frame);
    screen_caret(frame->caret_x, frame->caret_y);
}
