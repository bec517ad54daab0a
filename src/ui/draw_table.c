#include "ui/draw_table.h"

#include <string.h>

#include "base/util.h"
#include "system/weights.h"
#include "ui/draw_notes.h"
#include "ui/inset.h"

/* From here on, a percentage with one decimal would round to "100.0", which is too wide. */
#define ROUNDS_TO_100 99.95

/* The part of a row to the right of its last cell. It is empty if that cell is out of sight. */
static Rect after_cells(const Ui *ui, int row)
{
    const int last_column = table_columns(&ui->editor.document.system) - 1;
    const Rect last = layout_cell(&ui->layout, &ui->editor.table, row, last_column);
    const int start = last.x + last.width;
    const int end = ui->layout.rows.x + ui->layout.rows.width;
    return (Rect){start, last.y, end - start, last.height};
}

/* Draws a column's name in `cell`, as near to the column's decimal points as its width allows. */
static void draw_column_name(const Frame *frame, const Ui *ui, int column, Rect cell)
{
    const Table *table = &ui->editor.table;
    const char *name = table_name(table, &ui->editor.document.system, column);
    const int length = (int)strlen(name);
    const int right_margin =
        clamp_int(table->tails[column] - length / 2, 0, table->widths[column] - length);
    screen_print(frame->screen, cell, INK_DIM, "%*s", max_int(cell.width - right_margin, 0), name);
}

/* Shows that `hidden` columns are out of sight to the right. */
static void draw_more_columns(const Frame *frame, const Layout *layout, int hidden)
{
    const Rect header = layout->header;
    if (!layout->roomy) {
        const Rect right_end = {header.x + header.width - 1, header.y, 1, 1};
        screen_text(frame->screen, right_end, INK_ACCENT, ">");
        return;
    }
    const Rect line_above = {header.x, header.y - 1, header.width, 1};
    char text[32];
    snprintf(text, sizeof text, "%d more column%s >", hidden, hidden > 1 ? "s" : "");
    screen_print(frame->screen, line_above, INK_ACCENT, "%*s", line_above.width, text);
}

/* The header's cells are placed like those of the top row, but on the header's line. */
static void draw_header(const Frame *frame, const Ui *ui)
{
    const Table *table = &ui->editor.table;
    const Rect header = ui->layout.header;
    int hidden_on_right = 0;
    for (int column = 0; column < table_columns(&ui->editor.document.system); column++) {
        Rect cell = layout_cell(&ui->layout, table, table->top, column);
        cell.y = header.y;
        draw_column_name(frame, ui, column, cell);
        if (column >= table->left && cell.width == 0)
            hidden_on_right++;
    }
    if (ui->layout.shares) {
        Rect rest = after_cells(ui, table->top);
        rest.y = header.y;
        screen_print(frame->screen, rest, INK_DIM, "%*s", SHARE_WIDTH, "%");
    }
    if (table->left > 0)
        screen_text(frame->screen, (Rect){header.x + 1, header.y, 1, 1}, INK_ACCENT, "<");
    if (hidden_on_right > 0)
        draw_more_columns(frame, &ui->layout, hidden_on_right);
}

/* Draws a map's number. Before the number comes '!' if the map does not contract, or else a swatch
 * of the map's colour unless `colour_map` is NULL. */
static void draw_gutter(const Frame *frame, const Ui *ui, int row, const ColourMap *colour_map)
{
    const Map *map = &ui->editor.document.system.maps[row];
    const int y = ui->layout.rows.y + row - ui->editor.table.top;
    const Rect gutter = {ui->layout.rows.x, y, ui->layout.gutter - 1, 1};
    if (affine_norm(&map->f) >= 1) {
        screen_print(frame->screen, gutter, INK_WARNING, "!%*d", gutter.width - 1, row + 1);
        return;
    }
    screen_print(frame->screen, gutter, INK_DIM, " %*d", gutter.width - 1, row + 1);
    if (colour_map)
        screen_swatch(frame->screen, gutter.x, y, colour_map->colour[row % MAX_LAYERS][PURE_TONE]);
}

