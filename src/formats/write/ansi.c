/* The picture as lines of text, with or without colour. */
#include "formats/write/writers.h"
#include "paint/canvas.h"

static void write_colour(Buffer *out, int base, int colour, Colors colors)
{
    if (colors == COLORS_256)
        buffer_print(out, "%d;5;%d", base + 8, colour);
    else
        buffer_print(out, "%d", base + colour % 8 + (colour < 8 ? 0 : 60));
}

static void write_line(Buffer *out, const Cell *cells, int count, Colors colors)
{
    const bool coloured = colors != COLORS_NONE;
    while (!coloured && count > 0 && cells[count - 1].glyph == ' ')
        count--;
    Cell pen = cells[0];
    for (int i = 0; i < count; i++) {
        const Cell cell = {cells[i].glyph, cells[i].glyph == ' ' ? pen.fg : cells[i].fg,
                           cells[i].bg};
        const bool fg = coloured && (i == 0 || cell.fg != pen.fg),
                   bg = coloured && (i == 0 || cell.bg != pen.bg);
        if (fg || bg) {
            buffer_put(out, "\033[");
            if (fg)
                write_colour(out, 30, cell.fg, colors);
            buffer_put(out, fg && bg ? ";" : "");
            if (bg)
                write_colour(out, 40, cell.bg, colors);
            buffer_put(out, "m");
        }
        char bytes[4];
        buffer_add(out, bytes, text_put(cell.glyph, bytes));
        pen = cell;
    }
    buffer_put(out, coloured ? "\033[m\n" : "\n");
}

static Work write_cells(Buffer *out, const Export *job, const Style *style)
{
    Canvas canvas = {0};
    Cells cells = {0};
    Inks inks;
    Shot shot = job->shot;
    const Pool pool = cells_frame(&shot, shot.width, shot.height, style);
    Work work = canvas_render(&canvas, job->scene, &shot, pool, NULL);
    palette_inks(&job->document->palette, style->colors, shot.layering, &inks);
    if (work == WORK_DONE && !cells_make(&cells, &canvas.image, NULL, style->glyphs, &inks))
        work = WORK_NO_MEMORY;
    for (int row = 0; row < cells.rows; row++)
        write_line(out, cells.items + (size_t)row * (size_t)cells.columns, cells.columns,
                   style->colors);
    cells_free(&cells);
    canvas_free(&canvas);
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
