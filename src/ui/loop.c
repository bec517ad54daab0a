/* This file starts and ends the explorer. In between, the loop repeats four steps:
 *
 *   1. Apply the signals and events that have come (loop/dispatch.c).
 *   2. Hand the results of jobs on worker threads to their modes (loop/results.c).
 *   3. Paint and send whatever is due and fits on the link (loop/schedule.c, loop/send.c).
 *   4. Sleep until there is input, a job has news, or something else is due.
 *
 * Steps 1 and 3 can both take long. loop/long_work.c keeps the screen alive meanwhile, and cancels
 * the work when a key is waiting. */
#include "ui/loop.h"

#include <signal.h>

#include "base/util.h"
#include "term/signals.h"
#include "ui/loop/dispatch.h"
#include "ui/loop/long_work.h"
#include "ui/loop/results.h"
#include "ui/loop/schedule.h"
#include "ui/loop/state.h"
#include "ui/modes/explore.h"
#include "ui/modes/picker.h"
#include "ui/modes/reading.h"

/* The explorer that loop_abort must tidy up after, or NULL. */
static Loop *running;

/* Sets up everything that does not depend on the document. */
static void set_up_display(Loop *loop, const Launch *launch)
{
    Ui *ui = &loop->ui;
    loop->screen = (Screen){.unicode = launch->unicode};
    loop->text_is_stale = true;
    loop->opened_at = seconds_now();
    ui->style = (Style){.glyphs = launch->glyphs};
    sharp_start(&loop->sharp, &loop->terminal, launch->choices, launch->sharp);
    ui->unicode = launch->unicode;
    ui->choices = launch->choices;
    ui->request = (RenderRequest){.points = launch->request.points,
                                  .threads = launch->request.threads,
                                  .cancel = long_work_cancellation(loop)};
    dispatch_terminal_size(loop);
}

/* Opens the document in the editor, and shows it as the options asked. False when out of memory. */
static bool open_document(Ui *ui, const Launch *launch)
{
    Editor *editor = &ui->editor;
    ui->inputs = launch->inputs;
    ui->search = launch->picture.search;
    if (!editor_open(editor, launch->document, launch->original, launch->seed))
        return false;
    if (!explore_enter(ui))
        return false;
    editor->rng.state = launch->mutation_seed;
    editor->motion = (Motion){.show = launch->request.show, .count = launch->request.count};
    if (launch->request.layering == LAYERS_HIGHLIGHT) {
        ui->highlight = true;
        editor->table.row = launch->request.selected;
    }
    editor->camera.cancel = ui->request.cancel;
    editor->table.limit_is_set = launch->limit_is_set;
    ui_lay_out(ui);
    editor_frame(editor, &launch->framing, ui_ratio(ui));
    ui_update(ui);
    return true;
}

/* Chooses the first message, unless opening the document has left one. */
static void greet(Loop *loop, const Launch *launch)
{
    Editor *editor = &loop->ui.editor;
    Message *message = &editor->message;
    if (message->text[0])
        return;
    const bool was_resumed = launch->recovery->stem[0] != '\0';
    if (was_resumed)
        message_say(message, "resumed your unsaved edits");
    else if (recovery_waiting() > 0)
        message_refuse(message, "frond --resume restores edits that you left unsaved");
    else if (loop->terminal.description.note[0])
        message_say(message, "%s", loop->terminal.description.note);
    else if (launch->entries > 1 && editor->document.source.path[0])
        message_say(message, "this is the first of %d systems; N picks another", launch->entries);
}

/* A user who quits has already been asked about unsaved edits, so the recovery file is removed.
 * After any other ending, the edits are kept for --resume. */
static Ending settle_unsaved_edits(Loop *loop, Error *error)
{
    Editor *editor = &loop->ui.editor;
    if (loop->ui.loop_task == TASK_QUIT) {
        recovery_discard(loop->autosave.recovery);
        return ENDING_CLEAN;
    }
    Error cause;
    if (!autosave_finish(&loop->autosave, editor, &cause)) {
        error_set(error, "your unsaved edits could not be kept: %.300s", cause.text);
        return ENDING_FAILED;
    }
    return editor_is_unsaved(editor) ? ENDING_KEPT : ENDING_CLEAN;
}

static Ending explore(Loop *loop, const Launch *launch, Error *error)
{
    loop->autosave = (Autosave){.recovery = launch->recovery, .due = INFINITY};
    loop->ui.jobs = (JobPool){.wake = signals_wake};
    set_up_display(loop, launch);
    if (!open_document(&loop->ui, launch)) {
        error_no_memory(error);
        return ENDING_FAILED;
    }
    greet(loop, launch);
    if (launch->picture.path)
        reading_enter_at_start(&loop->ui, &launch->picture);
    picker_offer_orders(&loop->ui);
    while (dispatch_pending(loop)) {
        results_deliver(loop);
        if (loop->ui.failure.text[0])
            break;
        schedule_run_due(loop);
        device_listen(&loop->terminal.device, schedule_wake_time(loop));
    }
    const Ending ending = settle_unsaved_edits(loop, error);
    if (!loop->ui.failure.text[0])
        return ending;
    *error = loop->ui.failure;
    return ENDING_FAILED;
}

/* Hands the terminal back, and frees everything that the loop holds. */
static void shut_down(Loop *loop)
{
    terminal_close(&loop->terminal);
    while (loop->ui.mode)
        ui_leave(loop->ui.mode);
    job_pool_close(&loop->ui.jobs);
    editor_free(&loop->ui.editor);
    painter_free(&loop->painter);
}

Ending loop_run(const Launch *launch, int *signal_number, Error *error)
{
    Loop *loop = calloc(1, sizeof *loop);
    if (!loop) {
        error_no_memory(error);
        return ENDING_FAILED;
    }
    Ending ending = ENDING_NO_TERMINAL;
    if (terminal_open(&loop->terminal, launch->choices.colors, launch->mouse, error)) {
        running = loop;
        ending = explore(loop, launch, error);
        running = NULL;
        *signal_number = loop->ui.loop_task == TASK_INTERRUPT ? SIGINT : signals_fatal();
        shut_down(loop);
    }
    free(loop);
    return ending;
}

void loop_abort(void)
{
    Loop *loop = running;
    running = NULL;
    if (!loop)
        return;
    const bool has_document = loop->ui.editor.origin_count > 0;
    if (has_document)
        autosave_finish(&loop->autosave, &loop->ui.editor, &(Error){0});
    terminal_close(&loop->terminal);
}
