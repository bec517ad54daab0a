#include "ui/loop.h"

#include <signal.h>

#include "base/util.h"
#include "editor/autosave.h"
#include "term/keys.h"
#include "term/signals.h"
#include "term/terminal.h"
#include "ui/actions.h"
#include "ui/events.h"
#include "ui/modes/explore.h"
#include "ui/painter.h"

/* Seconds. Work shorter than the first is finished even if a key is waiting, or a held key would
 * freeze the picture. Work longer than the second reports its progress that often. */
#define UNBROKEN_WORK 0.05
#define PROGRESS_TICK 0.15

typedef struct {
    Terminal terminal;
    Screen screen;
    Painter painter;
    Autosave autosave;
    bool text_stale, repaint;
    double work_began, last_sent;
    Ui ui;
} Loop;

static Loop *running;

static void present(Loop *loop, bool picture, double progress)
{
    const Ui *ui = &loop->ui;
    Frame frame = {&loop->screen, &loop->painter.cells, loop->painter.empty, progress, -1, 0};
    screen_begin(&loop->screen);
    if (ui->layout.too_small) {
        screen_wrap(&loop->screen, (Rect){0, 0, ui->columns, ui->rows}, INK_WARNING,
                    "Too small: frond needs 20x6", false);
    } else {
        screen_fill(&loop->screen, ui->layout.status, INK_BAR);
        ui->mode->ops->draw(ui->mode, &frame);
    }
    screen_caret(frame.caret_x, frame.caret_y);
    terminal_send(&loop->terminal, picture || loop->repaint ? FRAME_PICTURE : FRAME_TEXT);
    loop->text_stale = progress >= 0;
    loop->repaint = false;
    loop->last_sent = seconds_now();
}

static double ready_time(const Loop *loop, bool picture)
{
    return pace_ready(&loop->terminal.pace, picture || loop->repaint ? FRAME_PICTURE : FRAME_TEXT);
}

static bool may_send(const Loop *loop, bool picture)
{
    return seconds_now() >= ready_time(loop, picture);
}

/* Called from within long work, which a key ends; for an export, only Esc or Ctrl-C. */
static bool watch(void *context, double done)
{
    Loop *loop = context;
    Terminal *terminal = &loop->terminal;
    const double now = seconds_now();
    if (now < loop->work_began + UNBROKEN_WORK)
        return false;
    terminal_listen(terminal, 0);
    if ((loop->last_sent < loop->work_began || now > loop->last_sent + PROGRESS_TICK) &&
        may_send(loop, false))
        present(loop, false, done);
    if (terminal->gone || signals_fatal())
        return true;
    if (loop->ui.mode->ops->busy)
        return input_pluck(&terminal->input, K_ESCAPE) ||
               input_pluck(&terminal->input, CONTROL('C'));
    return input_waiting(&terminal->input) || signals_pending() || now > loop->autosave.due + 1;
}

static void take_size(Loop *loop)
{
    loop->ui.columns = loop->terminal.columns;
    loop->ui.rows = loop->terminal.rows;
    loop->ui.style.cell_aspect = loop->terminal.cell_aspect;
}

static void repaint(Loop *loop, bool modes)
{
    terminal_refresh(&loop->terminal, modes);
    take_size(loop);
    ui_arrange(&loop->ui);
    loop->text_stale = loop->repaint = true;
}

static void suspend(Loop *loop, bool whole_job)
{
    autosave_finish(&loop->autosave, &loop->ui.editor, &(Error){0});
    terminal_suspend(&loop->terminal, whole_job);
    signals_take(SIGCONT);
    repaint(loop, true);
}

/* Returns false when it is time to leave. */
static bool attend(Loop *loop)
{
    Ui *ui = &loop->ui;
    if (signals_fatal())
        return false;
    if (signals_take(SIGTSTP) || signals_in_background())
        suspend(loop, false);
    if (signals_take(SIGCONT))
        repaint(loop, true);
    if (signals_take(SIGWINCH))
        repaint(loop, false);
    const double pause =
        seconds_now() + PROGRESS_TICK; /* so that a flood of keys shows its progress */
    for (Event event; seconds_now() < pause && input_next(&loop->terminal.input, &event);) {
        loop->work_began = seconds_now();
        events_apply(ui, &event);
        loop->text_stale = true;
        if (ui->request == REQUEST_INTERRUPT &&
            !autosave_finish(&loop->autosave, &ui->editor, &(Error){0})) {
            while (ui->mode->under)
                ui_leave(ui->mode);
            ui->request = REQUEST_NONE;
            actions_run(ui, 'q', ANYWHERE); /* the edits cannot be kept, so ask */
            ui_arrange(ui);
        }
        if (ui->request == REQUEST_QUIT || ui->request == REQUEST_INTERRUPT)
            return false;
        if (ui->request == REQUEST_SUSPEND)
            suspend(loop, true);
        if (ui->request == REQUEST_REPAINT)
            repaint(loop, true);
        ui->request = REQUEST_NONE;
    }
    loop->text_stale |= autosave_tend(&loop->autosave, &ui->editor, seconds_now());
    return !loop->terminal.gone && !signals_fatal();
}

