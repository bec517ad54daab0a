#include "ui/display.h"

void display_focus(Ui *ui)
{
    ui->in_picture = !ui->in_picture;
    ui->table_hidden = false;
}

void display_table(Ui *ui)
{
    ui->table_hidden = !ui->table_hidden;
    ui->in_picture = ui->table_hidden;
}

/* The palettes form a ring: the built-in ones, and then the one from a file if there is one. */
void display_palette(Ui *ui, int direction)
{
    Editor *editor = &ui->editor;
    Palette *palette = &editor->document.palette;
    const int built_in = palette_count();
    const bool has_custom = editor->custom.count > 0;
    const int ring_size = has_custom ? built_in + 1 : built_in;
    const int present = palette->index < 0 ? built_in : palette->index;
    const int next = (present + direction + ring_size) % ring_size;
    *palette = next < built_in ? palette_builtin(next) : editor->custom;
    message_say(&editor->message, "palette %s%s", palette_name(palette),
                ui->style.colors == COLORS_NONE ? ", for exports" : "");
}

void display_custom_palette(Ui *ui, const Palette *palette, const char *name)
{
    Editor *editor = &ui->editor;
    editor->custom = *palette;
    editor->document.palette = *palette;
    editor->document.by_map = false; /* or the palette's colours would not be seen */
    message_say(&editor->message, "palette %s%s", name,
                ui->style.colors == COLORS_NONE ? ", for exports" : "");
}

void display_glyphs(Ui *ui)
{
    if (!ui->unicode) {
        message_say(&ui->editor.message, "other glyphs need a UTF-8 locale");
        return;
    }
    if (ui->style.pixels)
        ui->style.pixels = PIXELS_NONE;
    else
        ui->style.glyphs = (Glyphs)((ui->style.glyphs + 1) % GLYPHS_KINDS);
    message_say(&ui->editor.message, "glyphs: %s", GLYPH_NAMES[ui->style.glyphs]);
}

void display_by_map(Ui *ui)
{
    Editor *editor = &ui->editor;
    if (!editor_has_maps(editor))
        return;
    const bool by_map = ui->highlight || !editor->document.by_map;
    editor->document.by_map = by_map;
    ui->highlight = false;
    if (by_map && ui->style.colors == COLORS_NONE)
        message_say(&editor->message, "exports will be coloured by map; on this screen, try v");
    else
        message_say(&editor->message, "colour by %s", by_map ? "map" : "density");
}

void display_highlight(Ui *ui)
{
    if (!editor_has_maps(&ui->editor))
        return;
    ui->highlight = !ui->highlight;
    message_say(&ui->editor.message, "%s",
                ui->highlight ? "highlighting the selected map's part; v ends this" : "");
}

bool display_check_picture(Ui *ui)
{
    if (ui->editor.tracing.motif)
        return true;
    message_say(&ui->editor.message, "no picture yet; o opens a PNG, JPEG or GIF");
    return false;
}

void display_behind(Ui *ui)
{
    if (!display_check_picture(ui))
        return;
    Message *message = &ui->editor.message;
    const Motif *motif = ui->editor.tracing.motif;
    if (ui->behind == BEHIND_NOTHING) {
        ui->behind = BEHIND_PICTURE;
        message_say(message, "behind: the picture");
    } else if (ui->behind == BEHIND_SHAPE) {
        ui->behind = BEHIND_NOTHING;
        message_say(message, "behind: nothing");
    } else if (motif_has_shape(motif)) {
        ui->behind = BEHIND_SHAPE;
        message_say(message, "behind: the shape seen");
    } else {
        ui->behind = BEHIND_NOTHING;
        message_warn(message, NULL, &motif->no_shape);
    }
}
