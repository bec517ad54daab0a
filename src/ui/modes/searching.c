#include "ui/modes/searching.h"

#include <stdlib.h>
#include <string.h>

#include "base/util.h"
#include "editor/tracing.h"
#include "term/keys.h"
#include "ui/display.h"
#include "ui/draw_status.h"
#include "ui/draw_table.h"
#include "ui/modes/answers.h"
#include "ui/search_job.h"

/* A message usually stays until the next key. During a search it could hide the news of better
 * answers, so an ordinary message goes after this many seconds. */
#define MESSAGE_SECONDS 3.0

/* What is done with the search's next answer. */
typedef enum {
    NEXT_OPENS,   /* it is opened as another document */
    NEXT_REVISES, /* it replaces the document that was just opened */
    NEXT_ADJUSTS  /* it is an edit of the present maps */
} Next;

typedef struct {
    Mode mode;
    Next next;
    bool has_answer;
    Error failure; /* the text is empty unless the search has failed */

    Message last_message; /* the editor's message when results last came */
    double message_since; /* when that text was first seen */
} Searching;

static void take_answer(Searching *searching, const Answer *answer)
{
    Editor *editor = &searching->mode.ui->editor;
    if (searching->next == NEXT_ADJUSTS)
        tracing_adjust(editor, answer);
    else if (searching->next == NEXT_REVISES)
        tracing_revise(editor, answer);
    else if (tracing_open_answer(editor, answer))
        searching->next = NEXT_REVISES;
    else
        return;
    searching->has_answer = true;
}

/* Takes the newest of the waiting results. The others are out of date. */
static void take_findings(Searching *searching)
{
    Job *job = searching->mode.job;
    Findings *newest = job_take(job);
    if (!newest)
        return;
    for (Findings *newer = job_take(job); newer; newer = job_take(job)) {
        free(newest);
        newest = newer;
    }
    if (newest->count > 0)
        take_answer(searching, &newest->answers[0]);
    if (searching->next != NEXT_ADJUSTS)
        answers_keep(searching->mode.ui, newest);
    searching->failure = newest->error;
    free(newest);
}

/* Success needs no message, because the status line says how well the maps match. */
static void finish(Searching *searching)
{
    Editor *editor = &searching->mode.ui->editor;
    editor->camera.holds_shape = false;
    if (searching->failure.text[0])
        message_warn(&editor->message, NULL, &searching->failure);
    else if (!searching->has_answer)
        message_say(&editor->message, "nothing found yet; F starts again");
    else if (!editor->message.alarming)
        editor->message = (Message){0};
    editor_end(editor);
    ui_leave(&searching->mode);
}

static void expire_message(Searching *searching)
{
    Message *message = &searching->mode.ui->editor.message;
    if (strcmp(message->text, searching->last_message.text) != 0)
        searching->message_since = seconds_now();
    else if (!message->alarming && seconds_now() > searching->message_since + MESSAGE_SECONDS)
        *message = (Message){0};
    searching->last_message = *message;
}

static void take_results(Mode *mode)
{
    const bool has_finished = job_has_finished(mode->job); /* asked first, so no result is missed */
    expire_message((Searching *)mode);
    take_findings((Searching *)mode);
    if (has_finished)
        finish((Searching *)mode);
}

/* The job needs a moment more to gather the other answers, and the user need not wait for that. */
static void stop(Searching *searching)
{
    Mode *mode = &searching->mode;
    Ui *ui = mode->ui;
    take_findings(searching);
    if (searching->next != NEXT_ADJUSTS && searching->has_answer) {
        job_ask_to_stop(mode->job);
        answers_await(ui, mode->job);
        mode->job = NULL;
    }
    finish(searching);
    ui_update(ui);
}

static bool interrupt(Mode *mode, int key)
{
    const bool only_stops = key == K_ESCAPE || key == K_ENTER || key == ' ';
    stop((Searching *)mode);
    return !only_stops;
}

/* The mouse can move the view, but must not edit the maps under the search. */
static void on_mouse(Mode *mode, const Event *event)
{
    const Ui *ui = mode->ui;
    const bool could_grab = ui->editor.outlines.on && event->kind != EVENT_WHEEL;
    if (rect_holds(ui->layout.picture, event->x, event->y) && !could_grab)
        mode->under->ops->mouse(mode->under, event);
}

static void on_paste(Mode *mode, Text *text)
{
    Mode *under = mode->under;
    stop((Searching *)mode);
    under->ops->paste(under, text);
}

static void draw(const Mode *mode, Frame *frame)
{
    const char *sharp_hint = mode->ui->is_sharp ? "* usual" : "* sharp";
    const char *const hints[] = {
        "B behind", "zx zoom", sharp_hint, "? help", "Esc stop and keep the best", NULL};
    const Searching *searching = (const Searching *)mode;
    char work[32];
    snprintf(work, sizeof work, "%s %d%%",
             searching->next == NEXT_ADJUSTS ? "fitting" : "searching", job_percent(mode->job));
    draw_workspace(frame, mode->ui);
    draw_status_of_work(frame, mode->ui, work, hints);
}

/* Returns false, with a message, when out of memory. */
static bool start_job(Searching *searching)
{
    Ui *ui = searching->mode.ui;
    Editor *editor = &ui->editor;
    const System *start = searching->next == NEXT_ADJUSTS ? &editor->document.system : NULL;
    SearchRequest request;
    if (!search_request_make(&request, editor->tracing, start, ui->search))
        return message_refuse(&editor->message, "out of memory");
    if (ui_start_job(&searching->mode, &SEARCH_JOB, &request))
        return true;
    search_request_free(&request);
    return false;
}

static void enter(Ui *ui, Next next)
{
    static const ModeOps OPS = {.interrupt = interrupt,
                                .mouse = on_mouse,
                                .paste = on_paste,
                                .draw = draw,
                                .take_results = take_results};
    Searching *searching = ui_enter(ui, &OPS, sizeof *searching);
    if (!searching)
        return;
    searching->next = next;
    if (!start_job(searching)) {
        ui_leave(&searching->mode);
        return;
    }
    Editor *editor = &ui->editor;
    editor_end(editor);
    if (next == NEXT_ADJUSTS)
        editor_begin(editor);
    editor->message = (Message){0};
    editor->motion = (Motion){0};
    editor->camera.anchored = false;
    editor->camera.holds_shape = true;
}

void searching_enter_afresh(Ui *ui)
{
    enter(ui, NEXT_REVISES);
}

void searching_fit(Ui *ui)
{
    Editor *editor = &ui->editor;
    if (!display_check_picture(ui))
        return;
    if (!motif_has_shape(editor->tracing.motif))
        message_warn(&editor->message, NULL, &editor->tracing.motif->no_shape);
    else
        enter(ui, editor->document.system.count < 2 ? NEXT_OPENS : NEXT_ADJUSTS);
}
