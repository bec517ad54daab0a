#include "ui/modes/explore.h"

#include <math.h>
#include <string.h>

#include "base/util.h"
#include "editor/arrange.h"
#include "editor/edit.h"
#include "ui/actions.h"
#include "ui/draw_status.h"
#include "ui/draw_table.h"
#include "ui/files.h"
#include "ui/inset.h"
#include "ui/modes/cell.h"

/* In cells' heights. */
#define CLICK_SLIP 0.2
#define GRAB_REACH 1.0

typedef struct {
    Mode mode;
    bool down, moved; /* the left button, in the picture */
    bool charting;    /* or in the chart */
    Spot from;
    int last_key; /* a run of which is one step to undo, while arranging */
} Explore;

static void on_key(Mode *mode, int key)
{
    Explore *explore = (Explore *)mode;
    Editor *editor = &mode->ui->editor;
    if (key != explore->last_key || editor->outlines.dragging || explore->charting)
        editor_end(editor);
    explore->last_key = key;
    editor->outlines.dragging = explore->charting = false;
    actions_run(mode->ui, key, actions_place(mode->ui));
}

/* A press becomes a click only on release, since it may start a drag. A hand may slip a few pixels
 * in a click. */
static void follow_button(Explore *explore, Camera *camera, const Event *event, Spot to)
{
    const double slip = explore->moved ? 0 : CLICK_SLIP / explore->mode.ui->layout.picture.height;
    if (hypot(to.x - explore->from.x, to.y - explore->from.y) > slip) {
        camera_move(camera, (Spot){explore->from.x - to.x, explore->from.y - to.y}, 1);
        explore->moved = true;
        explore->from = to;
    }
    if (event->kind == EVENT_RELEASE && !explore->moved && !camera->still)
        camera_move(camera, to, ZOOM_STEP);
    explore->down = event->kind == EVENT_DRAG;
}

static void in_picture(Explore *explore, Camera *camera, const Event *event, Spot spot)
{
    Ui *ui = explore->mode.ui;
    const double factor = event->key > 0 ? ZOOM_STEP : 1 / ZOOM_STEP;
    if (event->kind == EVENT_WHEEL)
        camera_move(camera, (Spot){spot.x * (1 - 1 / factor), spot.y * (1 - 1 / factor)}, factor);
    else if (event->key == BUTTON_RIGHT)
        camera_zoom_out(camera);
    else if (event->key == BUTTON_LEFT &&
             !(camera->still &&
               arrange_grab(&ui->editor, spot, GRAB_REACH / ui->layout.picture.height)))
        *explore = (Explore){explore->mode, true, .from = spot};
}

static void in_table(Ui *ui, const Event *event)
{
    Table *table = &ui->editor.table;
    const System *system = &ui->editor.document.system;
    const int row = table->top + event->y - ui->layout.rows.y;
    const int columns = table_columns(system);
    for (int column = 0; column < columns + ui->layout.labels; column++) {
        const Rect cell = column < columns ? layout_cell(&ui->layout, table, row, column)
                                           : layout_label(&ui->layout, table, row);
        if (!rect_holds(cell, event->x, event->y))
            continue;
        ui->in_picture = false;
        table->row = row;
        table->column = min_int(column, columns - 1);
        table->on_label = column == columns && !ui->editor.outlines.on;
        if (event->kind == EVENT_WHEEL)
            edit_nudge(&ui->editor, event->key);
        return;
    }
    if (event->kind == EVENT_WHEEL)
        table_move(table, system, -event->key, 0);
}

/* A drag over the chart is one step to undo. */
static void in_chart(Explore *explore, const Event *event)
{
    Ui *ui = explore->mode.ui;
    const Rect rect = inset_rect(ui, INSET_CHART);
    editor_begin(&ui->editor);
    if (rect_holds(rect, event->x, event->y))
        edit_place(&ui->editor,
                   inset_locate(ui, INSET_CHART, event->x + event->across, event->y + event->down));
    explore->charting = event->kind != EVENT_RELEASE;
    if (!explore->charting)
        editor_end(&ui->editor);
}

static void in_whole(Ui *ui, const Event *event)
{
    camera_go_near(&ui->editor.camera,
                   inset_locate(ui, INSET_WHOLE, event->x + event->across, event->y + event->down));
}

static void on_mouse(Mode *mode, const Event *event)
{
    Explore *explore = (Explore *)mode;
    Ui *ui = mode->ui;
    if (event->kind == EVENT_DRAG || event->kind == EVENT_RELEASE) {
        if (ui->editor.outlines.dragging)
            arrange_drag(&ui->editor, ui_spot(ui, event), event->kind == EVENT_RELEASE);
        else if (explore->charting)
            in_chart(explore, event);
        else if (explore->down)
            follow_button(explore, &ui->editor.camera, event, ui_spot(ui, event));
        return;
    }
    editor_end(&ui->editor);
    explore->down = explore->charting = ui->editor.outlines.dragging = false;
    const bool click = event->kind == EVENT_PRESS && event->key == BUTTON_LEFT;
    if (rect_holds(ui->layout.picture, event->x, event->y))
        in_picture(explore, &ui->editor.camera, event, ui_spot(ui, event));
    else if (click && rect_holds(inset_rect(ui, INSET_CHART), event->x, event->y))
        in_chart(explore, event);
    else if (click && rect_holds(inset_rect(ui, INSET_WHOLE), event->x, event->y))
        in_whole(ui, event);
    else if (rect_holds(ui->layout.panel, event->x, event->y))
        in_table(ui, event);
}

static bool is_number(const char *text)
{
    const size_t length = strspn(text, "0123456789+-.,eE/%");
    return strcspn(text, "0123456789") < length && text[0] != '/' &&
           !text[length + strspn(text + length, " \r\n")] &&
           strchr(text, ',') == strrchr(text, ',');
}

static void on_paste(Mode *mode, Text *text)
{
    editor_end(&mode->ui->editor);
    if (actions_place(mode->ui) & IN_TABLE && is_number(text->bytes))
        cell_enter(mode->ui, text->bytes, false);
    else
        files_paste(mode->ui, text);
}

static void draw(const Mode *mode, Frame *frame)
{
    const Ui *ui = mode->ui;
    const char *hints[MOST_HINTS + 1] = {"Space stops the dive, as any key does"};
    if (!ui->editor.motion.diving)
        actions_hints(ui, hints);
    draw_workspace(frame, ui);
    draw_status(frame, ui, hints);
}

bool explore_enter(Ui *ui)
{
    static const ModeOps OPS = {on_key, on_mouse, on_paste, .draw = draw};
    return ui_enter(ui, &OPS, sizeof(Explore));
}
