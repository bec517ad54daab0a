#include "ui/loop.h"

#include <signal.h>

#include "base/util.h"
#include "editor/autosave.h"
#include "term/keys.h"
#include "term/signals.h"
#include "term/terminal.h"
#include "ui/actions.h"
#include "ui/clipboard.h"
#include "ui/events.h"
#include "ui/modes/explore.h"
#include "ui/modes/picker.h"
#include "ui/painter.h"
#include "ui/sharp.h"

/* Seconds. Work shorter than the first is finished even if a key is waiting, or a held key would
 * freeze the picture. Work listens and reports its progress as often as the others say. */
#define UNBROKEN_WORK 0.05
#define LISTEN_TICK 0.004
#define PROGRESS_TICK 0.15

/* A terminal on this machine answers within this time, which saves it a picture that is replaced at
 * once. No one would call it a wait. */
#define PROMPT_ANSWER 0.04

/* A held key repeats sooner than this. */
#define KEY_REPEAT 0.07

typedef struct {
    Terminal terminal;
    Screen screen;
    Painter painter;
    Autosave autosave;
    Sharp sharp;
    bool text_stale, repaint;
    double opened, work_began, last_sent;
    double last_change; /* when an event or a tick was last applied */
    Ui ui;
} Loop;

static Loop *running;

static void present(Loop *loop, bool picture, double progress)
{
    const Ui *ui = &loop->ui;
    const Painter *painter = &loop->painter;
    Frame frame = {&loop->screen,
                   painter->in_pane ? NULL : &painter->picture.cells,
                   {&painter->insets[0].cells, &painter->insets[1].cells},
                   painter->fill,
                   progress,
                   -1,
                   0};
    loop->screen.colors = terminal_colors(&loop->terminal);
    screen_begin(&loop->screen);
    if (ui->layout.too_small) {
        screen_wrap(&loop->screen, (Rect){0, 0, ui->columns, ui->rows}, INK_WARNING,
                    "Too small: frond needs 20x6", false);
    } else {
        screen_fill(&loop->screen, ui->layout.status, INK_BAR);
        ui->mode->ops->draw(ui->mode, &frame);
    }
    screen_caret(&loop->screen, frame.caret_x, frame.caret_y);
    const FrameKind kind = picture && painter->picture.in_parts ? FRAME_PART
                           : picture || loop->repaint           ? FRAME_PICTURE
                                                                : FRAME_TEXT;
    terminal_send(&loop->terminal, kind, loop->screen.pane, picture ? &painter->picture : NULL);
    loop->text_stale = progress >= 0;
    loop->repaint = false;
    loop->last_sent = seconds_now();
}

static double ready_time(const Loop *loop, bool picture)
{
    return pace_ready(&loop->terminal.device.pace,
                      picture || loop->repaint ? FRAME_PICTURE : FRAME_TEXT);
}

static bool may_send(const Loop *loop, bool picture)
{
    return seconds_now() >= ready_time(loop, picture);
}

/* Called from within long work, which a key ends; for an export, only Esc or Ctrl-C. */
static bool cancel(void *context, double done)
{
    Loop *loop = context;
    Device *device = &loop->terminal.device;
    const double now = seconds_now();
    if (now > device->last_listen + LISTEN_TICK) /* so that replies are timed well */
        device_listen(device, 0);
    if (now < loop->work_began + UNBROKEN_WORK)
        return false;
    if ((loop->last_sent < loop->work_began || now > loop->last_sent + PROGRESS_TICK) &&
        may_send(loop, false))
        present(loop, false, done);
    if (device->gone || signals_fatal())
        return true;
    if (loop->ui.mode->ops->busy)
        return input_pluck(&device->input, K_ESCAPE) || input_pluck(&device->input, CONTROL('C'));
    return input_waiting(&device->input) || signals_pending() || now > loop->autosave.due + 1;
}

static void take_size(Loop *loop)
{
    loop->ui.columns = loop->terminal.columns;
    loop->ui.rows = loop->terminal.rows;
    sharp_tend(&loop->sharp, &loop->ui, &loop->terminal);
}

