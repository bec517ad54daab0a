#include "ui/modes/reading.h"

#include <string.h>

#include "editor/tracing.h"
#include "term/keys.h"
#include "ui/draw_status.h"
#include "ui/draw_table.h"
#include "ui/modes/searching.h"
#include "ui/motif_job.h"

typedef struct {
    Mode mode;
    char file[NAME_SIZE]; /* the picture's name without its folder, fit to be shown */
    bool is_traced;
    bool is_at_start;
} Reading;

static void refuse(const Reading *reading, const Error *error)
{
    Ui *ui = reading->mode.ui;
    if (reading->is_at_start)
        error_describe(ui->failure.text, sizeof ui->failure.text, reading->file, error);
    else
        message_warn(&ui->editor.message, reading->file, error);
}

static void begin_tracing(const Reading *reading, Motif *motif)
{
    Editor *editor = &reading->mode.ui->editor;
    motif->is_traced = true;
    tracing_begin(editor, motif);
    if (!motif_has_shape(motif))
        message_warn(&editor->message, reading->file, &motif->no_shape);
    else if (!editor->message.alarming)
        message_say(&editor->message, "D arranges the maps; F fits them");
}

static void begin_search(const Reading *reading, Motif *motif)
{
    Ui *ui = reading->mode.ui;
    while (ui->mode != &reading->mode) /* the help may be open */
        ui_leave(ui->mode);
    if (reading->is_at_start)
        tracing_begin(&ui->editor, motif);
    else if (!tracing_open_empty(&ui->editor, motif))
        return;
    ui_update(ui); /* the search keeps the layout that it finds */
    searching_enter_afresh(ui);
}

/* Takes the motif out of the result, unless the picture is refused. */
static void open_motif(const Reading *reading, MotifResult *result)
{
    Ui *ui = reading->mode.ui;
    Motif *motif = result->motif;
    if (!motif) {
        refuse(reading, &result->error);
        return;
    }
    if (!motif_has_shape(motif) && !reading->is_traced) {
        refuse(reading, &motif->no_shape);
        return;
    }
    result->motif = NULL;
    editor_own_motif(&ui->editor, motif);
    ui->behind = BEHIND_PICTURE;
    if (reading->is_traced)
        begin_tracing(reading, motif);
    else
        begin_search(reading, motif);
}

static void take_results(Mode *mode)
{
    const Reading *reading = (const Reading *)mode;
    if (!job_has_finished(mode->job))
        return;
    MotifResult *result = job_take(mode->job);
    if (result)
        open_motif(reading, result);
    else
        refuse(reading, &(Error){.text = "out of memory"});
    motif_result_free(result);
    ui_leave(mode);
}

/* An edit that was made now would be left behind, without a question, when the picture came. */
static bool interrupt(Mode *mode, int key)
{
    Message *message = &mode->ui->editor.message;
    if (key != K_ESCAPE && key != 'q') {
        message_say(message, "wait a moment, or press Esc");
        return false;
    }
    message_say(message, "the picture was not opened");
    ui_leave(mode);
    return key == 'q';
}

static void draw(const Mode *mode, Frame *frame)
{
    static const char *const HINTS[] = {"Esc cancel", "q quit", NULL};
    char work[NAME_SIZE];
    snprintf(work, sizeof work, "reading %.30s", ((const Reading *)mode)->file);
    draw_workspace(frame, mode->ui);
    draw_status_of_work(frame, mode->ui, work, HINTS);
}

/* Returns false when out of memory. */
static bool start_job(Reading *reading, const PictureOrder *order)
{
    MotifRequest request = {0};
    snprintf(request.path, sizeof request.path, "%s", order->path);
    if (!inputs_add_picture(reading->mode.ui->inputs, order->path))
        return false;
    if (order->photo && !photo_copy(&request.photo, order->photo))
        return false;
    if (ui_start_job(&reading->mode, &MOTIF_JOB, &request))
        return true;
    photo_free(&request.photo);
    return false;
}

static void enter(Ui *ui, const PictureOrder *order, bool is_at_start)
{
    static const ModeOps OPS = {.interrupt = interrupt, .draw = draw, .take_results = take_results};
    Reading *reading = ui_enter(ui, &OPS, sizeof *reading);
    if (!reading)
        return;
    const char *file = path_base(order->path);
    text_clean(reading->file, sizeof reading->file, file, strlen(file));
    reading->is_traced = order->is_traced;
    reading->is_at_start = is_at_start;
    if (!start_job(reading, order)) {
        refuse(reading, &(Error){.text = "out of memory"});
        ui_leave(&reading->mode);
    }
}

void reading_enter(Ui *ui, const char *path)
{
    enter(ui, &(PictureOrder){.path = path}, false);
}

void reading_enter_at_start(Ui *ui, const PictureOrder *order)
{
    enter(ui, order, true);
}
