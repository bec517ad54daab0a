/* The panel: the table of numbers, and the notes under it. */
#include <string.h>

#include "base/util.h"
#include "system/weights.h"
#include "ui/draw.h"

static Rect below(Rect rect, int lines)
{
    return (Rect){rect.x, rect.y + lines, rect.width, rect.height - lines};
}

/* What is left of a row after its last cell; nothing when that is out of sight. */
static Rect after_cells(const Explorer *x, int row)
{
    const Rect last =
        layout_cell(&x->layout, &x->table, row, table_columns(&x->document.system) - 1);
    const int start = last.x + last.width;
    return (Rect){start, last.y, x->layout.rows.x + x->layout.rows.width - start, last.height};
}

static void draw_header(const Frame *frame)
{
    const Explorer *x = frame->x;
    const Table *table = &x->table;
    const Rect header = x->layout.header;
    for (int column = 0; column < table_columns(&x->document.system); column++) {
        Rect cell = layout_cell(&x->layout, table, table->top, column);
        cell.y = header.y;
        screen_print(frame->screen, cell, INK_DIM, "%*s", cell.width,
                     table_name(table, &x->document.system, column));
    }
    Rect rest = after_cells(x, table->top);
    rest.y = header.y;
    if (x->layout.shares)
        screen_print(frame->screen, rest, INK_DIM, "%*s", SHARE_WIDTH, "%");
    if (table->left > 0)
        screen_text(frame->screen, (Rect){header.x + 2, header.y, 1, 1}, INK_ACCENT, "<");
    if (rest.height == 0)
        screen_text(frame->screen, (Rect){header.x + header.width - 1, header.y, 1, 1}, INK_ACCENT,
                    ">");
}

static void draw_map_facts(const Frame *frame, int row, double sum, const Inks *inks)
{
    const Explorer *x = frame->x;
    const Map *map = &x->document.system.maps[row];
    const Rect gutter = {x->layout.rows.x + 1, x->layout.rows.y + row - x->table.top,
                         x->layout.gutter - 1, 1};
    const bool stretches = affine_norm(&map->f) >= 1;
    screen_print(frame->screen, gutter, stretches ? INK_WARNING : INK_DIM, "%c%*d",
                 stretches ? '!' : ' ', gutter.width - 1, row + 1);
    if (inks)
        screen_swatch(frame->screen, gutter.x - stretches, gutter.y,
                      inks->index[row % MAX_LAYERS][PURE_TONE]);
    Rect rest = after_cells(x, row);
    const double percent = 100 * map->p / sum;
    if (x->layout.shares)
        rest = screen_print(frame->screen, rest, INK_DIM, " %*.*f", SHARE_WIDTH - 1,
                            percent < 99.95, percent);
    if (x->layout.roles)
        screen_print(frame->screen, rest, INK_DIM, "%*s%s", ROLE_GAP, "", map->role);
}

static void draw_rows(const Frame *frame)
{
    const Explorer *x = frame->x;
    const Table *table = &x->table;
    const System *system = &x->document.system;
    const bool swatches =
        explorer_shot(x).layering == LAYERS_BY_MAP && x->style.colors != COLORS_NONE;
    const double sum = system_weight_sum(system);
    Inks inks;
    if (swatches)
        palette_inks(&x->document.palette, x->style.colors, LAYERS_BY_MAP, &inks);
    for (int row = table->top; row < table->top + x->layout.rows.height; row++) {
        if (row < system->count)
            draw_map_facts(frame, row, sum, swatches ? &inks : NULL);
        for (int column = 0; column < table_columns(system); column++) {
            const Rect cell = layout_cell(&x->layout, table, row, column);
            const bool selected = row == table->row && column == table->column;
            screen_print(frame->screen, cell,
                         !selected       ? INK_TEXT
                         : x->in_picture ? INK_RESTING
                                         : INK_CURSOR,
                         "%*s", cell.width, table_text(table, system, row, column).text);
        }
    }
}

