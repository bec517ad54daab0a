#include "ui/layout.h"

#include <string.h>

#include "base/util.h"
#include "system/weights.h"

enum { LIST_WIDTH = 44, LEAST_PANEL = 38, LONGEST_LABEL = 22, ROOMY_NOTES = 9, ROOMY_PANEL = 16 };

static int cells_width(const Table *table, int from, int to)
{
    int width = 0;
    for (int column = from; column < to; column++)
        width += table->widths[column] + 1;
    return width;
}

static int label_width(const System *system)
{
    size_t longest = 0;
    for (int i = 0; i < system->count; i++)
        longest = strlen(system->maps[i].label) > longest ? strlen(system->maps[i].label) : longest;
    return longest ? LABEL_GAP + min_int((int)longest, LONGEST_LABEL) : 0;
}

/* Puts the panel beside the picture or under it, whichever leaves the larger square. */
static void divide(Layout *layout, Rect all, int width, int height)
{
    const int beside = all.width - min_int(width, max_int(all.width * 7 / 10, LEAST_PANEL));
    const int above = all.height - min_int(height, max_int(all.height / 2, 2));
    const bool side_by_side =
        beside >= 12 && min_int(beside, 2 * all.height) * 5 >= min_int(all.width, 2 * above) * 4;
    layout->picture =
        side_by_side ? (Rect){0, 0, beside, all.height} : (Rect){0, 0, all.width, above};
    layout->panel = side_by_side ? (Rect){beside, 0, all.width - beside, all.height}
                                 : (Rect){0, above, all.width, all.height - above};
}

/* Two lines about the cell, and the formula. */
static int notes_height(const System *system)
{
    return 2 + system->head.dims;
}

static void arrange_table(Layout *layout, const System *system)
{
    const int count = table_rows(system);
    const Rect panel = layout->panel;
    const bool roomy = panel.y == 0 && panel.height >= ROOMY_PANEL;
    const int top = roomy ? 3 : 0, room = panel.height - top - 1;
    const int notes =
        roomy ? ROOMY_NOTES : clamp_int(room - min_int(count, 4), 0, notes_height(system));
    const int rows = min_int(count, room - notes);
    layout->title = (Rect){panel.x + 2, 1, panel.width - 2, roomy};
    layout->header = (Rect){panel.x, panel.y + top, panel.width, 1};
    layout->rows = (Rect){panel.x, panel.y + top + 1, panel.width, rows};
    layout->notes = (Rect){panel.x + 2, layout->rows.y + rows, panel.width - 2, room - rows};
    const int used = roomy ? notes_height(system) + 4 + (system->count > 0) : room;
    layout->spare =
        (Rect){panel.x + 2, layout->notes.y + used, panel.width - 3, room - rows - used};
}

static void scroll(const Layout *layout, Table *table, const System *system)
{
    const int columns = table_columns(system), rows = layout->rows.height;
    const int room = layout->rows.width - layout->gutter - 1;
    const int shares = layout->shares ? SHARE_WIDTH : 0, end = table->column + 1;
    table->top = clamp_int(min_int(table->top, table_rows(system) - rows), table->row - rows + 1,
                           table->row);
    table->top = max_int(table->top, 0);
    table->left = min_int(table->left, table->column);
    while (table->left > 0 && cells_width(table, table->left - 1, columns) + shares <= room)
        table->left--;
    while (table->left < table->column &&
           cells_width(table, table->left, end) + (end == columns ? shares : 0) > room)
        table->left++;
}

Layout layout_make(int columns, int rows, Panel panel, int held, Table *table, const System *system)
{
    Layout layout = {.too_small = columns < LEAST_COLUMNS || rows < LEAST_ROWS};
    columns = max_int(columns, LEAST_COLUMNS);
    rows = max_int(rows, LEAST_ROWS);
    const Rect all = {0, 0, columns, rows - 2};
    layout.picture = all;
    layout.status = (Rect){0, rows - 2, columns, 1};
    layout.bar = (Rect){0, rows - 1, columns, 1};
    if (panel == PANEL_LIST)
        divide(&layout, all, LIST_WIDTH + (columns >= 130 ? 26 : 0), all.height / 2);
    if (panel != PANEL_TABLE)
        return layout;

    layout.shares = system_weight_sum(system) > 0 && !system_weights_sum_to_1(system);
    layout.gutter = 3 + (system->count > 9) + (system->count > 99) + (system->count > 999);
    const int width = layout.gutter + cells_width(table, 0, table_columns(system)) +
                      (layout.shares ? SHARE_WIDTH : 0) + 1;
    const int with_labels = width + label_width(system);
    layout.wanted = held > 0                                      ? held
                    : columns - with_labels >= all.height * 5 / 4 ? with_labels
                                                                  : width;
    divide(&layout, all, max_int(layout.wanted, LEAST_PANEL),
           1 + min_int(table_rows(system), 12) + notes_height(system));
    layout.labels = with_labels > width && layout.panel.width >= with_labels;
    layout.label_x =
        layout.labels ? layout.panel.x + width - 1 + LABEL_GAP : layout.panel.x + layout.gutter;
    arrange_table(&layout, system);
    scroll(&layout, table, system);
    return layout;
}

Rect layout_label(const Layout *layout, const Table *table, int row)
{
    const Rect rows = layout->rows;
    const Rect label = {layout->label_x, rows.y + row - table->top,
                        rows.x + rows.width - 1 - layout->label_x, 1};
    return rect_holds(rows, label.x, label.y) ? label : (Rect){label.x, label.y, 0, 0};
}

Rect layout_cell(const Layout *layout, const Table *table, int row, int column)
{
    const Rect rows = layout->rows;
    const Rect cell = {rows.x + layout->gutter + cells_width(table, table->left, column),
                       rows.y + row - table->top, table->widths[column] + 1, 1};
    const bool in_sight = column >= table->left && rect_holds(rows, cell.x + cell.width, cell.y);
    return in_sight ? cell : (Rect){cell.x, cell.y, 0, 0};
}
