#include "ui/ui.h"

#include <math.h>
#include <stdlib.h>

#include "base/util.h"
#include "editor/tracing.h"

void *ui_enter(Ui *ui, const ModeOps *ops, size_t size)
{
    Mode *mode = calloc(1, size);
    if (!mode) {
        message_refuse(&ui->editor.message, "out of memory");
        return NULL;
    }
    *mode = (Mode){.ops = ops, .ui = ui, .under = ui->mode};
    ui->mode = mode;
    return mode;
}

void ui_leave(Mode *mode)
{
    Mode **link = &mode->ui->mode;
    while (*link != mode)
        link = &(*link)->under;
    *link = mode->under;
    if (mode->ops->close)
        mode->ops->close(mode);
    job_release(mode->job);
    free(mode);
}

bool ui_start_job(Mode *mode, const JobOps *ops, const void *state)
{
    job_release(mode->job);
    mode->job = job_start(&mode->ui->jobs, ops, state);
    mode->gathering_since = seconds_now();
    if (!mode->job)
        message_refuse(&mode->ui->editor.message, "out of memory");
    return mode->job != NULL;
}

bool ui_job_is_working(const Mode *mode)
{
    return mode->job && !job_has_finished(mode->job);
}

static Panel choose_panel(const Ui *ui)
{
    const ModeOps *ops = ui->mode->ops;
    if (ops->lists)
        return PANEL_LIST;
    if (ops->fills || ui->table_hidden)
        return PANEL_NONE;
    return PANEL_TABLE;
}

void ui_lay_out(Ui *ui)
{
    Editor *editor = &ui->editor;
    /* While maps are arranged by hand or by a search, the panel keeps its width. Otherwise longer
     * numbers in the table would shift the picture under the mouse or the user's eyes. */
    const bool holds_width = editor->outlines.on || editor->camera.holds_shape;
    Steadiness steadiness = {.held_width = holds_width ? ui->layout.wanted : 0};
    const Motif *motif = editor->tracing.motif;
    if (motif)
        steadiness.shape_ratio = (double)motif->bounds.width / motif->bounds.height;
    ui->layout = layout_make(ui->columns, ui->rows, choose_panel(ui), steadiness, &editor->table,
                             &editor->document.system);
}

void ui_update(Ui *ui)
{
    editor_raise_limit(&ui->editor);
    camera_show_stages(&ui->editor.camera, ui->editor.motion.show == SHOW_STAGE);
    ui_lay_out(ui);
    const bool shows_editor = !ui->mode->ops->subject;
    if (shows_editor)
        camera_resize(&ui->editor.camera, ui_ratio(ui));
}

double ui_ratio(const Ui *ui)
{
    return ui->layout.picture.width * ui->style.cell_aspect / ui->layout.picture.height;
}

static bool modes_allow_motion(const Ui *ui)
{
    for (const Mode *mode = ui->mode; mode; mode = mode->under)
        if (!mode->ops->keeps_moving)
            return false;
    return true;
}

double ui_next_tick(const Ui *ui)
{
    if (!ui->editor.scene || !modes_allow_motion(ui))
        return INFINITY;
    return motion_due(&ui->editor.motion);
}

static Layering choose_layering(const Ui *ui)
{
    const Editor *editor = &ui->editor;
    const bool has_maps = editor->document.system.count > 0;
    if (!has_maps)
        return LAYERS_ONE;
    if (editor->outlines.on) /* each part has the colour of its map's outline */
        return LAYERS_BY_MAP;
    if (ui->highlight)
        return LAYERS_HIGHLIGHT;
    return editor->document.by_map ? LAYERS_BY_MAP : LAYERS_ONE;
}

RenderRequest ui_render_request(const Ui *ui)
{
    const Editor *editor = &ui->editor;
    RenderRequest request = ui->request;
    request.view = editor->document.view;
    request.limit = editor->document.raised_limit;
    request.show = editor->motion.show;
    request.count = editor->motion.count;
    request.selected = ui->highlight ? editor->table.row : 0;
    request.layering = choose_layering(ui);
    return request;
}

/* Draws a box around the part of the picture that the selected map makes. */
static void outline_selected_map(const Editor *editor, Subject *subject)
{
    const Map *map = &editor->document.system.maps[editor->table.row];
    Segment edges[BOX_EDGES];
    const int count = scene_outline(editor->scene, &map->f, &subject->request.view, edges);
    for (int i = count - 1; i >= 0; i--)
        overlay_add(&subject->overlay, edges[i], OUTLINE_INK);
}

const Backdrop *ui_backdrop(const Ui *ui)
{
    const Motif *motif = ui->editor.tracing.motif;
    if (!motif || ui->behind == BEHIND_NOTHING)
        return NULL;
    return ui->behind == BEHIND_SHAPE && motif_has_shape(motif) ? &motif->shape : &motif->picture;
}

/* Adds the outlines and, over a picture, the copies of its shape. */
static void show_arrangement(const Ui *ui, Subject *subject)
{
    const Editor *editor = &ui->editor;
    const System *system = &editor->document.system;
    const Motif *motif = editor->tracing.motif;
    const bool has_colour = ui->style.colors != COLORS_NONE || ui->style.pixels;
    const bool has_collage =
        subject->backdrop && tracing_frames_maps(editor) && motif_has_shape(motif);
    OutlinesShown shown = has_collage ? OUTLINES_THIN : OUTLINES_ALL;
    if (!has_colour)
        shown = OUTLINES_FRAME;
    outlines_draw(&editor->outlines, system, &subject->request.view, editor->table.row, shown,
                  &subject->overlay);
    if (has_collage)
        subject->collage = (Collage){.figure = &motif->figure,
                                     .bounds = motif->bounds,
                                     .place = editor->tracing.place,
                                     .system = system,
                                     .selected = editor->table.row,
                                     .shows_others = has_colour};
}

static Subject editor_subject(const Ui *ui)
{
    const Editor *editor = &ui->editor;
    Subject subject = {.scene = editor->scene,
                       .fault = &editor->fault,
                       .request = ui_render_request(ui),
                       .overlay.window = view_window(ui_ratio(ui)),
                       .backdrop = ui_backdrop(ui),
                       .place = editor->tracing.place};
    if (editor->outlines.on)
        show_arrangement(ui, &subject);
    else if (editor->scene && subject.request.layering == LAYERS_HIGHLIGHT)
        outline_selected_map(editor, &subject);
    return subject;
}

Subject ui_subject(const Ui *ui)
{
    if (ui->mode->ops->subject)
        return ui->mode->ops->subject(ui->mode);
    return editor_subject(ui);
}

Spot ui_spot(const Ui *ui, const Event *event)
{
    const Rect picture = ui->layout.picture;
    const double columns_from_middle = event->x - picture.x + event->across - picture.width / 2.0;
    const double rows_from_top = event->y - picture.y + event->down;
    return (Spot){.x = columns_from_middle * ui->style.cell_aspect / picture.height,
                  .y = 0.5 - rows_from_top / picture.height};
}
