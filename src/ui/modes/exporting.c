#include "ui/modes/exporting.h"

#include "base/util.h"
#include "film/film_file.h"
#include "ui/draw_status.h"
#include "ui/draw_table.h"

static void draw(const Mode *mode, Frame *frame)
{
    static const char FULL[] = "####################";
    const int percent = (int)(100 * frame->progress), width = COUNT(FULL) - 1;
    draw_workspace(frame, mode->ui);
    screen_print(frame->screen, draw_state(frame, mode->ui), INK_BAR, "exporting [%-*.*s] %d%%",
                 width, percent * width / 100, FULL, percent);
    draw_bar(frame, mode->ui->layout.bar, (const char *[]){"Esc cancel", NULL});
}

/* A film shows the growth or stages that are on the screen, or else the dive to this view. */
static FilmKind film_kind_on_show(const Editor *editor)
{
    if (editor->motion.show == SHOW_GROWTH)
        return FILM_GROW;
    return editor->motion.show == SHOW_STAGE ? FILM_STAGES : FILM_DIVE;
}

static bool write_file(const Editor *editor, const char *path, const Format *format,
                       const Export *job, Flatness *flatness, Error *error)
{
    if (format->medium != MEDIUM_FILM) {
        *flatness = flatness_check(format, job);
        return export_to(path, format, job, error);
    }
    const bool placed = editor->document.placed;
    Recording recording = {
        .settings = {film_kind_on_show(editor), .has_centre = placed, .has_depth = placed,
                     .limit_is_set = editor->table.limit_is_set, .seed = editor->seed},
        .format = format,
        .job = job};
    const bool good = film_file_write(path, &recording, error);
    *flatness = recording.flatness;
    return good;
}

static void report_success(Message *message, const char *path, const Format *format,
                           const Flatness *flatness)
{
    if (!flatness->why) {
        message_say(message, "exported %s%s", path_base(path),
                    format->write == write_csv ? ", an orbit over the whole system" : "");
        return;
    }
    message_say(message, "exported %.30s, but %s; %s", path_base(path), flatness->why,
                flatness->keys);
    message->alarming = true;
}

void exporting_run(Ui *ui, const char *path, const Format *format, int width, int height)
{
    static const ModeOps OPS = {.draw = draw, .busy = true};
    Mode *mode = ui_enter(ui, &OPS, sizeof *mode);
    if (!mode)
        return;
    Editor *editor = &ui->editor;
    Document *document = &editor->document;
    editor_catch_up(editor, &(Cancellation){0});
    Export job = {document, editor->scene, ui_render_request(ui), .style = ui->style};
    /* A budget that was meant for the screen would starve a larger picture, but a number of points
     * to list or to draw as circles still holds. */
    if (format->medium != MEDIUM_TEXT)
        job.request.points = 0;
    job.request.aspect = 1;
    job.request.width = width;
    job.request.height = height;
    /* A fitted view is fitted again to a picture of another shape. */
    const View view = document->view;
    const double ratio = export_ratio(format, &job);
    if (editor->scene && !document->placed && fabs(ratio / ui_ratio(ui) - 1) > 0.01)
        view_fit(&document->view, editor->camera.box, ratio);
    job.request.view = document->view;
    Error error = editor->fault;
    Flatness flatness;
    if (editor->scene && write_file(editor, path, format, &job, &flatness, &error))
        report_success(&editor->message, path, format, &flatness);
    else
        message_warn(&editor->message, path_base(path), &error);
    document->view = view;
    ui_leave(mode);
}
