#include "ui/modes/cell.h"

#include <ctype.h>
#include <string.h>

#include "base/util.h"
#include "editor/edit.h"
#include "term/keys.h"
#include "ui/draw_status.h"
#include "ui/draw_table.h"

typedef struct {
    Mode mode;
    Line line;
    bool is_untouched; /* the line still holds the old number, or is an offered row not yet taken up
                        */
} CellMode;

/* Enter, Tab, Up and Down set the value, and all but Enter then move to another cell. */
static bool sets_value(int key)
{
    return key == K_ENTER || key == K_TAB || key == K_UP || key == K_DOWN;
}

static bool starts_number(int key)
{
    return key > 0 && key < 0x80 && strchr("0123456789.,-(", key);
}

/* "sqrt(3)" and "-sqrt(3)" start a new value, but "e-3" continues the old number. */
static bool starts_formula(int key)
{
    return key == '(' || key == '-' || (key < 0x80 && isalpha(key) && tolower(key) != 'e');
}

/* Nothing has been typed in the offered row, and `key` does not start a number. So the row goes
 * away, and a command such as s or a does what it usually does. The last map is still selected,
 * although the cursor is drawn below it, so keys that would change that map only dismiss the row.
 */
static void decline_row(Mode *mode, int key)
{
    Mode *under = mode->under;
    const bool acts_on_last_map = key == 'd' || key == K_DELETE || key == '[' || key == ']' ||
                                  key == K_PAGE_UP || key == K_PAGE_DOWN;
    const bool only_declines =
        acts_on_last_map || key == K_UP || key == 'k' || key == K_ESCAPE || key == K_TAB;
    ui_leave(mode);
    if (!only_declines)
        under->ops->key(under, key);
}

static void edit_line(CellMode *cell, int key)
{
    if (cell->is_untouched && starts_formula(key))
        line_set(&cell->line, "", false);
    cell->is_untouched = false;
    line_key(&cell->line, key);
}

static void set_value_and_move(CellMode *cell, int key)
{
    Editor *editor = &cell->mode.ui->editor;
    if (!edit_type(editor, cell->line.text))
        return;                     /* the value was refused, so let the user correct it */
    if (editor->table.offers_row) { /* nothing was typed there */
        ui_leave(&cell->mode);
        return;
    }
    if (key == K_TAB)
        table_advance(&editor->table, &editor->document.system);
    else
        table_move(&editor->table, &editor->document.system, key_down(key), 0);
    if (!editor->table.offers_row) {
        ui_leave(&cell->mode);
        return;
    }
    line_set(&cell->line, "", false);
    cell->is_untouched = true;
}

static void on_key(Mode *mode, int key)
{
    CellMode *cell = (CellMode *)mode;
    const bool is_only_offered = mode->ui->editor.table.offers_row && cell->is_untouched;
    if (is_only_offered && key == K_ENTER)
        cell->is_untouched = false; /* letters are now typed, as after Enter in any cell */
    else if (is_only_offered && !starts_number(key))
        decline_row(mode, key);
    else if (key == K_ESCAPE)
        ui_leave(mode);
    else if (sets_value(key))
        set_value_and_move(cell, key);
    else
        edit_line(cell, key);
}

static void on_close(Mode *mode)
{
    mode->ui->editor.table.offers_row = false;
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
    CellMode *cell = (CellMode *)mode;
    cell->is_untouched = false;
    line_insert(&cell->line, text->bytes);
}

/* Where the typing is shown. A text wider than its cell spreads over the neighbouring cells: to the
 * right at first, and to the left once it reaches the edge of the table. */
static Rect typing_rect(const Ui *ui, int text_width)
{
    const Layout *layout = &ui->layout;
    const Table *table = &ui->editor.table;
    const Rect cell = table->on_label
                          ? layout_label(layout, table, table->row)
                          : layout_cell(layout, table, table_cursor_row(table), table->column);
    const int with_caret = text_width + 1;
    const int width = clamp_int(with_caret, cell.width, layout->rows.width - layout->gutter);
    const int right_edge = layout->rows.x + layout->rows.width;
    return (Rect){min_int(cell.x, right_edge - width), cell.y, width, 1};
}

static void draw(const Mode *mode, Frame *frame)
{
    static const char *const HINTS[] = {"Enter set", "Tab next", "Esc cancel", NULL};
    static const char *const OFFER_HINTS[] = {"0-9 add a map", "s save", "Esc finish", NULL};
    const Ui *ui = mode->ui;
    const CellMode *cell = (const CellMode *)mode;
    const Line *line = &cell->line;
    const int text_width = screen_width(frame->screen, line->text, sizeof line->text);
    draw_workspace(frame, ui);
    draw_line(frame, line, typing_rect(ui, text_width), INK_TYPING);
    draw_status(frame, ui, ui->editor.table.offers_row && cell->is_untouched ? OFFER_HINTS : HINTS);
}

void cell_enter(Ui *ui, const char *text, CellStart start)
{
    static const ModeOps OPS = {.key = on_key,
                                .mouse = on_mouse,
                                .paste = on_paste,
                                .draw = draw,
                                .close = on_close,
                                .types = true};
    CellMode *cell = ui_enter(ui, &OPS, sizeof *cell);
    if (!cell)
        return;
    cell->is_untouched = start == CELL_PRESENT;
    if (start == CELL_SUGGESTED)
        line_set(&cell->line, text, true);
    else
        line_insert(&cell->line, text);
}
