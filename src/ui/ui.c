#include "ui/ui.h"

#include <math.h>
#include <stdlib.h>

#include "editor/arrange.h"

void *ui_enter(Ui *ui, const ModeOps *ops, size_t size)
{
    Mode *mode = calloc(1, size);
    if (!mode) {
        message_refuse(&ui->editor.message, "out of memory");
        return NULL;
    }
    *mode = (Mode){ops, ui, ui->mode, false};
    return ui->mode = mode;
}

void ui_leave(Mode *mode)
{
    Mode **link = &mode->ui->mode;
    while (*link != mode)
        link = &(*link)->under;
    *link = mode->under;
    if (mode->ops->close)
        mode->ops->close(mode);
    free(mode);
}

void ui_lay_out(Ui *ui)
{
    const Panel panel = ui->mode->ops->lists                       ? PANEL_LIST
                        : ui->table_hidden || ui->mode->ops->fills ? PANEL_NONE
                                                                   : PANEL_TABLE;
    ui->layout =
        layout_make(ui->columns, ui->rows, panel, ui->editor.outlines.on ? ui->layout.wanted : 0,
                    &ui->editor.table, &ui->editor.document.system);
}

void ui_update(Ui *ui)
{
    editor_raise_limit(&ui->editor);
    arrange_tend(&ui->editor);
    camera_show_stages(&ui->editor.camera, ui->editor.motion.show == SHOW_STAGE);
    ui_lay_out(ui);
    if (!ui->mode->ops->subject)
        camera_resize(&ui->editor.camera, ui_ratio(ui));
}

double ui_ratio(const Ui *ui)
{
    return ui->layout.picture.width * ui->style.cell_aspect / ui->layout.picture.height;
}

double ui_next_tick(const Ui *ui)
{
    return ui->mode->under || !ui->editor.scene ? INFINITY : motion_due(&ui->editor.motion);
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
    if (editor->document.system.count > 0)
        request.layering = editor->outlines.on       ? LAYERS_BY_MAP
                           : ui->highlight           ? LAYERS_HIGHLIGHT
                           : editor->document.by_map ? LAYERS_BY_MAP
                                                     : LAYERS_ONE;
    return request;
}

Subject ui_subject(const Ui *ui)
{
    if (ui->mode->ops->subject)
        return ui->mode->ops->subject(ui->mode);
    const Editor *editor = &ui->editor;
    const System *system = &editor->document.system;
    Subject subject = {editor->scene, &editor->fault, ui_render_request(ui),
                       .overlay.window = view_window(ui_ratio(ui))};
    Segment edges[BOX_EDGES];
    if (editor->outlines.on)
        outlines_draw(&editor->outlines, system, &subject.request.view, editor->table.row,
                      ui->style.colors != COLORS_NONE || ui->style.pixels, &subject.overlay);
    else if (editor->scene && subject.request.layering == LAYERS_HIGHLIGHT)
        for (int i = scene_outline(editor->scene, &system->maps[editor->table.row].f,
                                   &subject.request.view, edges);
             i-- > 0;)
            overlay_add(&subject.overlay, edges[i], OUTLINE_INK);
    return subject;
}

Spot ui_spot(const Ui *ui, const Event *event)
{
    const Rect picture = ui->layout.picture;
    return (Spot){(event->x - picture.x + event->across - picture.width / 2.0) *
                      ui->style.cell_aspect / picture.height,
                  0.5 - (event->y - picture.y + event->down) / picture.height};
}
