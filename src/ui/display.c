#include "ui/display.h"

void display_focus(Ui *ui)
{
    ui->in_picture = !ui->in_picture;
    ui->table_hidden = false;
}

void display_table(Ui *ui)
{
    ui->in_picture = ui->table_hidden = !ui->table_hidden;
}

/* A palette from a file has its turn after the built-in ones. */
void display_palette(Ui *ui, int direction)
{
    Palette *palette = &ui->editor.document.palette;
    const int count = palette_count() + (ui->editor.custom.count > 0);
    const int next =
        ((palette->index < 0 ? palette_count() : palette->index) + direction + count) % count;
    *palette = next < palette_count() ? palette_builtin(next) : ui->editor.custom;
    message_say(&ui->editor.message, "palette %s%s", palette_name(palette),
                ui->style.colors == COLORS_NONE ? ", for exports" : "");
}

void display_glyphs(Ui *ui)
{
    if (!ui->unicode) {
        message_say(&ui->editor.message, "other glyphs need a UTF-8 locale");
        return;
    }
    if (ui->style.pixels) /* which stood in for the present glyphs */
        ui->style.pixels = PIXELS_NONE;
    else
        ui->style.glyphs = (Glyphs)((ui->style.glyphs + 1) % GLYPHS_KINDS);
    message_say(&ui->editor.message, "glyphs: %s", GLYPH_NAMES[ui->style.glyphs]);
}

void display_by_map(Ui *ui)
{
    if (!editor_has_maps(&ui->editor))
        return;
    ui->editor.document.by_map = ui->highlight || !ui->editor.document.by_map;
    ui->highlight = false;
    if (ui->editor.document.by_map && ui->style.colors == COLORS_NONE)
        message_say(&ui->editor.message,
                    "colour by map, for exports; v shows a map's part without colour");
    else
        message_say(&ui->editor.message, "colour by %s",
                    ui->editor.document.by_map ? "the last map applied" : "density");
}

void display_highlight(Ui *ui)
{
    if (!editor_has_maps(&ui->editor))
        return;
    ui->highlight = !ui->highlight;
    message_say(&ui->editor.message, "%s",
                ui->highlight ? "the selected map's part, and where it sends the whole" : "");
}
