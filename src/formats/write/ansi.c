/* Writes the picture as lines of text, with or without ANSI colour codes. */
#include "formats/write/export_colours.h"
#include "formats/write/terminal_codes.h"
#include "formats/write/writers.h"

/* Numbers in the control sequence "ESC [ ... m", which sets colours. */
enum {
    FOREGROUND = 30, /* the first of eight basic colours */
    BACKGROUND = 40,
    BASIC_COLOURS = 8,
    EXTENDED_OFFSET = 8, /* 38 and 48 introduce one of 256 colours, or a 24-bit colour */
    BRIGHT_OFFSET = 60,  /* 90 and 100 are the first of the eight bright colours */
};

/* Writes `prefix` and the numbers that choose a colour. `base` is FOREGROUND or BACKGROUND. */
static void write_colour(Buffer *out, const char *prefix, unsigned base, Colour colour,
                         Colors colors)
{
    if (colors == COLORS_24BIT) {
        const Rgb rgb = colour_rgb(colour);
        buffer_print(out, "%s%u;2;%d;%d;%d", prefix, base + EXTENDED_OFFSET, rgb.r, rgb.g, rgb.b);
    } else if (colors == COLORS_256) {
        buffer_print(out, "%s%u;5;%u", prefix, base + EXTENDED_OFFSET, colour);
    } else {
        const unsigned first = colour < BASIC_COLOURS ? base : base + BRIGHT_OFFSET;
        buffer_print(out, "%s%u", prefix, first + colour % BASIC_COLOURS);
    }
}

void ansi_encode(Buffer *out, Cell cell, Cell *pen, Colors colors)
{
    const bool is_coloured = colors != COLORS_NONE;
    const bool shows_foreground = cell.glyph != ' ';
    const bool sets_foreground = is_coloured && shows_foreground && cell.fg != pen->fg;
    const bool sets_background = is_coloured && cell.bg != pen->bg;
    if (sets_foreground) {
        write_colour(out, "\033[", FOREGROUND, cell.fg, colors);
        pen->fg = cell.fg;
    }
    if (sets_background) {
        write_colour(out, sets_foreground ? ";" : "\033[", BACKGROUND, cell.bg, colors);
        pen->bg = cell.bg;
    }
    char bytes[5]; /* the 'm' that ends the control sequence, and the glyph in UTF-8 */
    size_t used = 0;
    if (sets_foreground || sets_background)
        bytes[used++] = 'm';
    used += text_put(cell.glyph, bytes + used);
    buffer_add(out, bytes, used);
}

void ansi_make_room(Buffer *out, int rows)
{
    for (int row = 0; row < rows; row++)
        buffer_put(out, "\033D"); /* down one row; a line feed would also go to the first column */
    buffer_print(out, "\033[%dA" SAVE_CURSOR, rows); /* back up */
}

/* A plain line loses its trailing spaces. A coloured line ends by resetting the colours. */
static void write_line(Buffer *out, const Cell *cells, int count, Colors colors)
{
    Cell pen = UNKNOWN_PEN;
    while (colors == COLORS_NONE && count > 0 && cells[count - 1].glyph == ' ')
        count--;
    for (int i = 0; i < count; i++)
        ansi_encode(out, cells[i], &pen, colors);
    buffer_put(out, colors == COLORS_NONE ? "\n" : "\033[m\n");
}

static Work write_cells(Buffer *out, const Export *export, const Style *style)
{
    Cells cells = {0};
    ColourMap colour_map;
    RenderRequest request = export->request;
    const Pool pool = cells_size_request(&request, request.width, request.height, style);
    Work work = canvas_render(export->canvas, export->scene, &request, pool);
    export_colours_for_cells(export, style->colors, &colour_map);
    if (work == WORK_DONE &&
        !cells_make(&cells, &export->canvas->image, NULL, style->glyphs, &colour_map))
        work = WORK_NO_MEMORY;
    for (int row = 0; row < cells.rows; row++) {
        if (row > 0 && export->place.column > 0) /* move right, to line up with the first row */
            buffer_print(out, "\033[%dC", export->place.column);
        const Cell *line = cells.items + (size_t)row * (size_t)cells.columns;
        write_line(out, line, cells.columns, style->colors);
    }
    cells_free(&cells);
    return work;
}

Work write_ansi(Buffer *out, const Export *export)
{
    return write_cells(out, export, &export->style);
}

Work write_text(Buffer *out, const Export *export)
{
    Style plain = export->style;
    plain.colors = COLORS_NONE;
    return write_cells(out, export, &plain);
}
