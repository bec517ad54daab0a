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
#include "ui/modes/answers.h"
#include "ui/modes/cell.h"

/* The mouse may slip this far during a click without starting a drag, in heights of a cell. */
#define CLICK_SLIP 0.2

/* A press grabs a map's outline from this far away, in heights of a cell. */
#define GRAB_REACH 1.0

typedef struct {
    Mode mode;
    bool held_in_picture; /* the left button went down in the picture, and is still down */
    bool held_in_chart;   /* the left button went down in the chart of c, and is still down */
    bool has_panned;      /* the press in the picture has become a drag */
    Spot held_at;         /* where the button went down, or where the drag last moved the view */
    int last_key;         /* while arranging, a run of one key is a single step to undo */
} Explore;

static void on_key(Mode *mode, int key)
{
    Explore *explore = (Explore *)mode;
    Editor *editor = &mode->ui->editor;
    const bool interrupts_drag = editor->outlines.dragging || explore->held_in_chart;
    if (key != explore->last_key || interrupts_drag)
        editor_end(editor);
    explore->last_key = key;
    explore->held_in_chart = false;
    editor->outlines.dragging = false;
    actions_run(mode->ui, key, actions_place(mode->ui));
}

/* Follows the left button after a press in the picture. Dragging pans the view. A release without
 * any dragging is a click, which zooms in on that spot. */
static void pan_or_click(Explore *explore, const Event *event)
{
    Ui *ui = explore->mode.ui;
    Camera *camera = &ui->editor.camera;
    const Spot spot = ui_spot(ui, event);
    const Spot pan = {.x = explore->held_at.x - spot.x, .y = explore->held_at.y - spot.y};
    const double allowed_slip = explore->has_panned ? 0 : CLICK_SLIP / ui->layout.picture.height;
    if (hypot(pan.x, pan.y) > allowed_slip) {
        camera_move(camera, pan, 1);
        explore->has_panned = true;
        explore->held_at = spot;
    }
    const bool is_click = event->kind == EVENT_RELEASE && !explore->has_panned;
    if (is_click && !camera->still)
        camera_move(camera, spot, ZOOM_STEP);
    explore->held_in_picture = event->kind == EVENT_DRAG;
}

/* Magnifies by `factor`, and keeps what is at `spot` in the same place on the screen. */
static void zoom_about(Camera *camera, Spot spot, double factor)
{
    const double share = 1 - 1 / factor; /* of the way from the old centre to the spot */
    camera_move(camera, (Spot){.x = spot.x * share, .y = spot.y * share}, factor);
}

/* While maps are being arranged, which holds the camera still, a press may grab an outline. Any
 * other press starts a click or a pan. */
static void press_in_picture(Explore *explore, Spot spot)
{
    Ui *ui = explore->mode.ui;
    const double reach = GRAB_REACH / ui->layout.picture.height;
    if (ui->editor.camera.still && arrange_grab(&ui->editor, spot, reach))
        return;
    explore->held_in_picture = true;
    explore->has_panned = false;
    explore->held_at = spot;
    explore->last_key = 0;
}

static void mouse_in_picture(Explore *explore, const Event *event)
{
    Ui *ui = explore->mode.ui;
    Camera *camera = &ui->editor.camera;
    const Spot spot = ui_spot(ui, event);
    if (event->kind == EVENT_WHEEL)
        zoom_about(camera, spot, event->key > 0 ? ZOOM_STEP : 1 / ZOOM_STEP);
    else if (event->key == BUTTON_RIGHT)
        camera_zoom_out(camera);
    else if (event->key == BUTTON_LEFT)
        press_in_picture(explore, spot);
}

/* Moves the table's cursor to the number or label under the mouse. False if there is none. */
static bool select_cell_under(Ui *ui, const Event *event)
{
    const Layout *layout = &ui->layout;
    Table *table = &ui->editor.table;
    const int row = table->top + event->y - layout->rows.y;
    const int columns = table_columns(&ui->editor.document.system);
    for (int column = 0; column < columns; column++) {
        if (rect_holds(layout_cell(layout, table, row, column), event->x, event->y)) {
            table->row = row;
            table->column = column;
            table->on_label = false;
            return true;
        }
    }
    if (layout->labels && rect_holds(layout_label(layout, table, row), event->x, event->y)) {
        table->row = row;
        table->column = columns - 1;
        table->on_label = !ui->editor.outlines.on;
        return true;
    }
    return false;
}

/* A press selects a cell. The wheel nudges the cell under it, and elsewhere moves the cursor up or
 * down. */
