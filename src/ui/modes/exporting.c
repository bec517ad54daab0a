#include "ui/modes/exporting.h"

#include "base/util.h"
#include "film/film_file.h"
#include "formats/write/export_colours.h"
#include "ui/draw_status.h"
#include "ui/draw_table.h"

/* A picture whose shape is within this fraction of the screen's keeps the view as it is. */
#define SAME_SHAPE 0.01

static void draw(const Mode *mode, Frame *frame)
{
    static const char FULL_BAR[] = "####################";
    const int bar_width = COUNT(FULL_BAR) - 1;
    const int percent = (int)(100 * frame->progress);
    const int filled = percent * bar_width / 100;
    draw_workspace(frame, mode->ui);
    const Rect rest = draw_state(frame, mode->ui);
    screen_print(frame->screen, rest, INK_BAR, "exporting [%-*.*s] %d%%", bar_width, filled,
                 FULL_BAR, percent);
    draw_bar(frame, mode->ui->layout.bar, (const char *[]){"Esc cancel", NULL});
}

/* A film shows the growth or stages that are on the screen, or else the dive to this view. */
static FilmKind film_kind_on_show(const Editor *editor)
{
    if (editor->motion.show == SHOW_GROWTH)
        return FILM_GROW;
    return editor->motion.show == SHOW_STAGE ? FILM_STAGES : FILM_DIVE;
}

static bool write_film(const Editor *editor, const char *path, const Format *format,
                       const Export *export, Flatness *flatness, Error *error)
{
    const bool placed = editor->document.placed;
    Recording recording = {.settings = {.kind = film_kind_on_show(editor),
                                        .has_centre = placed,
                                        .has_depth = placed,
                                        .limit_is_set = editor->table.limit_is_set,
                                        .seed = editor->seed},
                           .format = format,
                           .export = export};
    const bool written = film_file_write(path, &recording, error);
    *flatness = recording.flatness;
    return written;
}

/* On success, `flatness` says whether the picture turned out to have nothing to see. */
static bool write_file(const Editor *editor, const char *path, const Format *format,
                       const Export *export, Flatness *flatness, Error *error)
{
    if (format->medium == MEDIUM_FILM)
        return write_film(editor, path, format, export, flatness, error);
    *flatness = flatness_check(format, export);
    return export_to(path, format, export, error);
}

static void report_success(Ui *ui, const char *path, const Format *format, const Flatness *flatness)
{
    Message *message = &ui->editor.message;
    const char *name = path_base(path);
    const char *obstacle =
        export_colours_obstacle(format, ui->editor.document.background, ui->style.colors);
    if (flatness->why) {
        message_say(message, "exported %.30s, but %s; %s", name, flatness->why, flatness->keys);
        message->alarming = true;
    } else if (obstacle) {
        message_say(message, "exported %.30s, but %s", name, obstacle);
        message->alarming = true;
    } else {
        message_say(message, "exported %s%s", name,
                    format->write == write_csv ? ", an orbit over the whole system" : "");
    }
}

/* An export of what is on the screen, at another size. */
static Export describe_export(const Ui *ui, const Format *format, int width, int height)
{
    Export export = {.document = &ui->editor.document,
                     .scene = ui->editor.scene,
                     .request = ui_render_request(ui),
                     .style = ui->style};
    /* A budget of points that was meant for the screen would starve a larger picture, so the
     * format's default is used. But a number of points to list or to draw as circles still holds.
     */
    if (format->medium != MEDIUM_TEXT)
        export.request.points = 0;
    export.request.aspect = 1;
    export.request.width = width;
    export.request.height = height;
    return export;
}

/* A view that is fitted to the screen is fitted again for a picture of another shape, or if it
 * made room for the backdrop. A view that the user has placed is left alone. `ratio` is the
 * picture's width over its height. */
static void refit_view(Ui *ui, double ratio)
{
    Editor *editor = &ui->editor;
    const bool is_fitted = editor->scene && !editor->document.placed;
    const bool shape_differs = fabs(ratio / ui_ratio(ui) - 1) > SAME_SHAPE;
    if (is_fitted && (shape_differs || editor->camera.has_shape))
        view_fit(&editor->document.view, editor->camera.box, ratio);
}

void exporting_run(Ui *ui, const char *path, const Format *format, int width, int height)
{
    static const ModeOps OPS = {.draw = draw, .busy = true};
    Mode *mode = ui_enter(ui, &OPS, sizeof *mode);
    if (!mode)
        return;
    Editor *editor = &ui->editor;
    editor_catch_up(editor, &(Cancellation){0});
    Export export = describe_export(ui, format, width, height);

    /* Writers also read the view from the document, so it is changed there and put back after. */
    const View view_on_screen = editor->document.view;
    refit_view(ui, export_ratio(format, &export));
    export.request.view = editor->document.view;

    Error error = editor->fault; /* the reason for failing if there is no scene */
    Flatness flatness;
    if (editor->scene && write_file(editor, path, format, &export, &flatness, &error))
        report_success(ui, path, format, &flatness);
    else
        message_warn(&editor->message, path_base(path), &error);
    editor->document.view = view_on_screen;
    ui_leave(mode);
}
