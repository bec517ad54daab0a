#include "ui/loop/dispatch.h"

#include <signal.h>

#include "base/util.h"
#include "term/signals.h"
#include "ui/actions.h"
#include "ui/clipboard.h"
#include "ui/events.h"

void dispatch_terminal_size(Loop *loop)
{
    loop->ui.columns = loop->terminal.columns;
    loop->ui.rows = loop->terminal.rows;
    sharp_update(&loop->sharp, &loop->ui, &loop->terminal);
}

/* Reads the terminal's size again, and has the next frame redraw the whole screen. With
 * `restores_modes`, the terminal's modes are set again too, as another program may have reset
 * them. */
static void refresh_screen(Loop *loop, bool restores_modes)
{
    terminal_refresh(&loop->terminal, restores_modes);
    sharp_reconsider(&loop->sharp, &loop->ui, &loop->terminal);
    dispatch_terminal_size(loop);
    ui_update(&loop->ui);
    loop->text_is_stale = true;
    loop->redraws_all = true;
}

/* Stops frond until the shell continues it. With `whole_job`, the rest of frond's process group is
 * stopped too, as Ctrl-Z usually does. */
static void suspend(Loop *loop, bool whole_job)
{
    autosave_finish(&loop->autosave, &loop->ui.editor, &(Error){0});
    terminal_suspend(&loop->terminal, whole_job);
    signals_take(SIGCONT); /* or apply_signals would refresh the screen a second time */
    if (!loop->terminal.device.gone)
        refresh_screen(loop, true);
}

static void apply_signals(Loop *loop)
{
    if (signals_take(SIGTSTP) || signals_in_background())
        suspend(loop, false);
    if (signals_take(SIGCONT))
        refresh_screen(loop, true);
    if (signals_take(SIGWINCH))
        refresh_screen(loop, false);
}

/* Acts on what the probe has learnt about the terminal. */
static void apply_terminal_answers(Loop *loop)
{
    Device *device = &loop->terminal.device;
    device->news = false;
    if (device->probe.may_have_printed) /* a terminal may print a query that it does not know */
        refresh_screen(loop, false);
    device->probe.may_have_printed = false;
    if (sharp_update(&loop->sharp, &loop->ui, &loop->terminal)) {
        ui_update(&loop->ui);
        loop->text_is_stale = true;
    }
}

/* Ctrl-C leaves without a question, because unsaved edits go to the recovery file. If they cannot
 * be written there, Ctrl-C acts as q instead, which asks first. */
static void keep_edits_or_ask(Loop *loop)
{
    Ui *ui = &loop->ui;
    if (autosave_finish(&loop->autosave, &ui->editor, &(Error){0}))
        return;
    while (ui->mode->under)
        ui_leave(ui->mode);
    ui->loop_task = TASK_NONE;
    actions_run(ui, 'q', ANYWHERE);
    ui_update(ui);
}

/* Carries out the task that an event has left, if any. Returns false if the task is to end the
 * explorer, and then leaves it in the Ui, where loop.c reads how to end. */
static bool run_task(Loop *loop)
{
    Ui *ui = &loop->ui;
    Device *device = &loop->terminal.device;
    if (ui->loop_task == TASK_INTERRUPT)
        keep_edits_or_ask(loop);
    device->returns_keys = false;
    switch (ui->loop_task) {
    case TASK_NONE:
        break;
    case TASK_QUIT:
    case TASK_INTERRUPT:
        device->returns_keys = true; /* any further keys were meant for the shell */
        return false;
    case TASK_SUSPEND:
        device->returns_keys = true;
        suspend(loop, true);
        break;
    case TASK_REPAINT:
        refresh_screen(loop, true);
        break;
    case TASK_SHARP:
        sharp_toggle(&loop->sharp, ui, &loop->terminal);
        break;
    case TASK_COPY:
        clipboard_copy_place(ui, device);
        break;
    }
    ui->loop_task = TASK_NONE;
    return true;
}

/* Applies the waiting events, but breaks off in time for a flood of keys to show its progress.
 * Returns false if an event ends the explorer. */
static bool apply_events(Loop *loop)
{
    const double deadline = seconds_now() + PROGRESS_INTERVAL;
    Event event;
    while (seconds_now() < deadline && input_next(&loop->terminal.device.input, &event)) {
        loop->changed_at = seconds_now();
        loop->work_began_at = loop->changed_at;
        events_apply(&loop->ui, &event);
        loop->text_is_stale = true;
        if (!run_task(loop))
            return false;
        apply_terminal_answers(loop);
    }
    return true;
}

bool dispatch_pending(Loop *loop)
{
    if (signals_fatal())
        return false;
    apply_signals(loop);
    if (!apply_events(loop))
        return false;
    apply_terminal_answers(loop);
    const bool left_message = autosave_update(&loop->autosave, &loop->ui.editor, seconds_now());
    if (left_message)
        loop->text_is_stale = true;
    return !loop->terminal.device.gone && !signals_fatal();
}