static void mouse_in_panel(Ui *ui, const Event *event)
{
    Editor *editor = &ui->editor;
    if (select_cell_under(ui, event)) {
        ui->in_picture = false;
        if (event->kind == EVENT_WHEEL)
            edit_nudge(editor, event->key);
    } else if (event->kind == EVENT_WHEEL) {
        table_move(&editor->table, &editor->document.system, -event->key, 0);
    }
}

static bool is_over_inset(const Ui *ui, int inset, const Event *event)
{
    return rect_holds(inset_rect(ui, inset), event->x, event->y);
}

static Spot place_in_inset(const Ui *ui, int inset, const Event *event)
{
    return inset_locate(ui, inset, event->x + event->across, event->y + event->down);
}

/* Sets a Julia set's c from the chart. A whole drag is one step to undo. */
static void mouse_in_chart(Explore *explore, const Event *event)
{
    Ui *ui = explore->mode.ui;
    editor_begin(&ui->editor);
    if (is_over_inset(ui, INSET_CHART, event))
        edit_place(&ui->editor, place_in_inset(ui, INSET_CHART, event));
    explore->held_in_chart = event->kind != EVENT_RELEASE;
    if (!explore->held_in_chart)
        editor_end(&ui->editor);
}

/* A drag or a release belongs to whatever the press began, wherever the mouse is now. */
static void continue_gesture(Explore *explore, const Event *event)
{
    Ui *ui = explore->mode.ui;
    if (ui->editor.outlines.dragging)
        arrange_drag(&ui->editor, ui_spot(ui, event), event->kind == EVENT_RELEASE);
    else if (explore->held_in_chart)
        mouse_in_chart(explore, event);
    else if (explore->held_in_picture)
        pan_or_click(explore, event);
}

/* A press or a turn of the wheel ends any earlier gesture, and goes to what is under the mouse. */
static void begin_gesture(Explore *explore, const Event *event)
{
    Ui *ui = explore->mode.ui;
    const bool is_on_top = ui->mode == &explore->mode;
    if (is_on_top) /* a search passes the mouse down, and its undo step must stay open */
        editor_end(&ui->editor);
    ui->editor.outlines.dragging = false;
    explore->held_in_chart = false;
    explore->held_in_picture = false;

    const bool is_left_press = event->kind == EVENT_PRESS && event->key == BUTTON_LEFT;
    if (rect_holds(ui->layout.picture, event->x, event->y))
        mouse_in_picture(explore, event);
    else if (is_left_press && is_over_inset(ui, INSET_CHART, event))
        mouse_in_chart(explore, event);
    else if (is_left_press && is_over_inset(ui, INSET_WHOLE, event))
        camera_go_near(&ui->editor.camera, place_in_inset(ui, INSET_WHOLE, event));
    else if (rect_holds(ui->layout.panel, event->x, event->y))
        mouse_in_panel(ui, event);
}

static void on_mouse(Mode *mode, const Event *event)
{
    if (event->kind == EVENT_DRAG || event->kind == EVENT_RELEASE)
        continue_gesture((Explore *)mode, event);
    else
        begin_gesture((Explore *)mode, event);
}

/* Whether pasted text looks like a single number, such as -0.85, 0,85, 1/3 or 7%. */
static bool looks_like_number(const char *text)
{
    const size_t length = strspn(text, "0123456789+-.,eE/%");
    const char *rest = text + length;
    const bool has_digit = strcspn(text, "0123456789") < length;
    const bool stands_alone = rest[strspn(rest, " \r\n")] == '\0';
    const bool is_path = text[0] == '/';
    const bool has_several_commas = strchr(text, ',') != strrchr(text, ',');
    return has_digit && stands_alone && !is_path && !has_several_commas;
}

/* A number goes into the table's selected cell. Any other text is something to open. */
static void on_paste(Mode *mode, Text *text)
{
    Ui *ui = mode->ui;
    editor_end(&ui->editor);
    const bool is_in_table = (actions_place(ui) & IN_TABLE) != 0;
    if (is_in_table && looks_like_number(text->bytes))
        cell_enter(ui, text->bytes, CELL_TYPED);
    else
        files_paste(ui, text);
}

static void draw(const Mode *mode, Frame *frame)
{
    const Ui *ui = mode->ui;
    const char *hints[MOST_HINTS + 1] = {NULL};
    if (ui->editor.motion.diving)
        hints[0] = "Space stops the dive, as any key does";
    else
        actions_hints(ui, hints);
    draw_workspace(frame, ui);
    draw_status(frame, ui, hints);
}

bool explore_enter(Ui *ui)
{
    static const ModeOps OPS = {.key = on_key,
                                .mouse = on_mouse,
                                .paste = on_paste,
                                .draw = draw,
                                .take_results = answers_take_awaited,
                                .keeps_moving = true};
    return ui_enter(ui, &OPS, sizeof(Explore)) != NULL;
}