/* Things move only while the user is exploring. */
static double next_tick(const Ui *ui)
{
    return ui->mode->under || !ui->editor.scene ? INFINITY : motion_due(&ui->editor.motion);
}

/* Sends what the link has room for, and returns when there will be more to do. */
static double advance(Loop *loop)
{
    Ui *ui = &loop->ui;
    const Pace *pace = &loop->terminal.pace;
    const bool slow = pace_is_slow(pace);
    if (seconds_now() >= next_tick(ui) && may_send(loop, true)) {
        motion_tick(&ui->editor.motion, &ui->editor.camera, seconds_now());
        loop->text_stale = true;
    }
    const bool paints = painter_has_work(&loop->painter, ui) && may_send(loop, true);
    if (loop->text_stale && (!paints || (slow && !loop->repaint)) && may_send(loop, false))
        present(loop, false, -1);
    if (paints && may_send(loop, true)) {
        loop->work_began = seconds_now();
        const Work work = painter_work(&loop->painter, ui, !slow);
        if (work == WORK_NO_MEMORY)
            message_refuse(&ui->editor.message, "out of memory; a smaller window needs less");
        if (work != WORK_STOPPED)
            present(loop, true, loop->painter.final ? -1 : 1.0 / DRAFT_SAVING);
    }
    if (input_waiting(&loop->terminal.input) || signals_pending() || loop->terminal.gone)
        return 0;
    const double picture =
        greater(painter_has_work(&loop->painter, ui) ? 0 : next_tick(ui), ready_time(loop, true));
    return lesser(lesser(picture, loop->text_stale ? ready_time(loop, false) : INFINITY),
                  loop->autosave.due);
}

static void greet(Loop *loop, const Launch *launch, bool resumed)
{
    Ui *ui = &loop->ui;
    if (ui->editor.message.text[0])
        return;
    if (resumed)
        message_say(&ui->editor.message, "resumed your unsaved edits");
    else if (recovery_waiting() > 0)
        message_refuse(&ui->editor.message, "frond --resume restores edits that you left unsaved");
    else if (loop->terminal.note[0])
        message_say(&ui->editor.message, "%s", loop->terminal.note);
    else if (launch->entries > 1 && ui->editor.document.source.path[0])
        message_say(&ui->editor.message, "the first of %d entries; N picks another",
                    launch->entries);
}

static Ending explore(Loop *loop, const Launch *launch, Error *error)
{
    Ui *ui = &loop->ui;
    const bool resumed = launch->recovery->stem[0] != '\0';
    loop->screen = (Screen){.colors = loop->terminal.colors, .unicode = launch->unicode};
    loop->autosave = (Autosave){.recovery = launch->recovery, .due = INFINITY};
    loop->text_stale = true;
    ui->style = (Style){launch->glyphs, loop->terminal.colors, USUAL_CELL_ASPECT};
    ui->unicode = launch->unicode;
    ui->shot = (Shot){
        .points = launch->shot.points, .threads = launch->shot.threads, .watch = {watch, loop}};
    take_size(loop);
    if (!editor_open(&ui->editor, launch->document, launch->original, launch->seed) ||
        !explore_enter(ui)) {
        error_no_memory(error);
        return ENDING_FAILED;
    }
    ui->editor.motion = (Motion){launch->shot.show, .count = launch->shot.count};
    ui_lay_out(ui);
    editor_frame(&ui->editor, &launch->framing, ui_ratio(ui));
    greet(loop, launch, resumed);
    while (attend(loop))
        terminal_listen(&loop->terminal, advance(loop));
    if (ui->request == REQUEST_QUIT) {
        recovery_discard(launch->recovery);
        return ENDING_CLEAN;
    }
    Error cause;
    if (autosave_finish(&loop->autosave, &ui->editor, &cause))
        return editor_is_unsaved(&ui->editor) ? ENDING_KEPT : ENDING_CLEAN;
    error_set(error, "your unsaved edits could not be kept: %.300s", cause.text);
    return ENDING_FAILED;
}

void loop_abort(void)
{
    Loop *loop = running;
    running = NULL;
    if (!loop)
        return;
    if (loop->ui.editor.origin_count > 0)
        autosave_finish(&loop->autosave, &loop->ui.editor, &(Error){0});
    terminal_close(&loop->terminal);
}

Ending loop_run(const Launch *launch, int *signal_number, Error *error)
{
    Loop *loop = calloc(1, sizeof *loop);
    if (!loop) {
        error_no_memory(error);
        return ENDING_FAILED;
    }
    Ending ending = ENDING_NO_TERMINAL;
    if (terminal_open(&loop->terminal, launch->colors, launch->mouse, error)) {
        running = loop;
        ending = explore(loop, launch, error);
        running = NULL;
        *signal_number = loop->ui.request == REQUEST_INTERRUPT ? SIGINT : signals_fatal();
        terminal_close(&loop->terminal);
        while (loop->ui.mode)
            ui_leave(loop->ui.mode);
        editor_free(&loop->ui.editor);
        painter_free(&loop->painter);
    }
    free(loop);
    return ending;
}
