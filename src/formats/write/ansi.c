/* The picture as lines of text, with or without colour. */
#include "formats/write/terminal_codes.h"
#include "formats/write/writers.h"

static void write_colour(Buffer *out, const char *before, unsigned base, Colour colour,
                         Colors colors)
{
    const Rgb rgb = colour_rgb(colour);
    if (colors == COLORS_24BIT)
        buffer_print(out, "%s%u;2;%d;%d;%d", before, base + 8, rgb.r, rgb.g, rgb.b);
    else if (colors == COLORS_256)
        buffer_print(out, "%s%u;5;%u", before, base + 8, colour);
    else
        buffer_print(out, "%s%u", before, base + colour % 8 + (colour < 8 ? 0 : 60));
}

void ansi_encode(Buffer *out, Cell cell, Cell *pen, Colors colors)
{
    const bool fg = colors != COLORS_NONE && cell.fg != pen->fg && cell.glyph != ' ';
    const bool bg = colors != COLORS_NONE && cell.bg != pen->bg;
    char bytes[5] = "m";
    if (fg)
        write_colour(out, "\033[", 30, pen->fg = cell.fg, colors);
    if (bg)
        write_colour(out, fg ? ";" : "\033[", 40, pen->bg = cell.bg, colors);
    const size_t used = fg || bg;
    buffer_add(out, bytes, used + text_put(cell.glyph, bytes + used));
}

void ansi_make_room(Buffer *out, int rows)
{
    for (int row = 0; row < rows; row++)
        buffer_put(out, "\033D"); /* down one row; a line feed would also go to the first column */
    buffer_print(out, "\033[%dA" SAVE_CURSOR, rows);
}

static void write_line(Buffer *out, const Cell *cells, int count, Colors colors)
{
    Cell pen = UNKNOWN_PEN;
    while (colors == COLORS_NONE && count > 0 && cells[count - 1].glyph == ' ')
        count--;
    for (int i = 0; i < count; i++)
        ansi_encode(out, cells[i], &pen, colors);
    buffer_put(out, colors == COLORS_NONE ? "\n" : "\033[m\n");
}

static Work write_cells(Buffer *out, const Export *job, const Style *style)
{

    Cells cells = {0};
    ColourMap colour_map;
    RenderRequest request = job->request;
    const Pool pool = cells_frame(&request, request.width, request.height, style);
    Work work = canvas_render(job->canvas, job->scene, &request, pool);
    palette_colour_map(&job->document->palette, style->colors, request.layering, &colour_map);
    if (work == WORK_DONE &&
        !cells_make(&cells, &job->canvas->image, NULL, style->glyphs, &colour_map))
        work = WORK_NO_MEMORY;
    for (int row = 0; row < cells.rows; row++) {
        if (row > 0 && job->place.column > 0)
            buffer_print(out, "\033[%dC", job->place.column);
        write_line(out, cells.items + (size_t)row * (size_t)cells.columns, cells.columns,
                   style->colors);
    }
    cells_free(&cells);

    return work;
}

Work write_ansi(Buffer *out, const Export *job)
{
    return write_cells(out, job, &job->style);
}

Work write_text(Buffer *out, const Export *job)
{
    Style plain = job->style;
    plain.colors = COLORS_NONE;
    return write_cells(out, job, &plain);
}
