/* SSH buffers megabytes, so a write never blocks, and frames that are sent too fast only pile up on
 * the way. A picture is therefore not even painted until the link has room for it. The states that
 * the explorer passes through meanwhile are never drawn, and the screen does not fall behind the
 * keys. */
#include "ui/loop/schedule.h"

#include "base/util.h"
#include "term/signals.h"
#include "ui/loop/results.h"
#include "ui/loop/send.h"

/* The first picture waits up to this many seconds for the terminal to say what it can show. A
 * terminal on this machine answers sooner, and so is spared a picture that would be replaced at
 * once. The wait is too short to notice. */
#define FIRST_ANSWER_WAIT 0.04

/* A held key repeats within this many seconds. */
#define KEY_REPEAT 0.07

/* Whether some of the painter's picture has yet to be sent to the pane. */
static bool has_unsent_parts(const Loop *loop)
{
    return pane_lacks(&loop->terminal.pane, &loop->painter.picture);
}

/* Whether the terminal has yet to say what it can show or, for pixels, how quick its link is. */
static bool awaits_answers(const Loop *loop)
{
    const Device *device = &loop->terminal.device;
    if (probe_is_busy(&device->probe))
        return true;
    return loop->ui.style.pixels && !device->pace.answers;
}

/* When there will be something to paint, or more of the present picture to send. */
static double picture_due(const Loop *loop)
{
    const Ui *ui = &loop->ui;
    const double earliest = awaits_answers(loop) ? loop->opened_at + FIRST_ANSWER_WAIT : 0;
    if (has_unsent_parts(loop) && painter_is_current(&loop->painter, ui))
        return earliest;
    if (editor_lags(&ui->editor))
        return earliest;
    return greater(painter_due(&loop->painter, ui), earliest);
}

/* While a key is held, every frame is out of date before it has crossed a slow link. The frame is
 * finished all the same, or only the top rows would ever change. Once the key is let go, the rest
 * of the frame is dropped in favour of the final picture. */
static bool should_finish_frame(const Loop *loop)
{
    const bool key_may_be_held = seconds_now() < loop->changed_at + KEY_REPEAT;
    return key_may_be_held && loop->painter.moves_in_parts && has_unsent_parts(loop);
}

/* Whether the painter's picture is a draft whose final pass is due at once. */
static bool final_pass_follows(const Loop *loop)
{
    return painter_is_current(&loop->painter, &loop->ui) &&
           painter_due(&loop->painter, &loop->ui) <= 0;
}

/* Brings the scene and the picture up to date, and sends the picture. If the work is cancelled,
 * nothing is sent and the picture stays due. */
static void paint_and_send(Loop *loop)
{
    Ui *ui = &loop->ui;
    loop->work_began_at = seconds_now();
    if (!editor_catch_up(&ui->editor, &ui->request.cancel))
        return;
    const bool pass_is_due = loop->work_began_at >= painter_due(&loop->painter, ui);
    if (pass_is_due && !should_finish_frame(loop)) {
        const Work work = painter_work(&loop->painter, ui, &loop->terminal);
        if (work == WORK_STOPPED)
            return;
        if (work == WORK_NO_MEMORY)
            message_refuse(&ui->editor.message, "out of memory; a smaller window needs less");
    }
    send_picture(loop, final_pass_follows(loop) ? 1.0 / DRAFT_SAVING : NO_PROGRESS);
}

/* Moves the dive or the growth on by one tick. */
static void tick(Loop *loop)
{
    Editor *editor = &loop->ui.editor;
    const double now = seconds_now();
    loop->changed_at = now;
    loop->work_began_at = now;
    motion_tick(&editor->motion, &editor->camera, now);
    ui_update(&loop->ui);
    loop->text_is_stale = true;
}

/* Changed text usually goes in the same frame as the picture. But on a slow link the text goes
 * first, so that a key is seen to act without waiting for the picture. */
static bool text_needs_own_frame(const Loop *loop, bool picture_follows)
{
    if (!loop->text_is_stale)
        return false;
    if (!picture_follows)
        return true;
    return pace_is_slow(&loop->terminal.device.pace) && !loop->redraws_all;
}

void schedule_run_due(Loop *loop)
{
    if (seconds_now() >= ui_next_tick(&loop->ui) && send_picture_is_ready(loop))
        tick(loop);
    const bool picture_follows = seconds_now() >= picture_due(loop) && send_picture_is_ready(loop);
    if (text_needs_own_frame(loop, picture_follows) && send_text_is_ready(loop))
        send_text(loop, NO_PROGRESS);
    if (picture_follows && send_picture_is_ready(loop)) /* the text may have filled the link */
        paint_and_send(loop);
}

/* Whether dispatch_pending has something to do. Long work reads input, so the input may be in the
 * queue already, where it would not end a sleep. */
static bool has_pending_input(const Device *device)
{
    if (input_waiting(&device->input) || signals_pending())
        return true;
    return device->gone || device->news;
}

double schedule_wake_time(const Loop *loop)
{
    if (has_pending_input(&loop->terminal.device))
        return 0;
    const double picture_wanted = lesser(picture_due(loop), ui_next_tick(&loop->ui));
    double wake_time = greater(picture_wanted, send_picture_ready_at(loop));
    if (loop->text_is_stale)
        wake_time = lesser(wake_time, send_text_ready_at(loop));
    wake_time = lesser(wake_time, results_due(loop));
    return lesser(wake_time, loop->autosave.due);
}
