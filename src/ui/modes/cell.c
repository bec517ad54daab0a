#include "ui/modes/cell.h"

#include "base/util.h"
#include "editor/edit.h"
#include "term/keys.h"
#include "ui/draw_status.h"
#include "ui/draw_table.h"

typedef struct {
    Mode mode;
    Line line;
} CellMode;

static void on_key(Mode *mode, int key)
{
    Line *line = &((CellMode *)mode)->line;
    Editor *editor = &mode->ui->editor;
    if (key != K_ESCAPE && key != K_ENTER && key != K_TAB && !key_down(key)) {
        line_key(line, key);
    } else if (key == K_ESCAPE || edit_type(editor, line->text)) {
        if (key == K_TAB)
            table_advance(&editor->table, &editor->document.system);
        else
            table_move(&editor->table, &editor->document.system, key_down(key), 0);
        ui_leave(mode);
    }
}

/* A press sets the value, and then does what it usually does. */
static void on_mouse(Mode *mode, const Event *event)
{
    Mode *under = mode->under;
    if (event->kind != EVENT_PRESS || !edit_type(&mode->ui->editor, ((CellMode *)mode)->line.text))
        return;
    ui_leave(mode);
    ui_update(under->ui);
    under->ops->mouse(under, event);
}

static void on_paste(Mode *mode, Text *text)
{
    line_insert(&((CellMode *)mode)->line, text->bytes);
}

/* Typing widens the cell over its neighbours. */
static void draw(const Mode *mode, Frame *frame)
{
    const Ui *ui = mode->ui;
    const Line *line = &((const CellMode *)mode)->line;
    const Table *table = &ui->editor.table;
    const Rect rows = ui->layout.rows;
    Rect cell = table->on_label ? layout_label(&ui->layout, table, table->row)
                                : layout_cell(&ui->layout, table, table->row, table->column);
    const int width = screen_width(frame->screen, line->text, sizeof line->text) + 1;
    cell.width = clamp_int(width, cell.width, rows.width - ui->layout.gutter);
    cell.x = min_int(cell.x, rows.x + rows.width - cell.width);
    cell.height = 1;
    draw_workspace(frame, ui);
    draw_line(frame, line, cell, INK_TYPING);
    draw_status(frame, ui, (const char *[]){"Enter set", "Tab next", "Esc cancel", NULL});
}

void cell_enter(Ui *ui, const char *text, bool suggested)
{
    static const ModeOps OPS = {on_key, on_mouse, on_paste, draw, .types = true};
    CellMode *cell = ui_enter(ui, &OPS, sizeof *cell);
    if (cell && suggested)
        line_set(&cell->line, text, true);
    else if (cell)
        line_insert(&cell->line, text);
}