static void repaint(Loop *loop, bool modes)
{
    terminal_refresh(&loop->terminal, modes);
    sharp_reconsider(&loop->sharp, &loop->ui, &loop->terminal);
    take_size(loop);
    ui_update(&loop->ui);
    loop->text_stale = loop->repaint = true;
}

static void suspend(Loop *loop, bool whole_job)
{
    autosave_finish(&loop->autosave, &loop->ui.editor, &(Error){0});
    terminal_suspend(&loop->terminal, whole_job);
    signals_take(SIGCONT);
    if (!loop->terminal.device.gone)
        repaint(loop, true);
}

static void follow_terminal(Loop *loop)
{
    loop->terminal.device.news = false;
    Probe *probe = &loop->terminal.device.probe;
    if (probe->may_have_printed)
        repaint(loop, false);
    probe->may_have_printed = false;
    if (sharp_tend(&loop->sharp, &loop->ui, &loop->terminal)) {
        ui_update(&loop->ui);
        loop->text_stale = true;
    }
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
    for (Event event; seconds_now() < pause && input_next(&loop->terminal.device.input, &event);) {
        loop->work_began = loop->last_change = seconds_now();
        events_apply(ui, &event);
        loop->text_stale = true;
        if (ui->loop_task == TASK_INTERRUPT &&
            !autosave_finish(&loop->autosave, &ui->editor, &(Error){0})) {
            while (ui->mode->under)
                ui_leave(ui->mode);
            ui->loop_task = TASK_NONE;
            actions_run(ui, 'q', ANYWHERE); /* the edits cannot be kept, so ask */
            ui_update(ui);
        }
        const bool ends = ui->loop_task == TASK_QUIT || ui->loop_task == TASK_INTERRUPT;
        loop->terminal.device.hands_on = ends || ui->loop_task == TASK_SUSPEND;
        if (ends)
            return false;
        if (ui->loop_task == TASK_SUSPEND)
            suspend(loop, true);
        if (ui->loop_task == TASK_REPAINT)
            repaint(loop, true);
        if (ui->loop_task == TASK_COPY)
            clipboard_copy_place(ui, &loop->terminal.device);
        if (ui->loop_task == TASK_SHARP)
            sharp_toggle(&loop->sharp, ui, &loop->terminal);
        ui->loop_task = TASK_NONE;
        follow_terminal(loop);
    }
    follow_terminal(loop);
    loop->text_stale |= autosave_tend(&loop->autosave, &ui->editor, seconds_now());
    return !loop->terminal.device.gone && !signals_fatal();
}

/* When the painter has a pass to make, or the pane more of the present one to send. */
static double picture_due(const Loop *loop)
{
    const Device *device = &loop->terminal.device;
    const bool unknown =
        probe_is_busy(&device->probe) || (loop->ui.style.pixels && !device->pace.answers);
    const bool unsent = pane_lacks(&loop->terminal.pane, &loop->painter.picture) &&
                        painter_is_current(&loop->painter, &loop->ui);
    return greater(unsent || editor_lags(&loop->ui.editor) || loop->ui.mode->lags
                       ? 0
                       : painter_due(&loop->painter, &loop->ui),
                   unknown ? loop->opened + PROMPT_ANSWER : 0);
}

/* While a key is held, every frame is out of date before it has crossed a slow link. It is finished
 * all the same, or only the top rows would ever change. Once the key is let go, the rest of that
 * frame is dropped in favour of the final picture. */
static bool should_finish_frame(const Loop *loop)
{
    const Painter *painter = &loop->painter;
    return painter->moves_in_parts && pane_lacks(&loop->terminal.pane, &painter->picture) &&
           seconds_now() < loop->last_change + KEY_REPEAT;
}

static bool is_draft(const Loop *loop)
{
    return painter_is_current(&loop->painter, &loop->ui) &&
           painter_due(&loop->painter, &loop->ui) <= 0;
}