/* Typing widens the cell over its neighbours. */
static void draw_typing(Frame *frame)
{
    const Explorer *x = frame->x;
    const Rect rows = x->layout.rows;
    Rect cell = layout_cell(&x->layout, &x->table, x->table.row, x->table.column);
    const int width =
        screen_width(frame->screen, x->dialog.line.text, sizeof x->dialog.line.text) + 1;
    cell.width = clamp_int(width, cell.width, rows.width - x->layout.gutter);
    cell.x = min_int(cell.x, rows.x + rows.width - cell.width);
    cell.height = 1;
    draw_line(frame, cell, INK_TYPING);
}

static void draw_formula_line(const Frame *frame, Rect rect, const char *text)
{
    const char *selected =
        table_name(&frame->x->table, &frame->x->document.system, frame->x->table.column);
    for (bool name = false; *text; name = !name) {
        const size_t length = strcspn(text, "{}");
        const bool lit = name && length == strlen(selected) && strncmp(text, selected, length) == 0;
        rect = screen_print(frame->screen, rect, lit ? INK_ACCENT : INK_DIM, "%.*s", (int)length,
                            text);
        text += length + (text[length] != '\0');
    }
}

static Rect draw_meaning(const Frame *frame, Rect rect)
{
    const Explorer *x = frame->x;
    const System *system = &x->document.system;
    const Rect rest = screen_text(frame->screen, rect, INK_ACCENT,
                                  table_name(&x->table, system, x->table.column));
    screen_print(frame->screen, rest, INK_TEXT, ": %s",
                 table_form(&x->table, system)->columns[x->table.column].hint);
    return below(rect, 1);
}

static Rect draw_map_note(const Frame *frame, Rect rect)
{
    const Explorer *x = frame->x;
    const System *system = &x->document.system;
    if (system->count == 0)
        return rect;
    const Map *map = &system->maps[x->table.row];
    const double norm = affine_norm(&map->f);
    Rect rest = screen_print(frame->screen, rect, INK_TEXT, "map %d", x->table.row + 1);
    if (x->layout.rows.height < system->count)
        rest = screen_print(frame->screen, rest, INK_TEXT, " of %d", system->count);
    if (norm >= 1)
        screen_print(frame->screen, rest, INK_WARNING, " does not contract (%.3g)", norm);
    else if (map->p == 0)
        screen_text(frame->screen, rest, INK_WARNING, " has no weight");
    else if (map->role[0] && !x->layout.roles)
        screen_print(frame->screen, rest, INK_TEXT, ": %s", map->role);
    else
        screen_print(frame->screen, rest, INK_TEXT, " shrinks to %.3g", norm);
    return below(rect, 1);
}

static void draw_notes(const Frame *frame)
{
    const Explorer *x = frame->x;
    const bool roomy = x->layout.title.height > 0;
    Rect rect = below(x->layout.notes, roomy);
    rect = draw_meaning(frame, draw_map_note(frame, rect));
    rect = below(rect, roomy);
    for (const char *const *line = table_form(&x->table, &x->document.system)->formula; *line;
         line++, rect = below(rect, 1))
        draw_formula_line(frame, rect, *line);
    screen_print(frame->screen, below(rect, roomy), INK_DIM, "step %s; { } change it",
                 number_text(table_step(&x->table, &x->document.system)).text);
}

void draw_table(Frame *frame)
{
    const Explorer *x = frame->x;
    const Heading *head = &x->document.system.head;
    const Rect rest = screen_text(frame->screen, x->layout.title, INK_ACCENT, head->name);
    if (screen_width(frame->screen, head->note, sizeof head->note) + 2 <= rest.width)
        screen_print(frame->screen, rest, INK_DIM, "  %s", head->note);
    draw_header(frame);
    draw_rows(frame);
    draw_notes(frame);
    if (x->mode == MODE_CELL)
        draw_typing(frame);
}
