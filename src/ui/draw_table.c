#include "ui/draw_table.h"

#include <string.h>

#include "base/util.h"
#include "system/weights.h"
#include "ui/inset.h"

static Rect below(Rect rect, int lines)
{
    return (Rect){rect.x, rect.y + lines, rect.width, rect.height - lines};
}

/* What is left of a row after its last cell; nothing when that is out of sight. */
static Rect after_cells(const Ui *ui, int row)
{
    const Rect last = layout_cell(&ui->layout, &ui->editor.table, row,
                                  table_columns(&ui->editor.document.system) - 1);
    const int start = last.x + last.width;
    return (Rect){start, last.y, ui->layout.rows.x + ui->layout.rows.width - start, last.height};
}

static void draw_header(const Frame *frame, const Ui *ui)
{
    const Table *table = &ui->editor.table;
    const Rect header = ui->layout.header;
    int hidden = 0; /* to the right */
    for (int column = 0; column < table_columns(&ui->editor.document.system); column++) {
        Rect cell = layout_cell(&ui->layout, table, table->top, column);
        cell.y = header.y;
        hidden += column >= table->left && cell.width == 0;
        const char *name = table_name(table, &ui->editor.document.system, column);
        const int inset = clamp_int(table->tails[column] - (int)strlen(name) / 2, 0,
                                    table->widths[column] - (int)strlen(name));
        screen_print(frame->screen, cell, INK_DIM, "%*s", max_int(cell.width - inset, 0), name);
    }
    Rect rest = after_cells(ui, table->top);
    rest.y = header.y;
    if (ui->layout.shares)
        screen_print(frame->screen, rest, INK_DIM, "%*s", SHARE_WIDTH, "%");
    if (table->left > 0)
        screen_text(frame->screen, (Rect){header.x + 1, header.y, 1, 1}, INK_ACCENT, "<");
    if (hidden == 0)
        return;
    if (ui->layout.title.height == 0) {
        screen_text(frame->screen, (Rect){header.x + header.width - 1, header.y, 1, 1}, INK_ACCENT,
                    ">");
    } else {
        const Rect above = {header.x, header.y - 1, header.width, 1};
        char text[32];
        snprintf(text, sizeof text, "%d more column%s >", hidden, hidden > 1 ? "s" : "");
        screen_print(frame->screen, above, INK_ACCENT, "%*s", above.width, text);
    }
}

static void draw_map_facts(const Frame *frame, const Ui *ui, int row, double sum,
                           const ColourMap *colour_map)
{
    const Map *map = &ui->editor.document.system.maps[row];
    const Rect gutter = {ui->layout.rows.x, ui->layout.rows.y + row - ui->editor.table.top,
                         ui->layout.gutter - 1, 1};
    const bool stretches = affine_norm(&map->f) >= 1;
    screen_print(frame->screen, gutter, stretches ? INK_WARNING : INK_DIM, "%c%*d",
                 stretches ? '!' : ' ', gutter.width - 1, row + 1);
    if (colour_map && !stretches)
        screen_swatch(frame->screen, gutter.x, gutter.y,
                      colour_map->colour[row % MAX_LAYERS][PURE_TONE]);
    const double percent = 100 * map->p / sum;
    if (ui->layout.shares)
        screen_print(frame->screen, after_cells(ui, row), INK_DIM, " %*.*f", SHARE_WIDTH - 1,
                     percent < 99.95, percent);
    if (ui->layout.labels)
        screen_shorten(frame->screen, layout_label(&ui->layout, &ui->editor.table, row), INK_DIM,
                       map->label);
}

static void draw_rows(const Frame *frame, const Ui *ui)
{
    const Table *table = &ui->editor.table;
    const System *system = &ui->editor.document.system;
    const bool indexed =
        ui_render_request(ui).layering == LAYERS_BY_MAP && frame->screen->colors != COLORS_NONE;
    const double sum = system_weight_sum(system);
    ColourMap colour_map;
    if (indexed)
        palette_colour_map(&ui->editor.document.palette, frame->screen->colors, LAYERS_BY_MAP,
                           &colour_map);
    for (int row = table->top; row < table->top + ui->layout.rows.height; row++) {
        if (row < system->count)
            draw_map_facts(frame, ui, row, sum, indexed ? &colour_map : NULL);
        for (int column = 0; column < table_columns(system); column++) {
            const Rect cell = layout_cell(&ui->layout, table, row, column);
            const bool selected = row == table->row && column == table->column && !table->on_label;
            screen_print(frame->screen, cell,
                         !selected        ? INK_TEXT
                         : ui->in_picture ? INK_RESTING
                                          : INK_CURSOR,
                         "%*s", cell.width, table_aligned_text(table, system, row, column).text);
        }
    }
    if (table->on_label) {
        const Rect label = layout_label(&ui->layout, table, table->row);
        const Ink ink = ui->in_picture ? INK_RESTING : INK_CURSOR;
        screen_fill(frame->screen, label, ink);
        screen_shorten(frame->screen, label, ink, system->maps[table->row].label);
    }
}

