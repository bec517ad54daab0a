#include "ui/draw_notes.h"

#include <string.h>

#include "base/util.h"
#include "editor/tracing.h"

/* What is left of `rect` without its top lines. */
static Rect below(Rect rect, int lines)
{
    return (Rect){rect.x, rect.y + lines, rect.width, rect.height - lines};
}

/* Draws a line such as "map 2 shrinks to 0.851". If the map has a fault, or a label that the table
 * has no room for, the line gives that instead. A map that was read from a text is named with its
 * line there, as in "map 2 (line 14)". */
static void draw_map_note(const Frame *frame, const Ui *ui, Rect rect)
{
    const Screen *screen = frame->screen;
    const System *system = &ui->editor.document.system;
    const int row = ui->editor.table.row;
    const Map *map = &system->maps[row];
    const double norm = affine_norm(&map->f);

    Rect rest = screen_print(screen, rect, INK_TEXT, "map %d", row + 1);
    const bool table_scrolls = ui->layout.rows.height < system->count;
    if (table_scrolls)
        rest = screen_print(screen, rest, INK_TEXT, " of %d", system->count);
    const Citation *citation = citations_find(&ui->editor.document.citations, system, row);
    if (citation)
        rest = screen_print(screen, rest, INK_TEXT, " (line %d)", citation->line);
    if (norm >= 1) {
        screen_print(screen, rest, INK_WARNING, " does not contract (%.3g)", norm);
    } else if (map->p == 0) {
        screen_text(screen, rest, INK_WARNING, " has no weight");
    } else if (map->label[0] && !ui->layout.labels) {
        rest = screen_text(screen, rest, INK_TEXT, ": ");
        screen_shorten(screen, rest, INK_TEXT, map->label);
    } else {
        screen_print(screen, rest, INK_TEXT, " shrinks to %.3g", norm);
    }
}

static void draw_arranging_help(const Frame *frame, const Editor *editor, Rect rect)
{
    enum { SNAPPING_LINES = 2 }; /* the last ones, which a 3D system does without */
    const Outlines *outlines = &editor->outlines;
    const bool has_picture = tracing_frames_maps(editor);
    const char *const lines[] = {
        has_picture ? "Cover the grey shape with copies of" : "Each outline is a map's copy of the",
        has_picture ? "itself, roughly; F then fits them." : "grey frame, marked at its top left.",
        has_picture ? "a adds a copy. Drag it to move it," : "A duplicates it. Drag it to move it,",
        "or drag a corner to turn and scale.",
        "",
        outlines->snaps ? "Moves snap to halves, thirds, tenths"
                        : "Moves are free; # makes them snap",
        outlines->snaps ? "and 15 degrees; # frees them." : "to a grid.",
    };
    const int count =
        editor->document.system.head.dims == 2 ? COUNT(lines) : COUNT(lines) - SNAPPING_LINES;
    for (int i = 0; i < count; i++)
        screen_text(frame->screen, below(rect, i), INK_DIM, lines[i]);
}

/* Draws the name of the selected column, and what its number does. */
static void draw_column_meaning(const Frame *frame, const Table *table, const System *system,
                                Rect rect)
{
    const char *name = "label";
    const char *meaning = "Enter edits it";
    if (!table->on_label) {
        name = table_name(table, system, table->column);
        meaning = table_form(table, system)->columns[table->column].hint;
    }
    const Rect rest = screen_text(frame->screen, rect, INK_ACCENT, name);
    screen_print(frame->screen, rest, INK_TEXT, ": %s", meaning);
}

/* In `text`, the names of columns are in braces, as in "x' = {a} x + {b} y + {e}". The braces are
 * not drawn, and the name that equals `selected` is accented. */
static void draw_formula_line(const Frame *frame, Rect rect, const char *text, const char *selected)
{
    bool in_braces = false;
    while (*text) {
        const size_t length = strcspn(text, "{}");
        const bool is_selected =
            in_braces && length == strlen(selected) && strncmp(text, selected, length) == 0;
        const Ink ink = is_selected ? INK_ACCENT : INK_DIM;
        rect = screen_print(frame->screen, rect, ink, "%.*s", (int)length, text);
        text += length;
        if (*text) {
            text++;
            in_braces = !in_braces;
        }
    }
}

void draw_notes(const Frame *frame, const Ui *ui)
{
    const Table *table = &ui->editor.table;
    const System *system = &ui->editor.document.system;
    const int gap = ui->layout.roomy ? 1 : 0; /* blank lines before each group of notes */

    Rect rect = below(ui->layout.notes, gap);
    if (table->offers_row) {
        screen_print(frame->screen, rect, INK_TEXT, "type a number to add map %d",
                     system->count + 1);
        rect = below(rect, 1);
    } else if (system->count > 0) {
        draw_map_note(frame, ui, rect);
        rect = below(rect, 1);
    }
    if (ui->editor.outlines.on) {
        draw_arranging_help(frame, &ui->editor, below(rect, gap));
        return;
    }
    draw_column_meaning(frame, table, system, rect);
    rect = below(rect, 1 + gap);

    const char *const *formula = table_form(table, system)->formula;
    const char *selected = table_name(table, system, table->column);
    for (int i = 0; formula[i]; i++) {
        draw_formula_line(frame, rect, formula[i], selected);
        rect = below(rect, 1);
    }
    screen_print(frame->screen, below(rect, gap), INK_DIM, "step %s; { } change it",
                 number_text(table_step(table, system)).text);
    screen_text(frame->screen, below(rect, gap + 1), INK_DIM,
                "for sqrt(3)/4, begin with Enter or (");
}
