#include "ui/modes/explore.h"

#include "editor/camera.h"
#include "editor/edit.h"
#include "term/keys.h"
#include "ui/modes/page.h"
#include "ui/modes/picker.h"

static Spot spot_at(const Explorer *x, int column, int row)
{
    const Rect picture = x->layout.picture;
    return (Spot){(column - picture.x + 0.5 - picture.width / 2.0) * x->style.cell_aspect /
                      picture.height,
                  0.5 - (row - picture.y + 0.5) / picture.height};
}

/* A press becomes a click only on release, since it may start a drag. */
static void follow_button(Explorer *x, const Event *event)
{
    Drag *drag = &x->drag;
    const Spot from = spot_at(x, drag->x, drag->y), to = spot_at(x, event->x, event->y);
    if (event->x != drag->x || event->y != drag->y) {
        camera_move(x, (Spot){from.x - to.x, from.y - to.y}, 1);
        *drag = (Drag){true, true, event->x, event->y};
    }
    if (event->kind == EVENT_RELEASE && !drag->moved)
        camera_move(x, to, ZOOM_STEP);
    drag->down = event->kind == EVENT_DRAG;
}

static void in_picture(Explorer *x, const Event *event)
{
    if (event->kind == EVENT_WHEEL) {
        const Spot spot = spot_at(x, event->x, event->y);
        const double factor = event->key > 0 ? ZOOM_STEP : 1 / ZOOM_STEP;
        camera_move(x, (Spot){spot.x * (1 - 1 / factor), spot.y * (1 - 1 / factor)}, factor);
    } else if (event->key == BUTTON_RIGHT) {
        camera_zoom_out(x, 0);
    } else if (event->key == BUTTON_LEFT) {
        x->drag = (Drag){true, false, event->x, event->y};
    }
}

static void in_table(Explorer *x, const Event *event)
{
    const int row = x->table.top + event->y - x->layout.rows.y;
    for (int column = 0; column < table_columns(&x->document.system); column++) {
        if (!rect_holds(layout_cell(&x->layout, &x->table, row, column), event->x, event->y))
            continue;
        x->in_picture = false;
        x->table.row = row;
        x->table.column = column;
        if (event->kind == EVENT_WHEEL)
            edit_nudge(x, event->key);
        return;
    }
    if (event->kind == EVENT_WHEEL)
        edit_move(x, event->key > 0 ? K_UP : K_DOWN);
}

static void in_picker(Explorer *x, const Event *event)
{
    const Rect list = picker_list(x);
    const int index = x->picker.top + event->y - list.y;
    if (event->kind == EVENT_WHEEL)
        picker_select(x, x->picker.selected - event->key);
    else if (rect_holds(list, event->x, event->y) && index == x->picker.selected)
        picker_key(x, K_ENTER);
    else if (rect_holds(list, event->x, event->y))
        picker_select(x, index);
}

void mouse_apply(Explorer *x, const Event *event)
{
    if (event->kind == EVENT_DRAG || event->kind == EVENT_RELEASE) {
        if (x->drag.down && x->mode == MODE_EXPLORE)
            follow_button(x, event);
        return;
    }
    x->drag.down = false;
    if (x->mode == MODE_CELL && event->kind == EVENT_PRESS)
        edit_key(x, K_ENTER);
    if (x->mode == MODE_PAGE && event->kind == EVENT_WHEEL)
        page_key(x, event->key > 0 ? K_UP : K_DOWN);
    else if (x->mode == MODE_PICKER)
        in_picker(x, event);
    else if (x->mode == MODE_EXPLORE && rect_holds(x->layout.picture, event->x, event->y))
        in_picture(x, event);
    else if (x->mode == MODE_EXPLORE && rect_holds(x->layout.panel, event->x, event->y))
        in_table(x, event);
}