static void draw_formula_line(const Frame *frame, const Ui *ui, Rect rect, const char *text)
{
    const char *selected =
        table_name(&ui->editor.table, &ui->editor.document.system, ui->editor.table.column);
    for (bool name = false; *text; name = !name) {
        const size_t length = strcspn(text, "{}");
        const bool lit = name && length == strlen(selected) && strncmp(text, selected, length) == 0;
        rect = screen_print(frame->screen, rect, lit ? INK_ACCENT : INK_DIM, "%.*s", (int)length,
                            text);
        text += length + (text[length] != '\0');
    }
}

static Rect draw_meaning(const Frame *frame, const Ui *ui, Rect rect)
{
    const System *system = &ui->editor.document.system;
    const Table *table = &ui->editor.table;
    const Rect rest =
        screen_text(frame->screen, rect, INK_ACCENT,
                    table->on_label ? "label" : table_name(table, system, table->column));
    screen_print(frame->screen, rest, INK_TEXT, ": %s",
                 table->on_label ? "Enter edits it"
                                 : table_form(table, system)->columns[table->column].hint);
    return below(rect, 1);
}

static Rect draw_map_note(const Frame *frame, const Ui *ui, Rect rect)
{
    const System *system = &ui->editor.document.system;
    if (system->count == 0)
        return rect;
    const Map *map = &system->maps[ui->editor.table.row];
    const double norm = affine_norm(&map->f);
    Rect rest = screen_print(frame->screen, rect, INK_TEXT, "map %d", ui->editor.table.row + 1);
    if (ui->layout.rows.height < system->count)
        rest = screen_print(frame->screen, rest, INK_TEXT, " of %d", system->count);
    if (norm >= 1)
        screen_print(frame->screen, rest, INK_WARNING, " does not contract (%.3g)", norm);
    else if (map->p == 0)
        screen_text(frame->screen, rest, INK_WARNING, " has no weight");
    else if (map->label[0] && !ui->layout.labels)
        screen_shorten(frame->screen, screen_text(frame->screen, rest, INK_TEXT, ": "), INK_TEXT,
                       map->label);
    else
        screen_print(frame->screen, rest, INK_TEXT, " shrinks to %.3g", norm);
    return below(rect, 1);
}

static void draw_notes(const Frame *frame, const Ui *ui)
{
    const bool roomy = ui->layout.title.height > 0;
    Rect rect = below(ui->layout.notes, roomy);
    rect = draw_map_note(frame, ui, rect);
    if (ui->editor.outlines.on) {
        static const char *const LINES[] = {
            "Each outline is a map's copy of", "the whole, marked at its top left.",
            "Drag one to move it, or a corner", "to turn and scale it."};
        for (int i = 0; i < COUNT(LINES); i++)
            screen_text(frame->screen, below(rect, i + roomy), INK_DIM, LINES[i]);
        return;
    }
    rect = draw_meaning(frame, ui, rect);
    rect = below(rect, roomy);
    for (const char *const *line =
             table_form(&ui->editor.table, &ui->editor.document.system)->formula;
         *line; line++, rect = below(rect, 1))
        draw_formula_line(frame, ui, rect, *line);
    screen_print(frame->screen, below(rect, roomy), INK_DIM, "step %s; { } change it",
                 number_text(table_step(&ui->editor.table, &ui->editor.document.system)).text);
}

void draw_workspace(const Frame *frame, const Ui *ui)
{
    draw_picture(frame, ui->layout.picture, ui_subject(ui));
    if (ui->table_hidden)
        return;
    const Heading *head = &ui->editor.document.system.head;
    const Rect rest = screen_shorten(frame->screen, ui->layout.title, INK_ACCENT, head->name);
    screen_shorten(frame->screen, screen_text(frame->screen, rest, INK_DIM, "  "), INK_DIM,
                   head->note);
    draw_header(frame, ui);
    draw_rows(frame, ui);
    draw_notes(frame, ui);
    for (int i = 0; i < INSETS; i++) {
        const Rect rect = inset_rect(ui, i);
        screen_text(frame->screen, (Rect){rect.x, rect.y - 1, rect.width, 1}, INK_DIM,
                    inset_caption(i));
        screen_picture(frame->screen, rect, frame->insets[i]);
    }
}
