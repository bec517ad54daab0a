#include "ui/display.h"

void look_focus(Explorer *x, int unused)
{
    (void)unused;
    x->in_picture = !x->in_picture;
    x->table_hidden = false;
}

void look_table(Explorer *x, int unused)
{
    (void)unused;
    x->in_picture = x->table_hidden = !x->table_hidden;
}

/* A palette from a file has its turn after the built-in ones. */
void look_palette(Explorer *x, int direction)
{
    Palette *palette = &x->document.palette;
    const int count = palette_count() + (x->custom.count > 0);
    const int next =
        ((palette->index < 0 ? palette_count() : palette->index) + direction + count) % count;
    *palette = next < palette_count() ? palette_builtin(next) : x->custom;
    x->revision++;
    explorer_say(x, "palette %s%s", palette_name(palette),
                 x->style.colors == COLORS_NONE ? ", for exports" : "");
}

void look_glyphs(Explorer *x, int unused)
{
    (void)unused;
    if (!x->unicode) {
        explorer_say(x, "other glyphs need a UTF-8 locale");
        return;
    }
    x->style.glyphs = (Glyphs)((x->style.glyphs + 1) % GLYPHS_KINDS);
    x->revision++;
    explorer_say(x, "glyphs: %s", GLYPH_NAMES[x->style.glyphs]);
}

void look_by_map(Explorer *x, int unused)
{
    (void)unused;
    if (!explorer_has_maps(x))
        return;
    x->document.by_map = x->highlight || !x->document.by_map;
    x->highlight = false;
    if (x->document.by_map && x->style.colors == COLORS_NONE)
        explorer_say(x, "colour by map, for exports; v shows a map's part without colour");
    else
        explorer_say(x, "colour by %s", x->document.by_map ? "the last map applied" : "density");
}

void look_highlight(Explorer *x, int unused)
{
    (void)unused;
    if (!explorer_has_maps(x))
        return;
    x->highlight = !x->highlight;
    explorer_say(x, "%s",
                 x->highlight ? "the selected map's part, and where it sends the whole" : "");
}
