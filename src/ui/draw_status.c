#include "ui/draw_status.h"

#include <string.h>

#include "editor/tracing.h"

/* The most bytes of the system's name that are shown. With a picture, a narrow status line shows
 * fewer, to leave room for saying how well the maps match. */
enum { NAME_ROOM = 30, NAME_ROOM_WHEN_CROWDED = 16, CROWDED_WIDTH = 100 };

/* Writes a count of less than 10^9 with commas, as in "1,250,000". */
static NumberText with_commas(int count)
{
    const int millions = count / 1000000;
    const int thousands = count / 1000 % 1000;
    const int units = count % 1000;
    NumberText out;
    if (millions > 0)
        snprintf(out.text, sizeof out.text, "%d,%03d,%03d", millions, thousands, units);
    else if (thousands > 0)
        snprintf(out.text, sizeof out.text, "%d,%03d", thousands, units);
    else
        snprintf(out.text, sizeof out.text, "%d", units);
    return out;
}

/* Writes a zoom to three digits. From a million on, it has more room, for an exponent. */
static NumberText zoom_text(double zoom)
{
    const int width = zoom < 1e6 ? 6 : 8;
    return number_fit(number_round(zoom, 3), width);
}

Rect draw_state(const Frame *frame, const Ui *ui)
{
    const Editor *editor = &ui->editor;
    const Motion *motion = &editor->motion;
    const Screen *screen = frame->screen;
    const char *name = editor->document.system.head.name;
    const char *star = editor_is_unsaved(editor) ? "*" : "";
    const double zoom = camera_magnification(&editor->camera);
    const char *caption = editor->scene ? scene_outcome(editor->scene)->caption : "";
    const bool is_crowded = editor->tracing.motif && ui->layout.status.width < CROWDED_WIDTH;
    const int name_room = is_crowded ? NAME_ROOM_WHEN_CROWDED : NAME_ROOM;

    Rect rest =
        screen_print(screen, ui->layout.status, INK_BAR_NAME, " %.*s%s", name_room, name, star);
    rest = screen_print(screen, rest, INK_BAR, "  zoom %sx", zoom_text(zoom).text);
    if (editor->outlines.on)
        rest = screen_print(screen, rest, INK_BAR, "  arranging map %d", editor->table.row + 1);
    if (motion->show == SHOW_STAGE)
        rest = screen_print(screen, rest, INK_BAR, "  stage %d", motion->count);
    if (motion->show == SHOW_GROWTH)
        rest =
            screen_print(screen, rest, INK_BAR, "  %s point%s%s", with_commas(motion->count).text,
                         motion->count == 1 ? "" : "s", motion->growing ? "" : ", paused");
    if (caption[0])
        rest = screen_print(screen, rest, INK_BAR, "  %s", caption);
    return screen_text(screen, rest, INK_BAR, "  ");
}

/* Draws the message over both the status line and the bar. */
static void draw_long_warning(const Frame *frame, const Ui *ui)
{
    const Rect status = ui->layout.status;
    const Rect both_lines = {0, status.y, status.width, 2};
    const Rect within_margins = {1, status.y, status.width - 2, 2};
    screen_fill(frame->screen, both_lines, INK_BAR);
    screen_wrap(frame->screen, within_margins, INK_BAR_WARNING, ui->editor.message.text, false);
}

/* Says so if the picture is only a sketch, one solid colour, or a single point. */
static void draw_picture_remark(const Frame *frame, const Editor *editor, Rect rect)
{
    const Show show = editor->motion.show;
    if (scene_outcome(editor->scene)->sketch) {
        const char *reason =
            show == SHOW_STAGE ? "too many boxes to draw at this stage or depth" : SKETCH_NOTE;
        screen_text(frame->screen, rect, INK_BAR_WARNING, reason);
    } else if (frame->fill == FILL_SOLID && show == SHOW_WHOLE) {
        screen_text(frame->screen, rect, INK_BAR, "the shape fills this view; x zooms out");
    } else if (editor->document.system.count == 1 && show == SHOW_WHOLE && !editor->outlines.on) {
        screen_text(frame->screen, rect, INK_BAR,
                    "one map draws only a point; a adds one, D arranges");
    }
}

/* Says how well the maps match the picture, unless that would leave no room for a message of this
 * width. Returns the rest of the line. */
static Rect draw_verdict(const Frame *frame, const Editor *editor, Rect rect, int message_width)
{
    enum { GAP = 2 };
    const Verdict *verdict = tracing_verdict(editor);
    if (!verdict)
        return rect;
    const char *text = verdict->description.text;
    if (message_width > 0 && (int)strlen(text) + GAP + message_width > rect.width)
        return rect;
    const Ink ink = verdict->grade == MATCH_POOR ? INK_BAR_WARNING : INK_BAR;
    const Rect rest = screen_text(frame->screen, rect, ink, text);
    return screen_print(frame->screen, rest, INK_BAR, "%*s", GAP, "");
}

void draw_status(const Frame *frame, const Ui *ui, const char *const *hints)
{
    draw_status_of_work(frame, ui, NULL, hints);
}

void draw_status_of_work(const Frame *frame, const Ui *ui, const char *work,
                         const char *const *hints)
{
    const Message *message = &ui->editor.message;
    const int message_width = screen_width(frame->screen, message->text, sizeof message->text);
    Rect rest = draw_state(frame, ui);
    if (work)
        rest = screen_print(frame->screen, rest, INK_BAR, "%s  ", work);
    rest = draw_verdict(frame, &ui->editor, rest, message_width);
    if (message->alarming && message_width > rest.width) {
        draw_long_warning(frame, ui);
        return;
    }
    if (message->text[0])
        screen_text(frame->screen, rest, message->alarming ? INK_BAR_WARNING : INK_BAR,
                    message->text);
    else if (frame->progress >= 0 && !work)
        screen_print(frame->screen, rest, INK_BAR, "refining %d%%", (int)(100 * frame->progress));
    else if (ui->editor.scene && !work)
        draw_picture_remark(frame, &ui->editor, rest);
    draw_bar(frame, ui->layout.bar, hints);
}
