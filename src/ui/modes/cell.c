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

/* Enter, Tab, Up and Down set the value, and all but Enter then move to another cell. */
static bool sets_value(int key)
{
    return key == K_ENTER || key == K_TAB || key == K_UP || key == K_DOWN;
}

static void on_key(Mode *mode, int key)
{
    Line *line = &((CellMode *)mode)->line;
    Editor *editor = &mode->ui->editor;
    if (sets_value(key)) {
        if (!edit_type(editor, line->text))
            return; /* the value was refused, so let the user correct it */
    } else if (key != K_ESCAPE) {
        line_key(line, key);
        return;
    }
    if (key == K_TAB)
        table_advance(&editor->table, &editor->document.system);
    else
        table_move(&editor->table, &editor->document.system, key_down(key), 0);
    ui_leave(mode);
}

/* A press of a button sets the value, and is then passed on to the mode underneath. */
static void on_mouse(Mode *mode, const Event *event)
{
    const Line *line = &((CellMode *)mode)->line;
    Ui *ui = mode->ui;
    if (event->kind != EVENT_PRESS)
        return;
    if (!edit_type(&ui->editor, line->text))
        return;
    Mode *under = mode->under;
    ui_leave(mode);
    ui_update(ui);
    under->ops->mouse(under, event);
}

static void on_paste(Mode *mode, Text *text)
{
    line_insert(&((CellMode *)mode)->line, text->bytes);
}

/* Where the typing is shown. A text wider than its cell spreads over the neighbouring cells: to the
 * right at first, and to the left once it reaches the edge of the table. */
static Rect typing_rect(const Ui *ui, int text_width)
{
    const Layout *layout = &ui->layout;
    const Table *table = &ui->editor.table;
    const Rect cell = table->on_label ? layout_label(layout, table, table->row)
                                      : layout_cell(layout, table, table->row, table->column);
    const int with_caret = text_width + 1;
    const int width = clamp_int(with_caret, cell.width, layout->rows.width - layout->gutter);
    const int right_edge = layout->rows.x + layout->rows.width;
    return (Rect){min_int(cell.x, right_edge - width), cell.y, width, 1};
}

static void draw(const Mode *mode, Frame *frame)
{
    static const char *const HINTS[] = {"Enter set", "Tab next", "Esc cancel", NULL};
    const Ui *ui = mode->ui;
    const Line *line = &((const CellMode *)mode)->line;
    const int text_width = screen_width(frame->screen, line->text, sizeof line->text);
    draw_workspace(frame, ui);
    draw_line(frame, line, typing_rect(ui, text_width), INK_TYPING);
    draw_status(frame, ui, HINTS);
}

void cell_enter(Ui *ui, const char *text, bool suggested)
{
    static const ModeOps OPS = {
        .key = on_key, .mouse = on_mouse, .paste = on_paste, .draw = draw, .types = true};
    CellMode *cell = ui_enter(ui, &OPS, sizeof *cell);
    if (!cell)
        return;
    if (suggested)
        line_set(&cell->line, text, true);
    else
        line_insert(&cell->line, text);
}