/* Draws a map's share of the weights and its label, where the layout has columns for them. */
static void draw_share_and_label(const Frame *frame, const Ui *ui, int row, double weight_sum)
{
    const Map *map = &ui->editor.document.system.maps[row];
    if (ui->layout.shares) {
        const double percent = 100 * map->p / weight_sum;
        const int decimals = percent < ROUNDS_TO_100 ? 1 : 0;
        screen_print(frame->screen, after_cells(ui, row), INK_DIM, " %*.*f", SHARE_WIDTH - 1,
                     decimals, percent);
    }
    if (ui->layout.labels) {
        const Rect label = layout_label(&ui->layout, &ui->editor.table, row);
        screen_shorten(frame->screen, label, INK_DIM, map->label);
    }
}

static Ink cursor_ink(const Ui *ui)
{
    return ui->in_picture ? INK_RESTING : INK_CURSOR;
}

static void draw_cells(const Frame *frame, const Ui *ui, int row)
{
    const Table *table = &ui->editor.table;
    const System *system = &ui->editor.document.system;
    for (int column = 0; column < table_columns(system); column++) {
        const Rect cell = layout_cell(&ui->layout, table, row, column);
        const bool selected =
            row == table_cursor_row(table) && column == table->column && !table->on_label;
        const Ink ink = selected ? cursor_ink(ui) : INK_TEXT;
        const NumberText number = table_aligned_text(table, system, row, column);
        screen_print(frame->screen, cell, ink, "%*s", cell.width, number.text);
    }
}

/* The empty row that is offered after the last. The cell mode draws its first cell. */
static void draw_offered_row(const Frame *frame, const Ui *ui, int row)
{
    const Table *table = &ui->editor.table;
    const Rect gutter = {ui->layout.rows.x, ui->layout.rows.y + row - table->top,
                         ui->layout.gutter - 1, 1};
    screen_print(frame->screen, gutter, INK_DIM, "%*s", gutter.width, "+");
    for (int column = 0; column < table_columns(&ui->editor.document.system); column++) {
        const Rect cell = layout_cell(&ui->layout, table, row, column);
        screen_print(frame->screen, cell, INK_DIM, "%*s", cell.width - table->tails[column], "_");
    }
}

static void draw_rows(const Frame *frame, const Ui *ui)
{
    const Table *table = &ui->editor.table;
    const System *system = &ui->editor.document.system;
    const double weight_sum = system_weight_sum(system);
    const Colors colors = frame->screen->colors;
    const bool has_swatches =
        ui_render_request(ui).layering == LAYERS_BY_MAP && colors != COLORS_NONE;
    ColourMap colour_map;
    if (has_swatches)
        palette_colour_map(&ui->editor.document.palette, colors, LAYERS_BY_MAP, &colour_map);

    for (int row = table->top; row < table->top + ui->layout.rows.height; row++) {
        if (table->offers_row && row == system->count) {
            draw_offered_row(frame, ui, row);
            continue;
        }
        if (row < system->count) { /* a Julia set has a row of numbers, but no maps */
            draw_gutter(frame, ui, row, has_swatches ? &colour_map : NULL);
            draw_share_and_label(frame, ui, row, weight_sum);
        }
        draw_cells(frame, ui, row);
    }
    if (table->on_label) {
        const Rect label = layout_label(&ui->layout, table, table->row);
        screen_fill(frame->screen, label, cursor_ink(ui));
        screen_shorten(frame->screen, label, cursor_ink(ui), system->maps[table->row].label);
    }
}

static void draw_title(const Frame *frame, const Ui *ui)
{
    const Heading *head = &ui->editor.document.system.head;
    Rect rest = screen_shorten(frame->screen, ui->layout.title, INK_ACCENT, head->name);
    rest = screen_text(frame->screen, rest, INK_DIM, "  ");
    screen_shorten(frame->screen, rest, INK_DIM, head->note);
}

static void draw_insets(const Frame *frame, const Ui *ui)
{
    for (int which = 0; which < INSETS; which++) {
        const Rect rect = inset_rect(ui, which);
        const Rect caption = {rect.x, rect.y - 1, rect.width, 1};
        screen_text(frame->screen, caption, INK_DIM, inset_caption(which));
        screen_picture(frame->screen, rect, frame->insets[which]);
    }
}

void draw_workspace(const Frame *frame, const Ui *ui)
{
    draw_picture(frame, ui->layout.picture, ui_subject(ui));
    if (ui->table_hidden)
        return;
    draw_title(frame, ui);
    draw_header(frame, ui);
    draw_rows(frame, ui);
    draw_notes(frame, ui);
    draw_insets(frame, ui);
}