static void paint(Loop *loop)
{
    Ui *ui = &loop->ui;
    Work work = WORK_DONE;
    loop->work_began = seconds_now();
    if (ui->mode->lags)
        ui->mode->ops->catch_up(ui->mode);
    if (ui->mode->lags || !editor_catch_up(&ui->editor, &ui->request.cancel))
        return;
    if (loop->work_began >= painter_due(&loop->painter, ui) && !should_finish_frame(loop))
        work = painter_work(&loop->painter, ui, &loop->terminal);
    if (work == WORK_NO_MEMORY)
        message_refuse(&ui->editor.message, "out of memory; a smaller window needs less");
    if (work != WORK_STOPPED)
        present(loop, true, is_draft(loop) ? 1.0 / DRAFT_SAVING : -1);
}

/* Sends what the link has room for, and returns when there will be more to do. */
static double advance(Loop *loop)
{
    Ui *ui = &loop->ui;
    const Device *device = &loop->terminal.device;
    if (seconds_now() >= ui_next_tick(ui) && may_send(loop, true)) {
        loop->work_began = loop->last_change = seconds_now();
        motion_tick(&ui->editor.motion, &ui->editor.camera, loop->work_began);
        ui_update(ui);
        loop->text_stale = true;
    }
    const bool paints = seconds_now() >= picture_due(loop) && may_send(loop, true);
    if (loop->text_stale && (!paints || (pace_is_slow(&device->pace) && !loop->repaint)) &&
        may_send(loop, false))
        present(loop, false, -1);
    if (paints && may_send(loop, true))
        paint(loop);
    if (input_waiting(&device->input) || signals_pending() || device->gone || device->news)
        return 0;
    const double picture =
        greater(lesser(picture_due(loop), ui_next_tick(ui)), ready_time(loop, true));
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
    else if (loop->terminal.description.note[0])
        message_say(&ui->editor.message, "%s", loop->terminal.description.note);
    else if (launch->entries > 1 && ui->editor.document.source.path[0])
        message_say(&ui->editor.message, "the first of %d entries; N picks another",
                    launch->entries);
}

static Ending explore(Loop *loop, const Launch *launch, Error *error)
{
    Ui *ui = &loop->ui;
    const bool resumed = launch->recovery->stem[0] != '\0';
    loop->screen = (Screen){.unicode = launch->unicode};
    loop->autosave = (Autosave){.recovery = launch->recovery, .due = INFINITY};
    loop->text_stale = true;
    loop->opened = seconds_now();
    ui->style = (Style){.glyphs = launch->glyphs};
    sharp_start(&loop->sharp, &loop->terminal, launch->choices, launch->sharp);
    ui->unicode = launch->unicode;
    ui->choices = launch->choices;
    ui->inputs = launch->inputs;
    ui->request = (RenderRequest){.points = launch->request.points,
                                  .threads = launch->request.threads,
                                  .cancel = {cancel, loop}};
    take_size(loop);
    if (!editor_open(&ui->editor, launch->document, launch->original, launch->seed) ||
        !explore_enter(ui)) {
        error_no_memory(error);
        return ENDING_FAILED;
    }
    ui->editor.motion = (Motion){launch->request.show, .count = launch->request.count};
    if (launch->request.layering == LAYERS_HIGHLIGHT) {
        ui->highlight = true;
        ui->editor.table.row = launch->request.selected;
    }
    ui->editor.camera.cancel = ui->request.cancel;
    ui->editor.table.limit_is_set = launch->limit_is_set;
    ui_lay_out(ui);
    editor_frame(&ui->editor, &launch->framing, ui_ratio(ui));
    ui_update(ui);
    greet(loop, launch, resumed);
    picker_offer_orders(ui);
    while (attend(loop))
        device_listen(&loop->terminal.device, advance(loop));
    if (ui->loop_task == TASK_QUIT) {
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
    if (terminal_open(&loop->terminal, launch->choices.colors, launch->mouse, error)) {
        running = loop;
        ending = explore(loop, launch, error);
        running = NULL;
        *signal_number = loop->ui.loop_task == TASK_INTERRUPT ? SIGINT : signals_fatal();
        terminal_close(&loop->terminal);
        while (loop->ui.mode)
            ui_leave(loop->ui.mode);
        editor_free(&loop->ui.editor);
        painter_free(&loop->painter);
    }
    free(loop);
    return ending;
}
