#include "ui/draw_status.h"

static NumberText grouped(int count)
{
    NumberText out;
    if (count < 1000)
        snprintf(out.text, sizeof out.text, "%d", count);
    else if (count < 1000000)
        snprintf(out.text, sizeof out.text, "%d,%03d", count / 1000, count % 1000);
    else
        snprintf(out.text, sizeof out.text, "%d,%03d,%03d", count / 1000000, count / 1000 % 1000,
                 count % 1000);
    return out;
}

Rect draw_state(const Frame *frame, const Ui *ui)
{
    const Editor *editor = &ui->editor;
    const Motion *motion = &editor->motion;
    const Screen *screen = frame->screen;
    const double zoom = camera_zoom(&editor->camera);
    Rect rest =
        screen_print(screen, ui->layout.status, INK_BAR_NAME, " %.30s%s",
                     editor->document.system.head.name, editor_is_unsaved(editor) ? "*" : "");
    rest = screen_print(screen, rest, INK_BAR, "  zoom %sx",
                        number_fit(number_round(zoom, 3), zoom < 1e6 ? 6 : 8).text);
    if (editor->outlines.on)
        rest = screen_print(screen, rest, INK_BAR, "  arranging map %d", editor->table.row + 1);
    if (motion->show == SHOW_STAGE)
        rest = screen_print(screen, rest, INK_BAR, "  stage %d", motion->count);
    if (motion->show == SHOW_GROWTH)
        rest = screen_print(screen, rest, INK_BAR, "  %s point%s%s", grouped(motion->count).text,
                            motion->count == 1 ? "" : "s", motion->growing ? "" : ", paused");
    if (editor->scene && scene_outcome(editor->scene)->caption[0])
        rest = screen_print(screen, rest, INK_BAR, "  %s", scene_outcome(editor->scene)->caption);
    return screen_text(screen, rest, INK_BAR, "  ");
}

void draw_status(const Frame *frame, const Ui *ui, const char *const *hints)
{
    const Editor *editor = &ui->editor;
    const Message *message = &editor->message;
    const Rect rest = draw_state(frame, ui);
    if (message->alarming &&
        screen_width(frame->screen, message->text, sizeof message->text) > rest.width) {
        const Rect both = {0, rest.y, ui->layout.status.width, 2}; /* it takes the bar's line too */
        screen_fill(frame->screen, both, INK_BAR);
        screen_wrap(frame->screen, (Rect){1, both.y, both.width - 2, 2}, INK_BAR_WARNING,
                    message->text, false);
        return;
    }
    if (message->text[0])
        screen_text(frame->screen, rest, message->alarming ? INK_BAR_WARNING : INK_BAR,
                    message->text);
    else if (frame->progress >= 0)
        screen_print(frame->screen, rest, INK_BAR, "refining %d%%", (int)(100 * frame->progress));
    else if (editor->scene && scene_outcome(editor->scene)->sketch)
        screen_text(frame->screen, rest, INK_BAR_WARNING,
                    editor->motion.show == SHOW_STAGE
                        ? "the boxes are too many, or the view too deep"
                        : SKETCH_NOTE);
    else if (frame->fill == FILL_SOLID && editor->scene && editor->motion.show == SHOW_WHOLE)
        screen_text(frame->screen, rest, INK_BAR, "solid all over; x goes back");
    draw_bar(frame, ui->layout.bar, hints);
}
