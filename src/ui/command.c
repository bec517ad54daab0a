#include "ui/command.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>

#include "base/shell.h"
#include "formats/read/collection.h"
#include "formats/write/ifs.h"
#include "formats/write/report.h"
#include "system/presets.h"

/* How a system is coloured when it is opened. Options are needed only where the picture differs. */
typedef struct {
    int palette; /* as in Palette.index */
    bool by_map;
} Colouring;

static void write_colouring(Buffer *out, const Ui *ui, Colouring opened)
{
    const Palette *palette = &ui->editor.document.palette;
    const RenderRequest request = ui_render_request(ui);
    const bool by_map = request.layering == LAYERS_BY_MAP;
    if (palette->index >= 0 && palette->index != opened.palette)
        buffer_print(out, " --palette=%s", palette_name(palette));
    if (request.layering == LAYERS_HIGHLIGHT)
        buffer_print(out, " --color-by=%d", request.selected + 1);
    else if (by_map != opened.by_map)
        buffer_print(out, " --color-by=%s", by_map ? "map" : "density");
}

static void write_sampling(Buffer *out, const Ui *ui)
{
    const Motion *motion = &ui->editor.motion;
    if (motion->show == SHOW_STAGE)
        buffer_print(out, " --stage=%d", motion->count);
    if (motion->show == SHOW_GROWTH)
        buffer_print(out, " --grow=%d", max_int(motion->count, 1));
    if (ui->request.points > 0)
        buffer_print(out, " --points=%.0f", ui->request.points);
    if (ui->editor.seed != DEFAULT_SEED)
        buffer_print(out, " --seed=%" PRIu64, ui->editor.seed);
}

static void write_display(Buffer *out, const Ui *ui)
{
    const Style *style = &ui->style;
    const Glyphs usual_glyphs = ui->unicode ? GLYPHS_HALF : GLYPHS_ASCII;
    if (style->pixels && ui->choices.pixels) {
        buffer_print(out, " --pixels=%s", PROTOCOL_NAMES[style->pixels - PIXELS_KITTY]);
        return;
    }
    if (style->pixels) {
        buffer_put(out, " --sharp");
        return;
    }
    if (style->glyphs != usual_glyphs)
        buffer_print(out, " --glyphs=%s", GLYPH_NAMES[style->glyphs]);
    if (ui->choices.colors >= 0 || style->colors == COLORS_24BIT)
        buffer_print(out, " --colors=%s", COLOR_NAMES[style->colors]);
}

static void write_options(Buffer *out, const Ui *ui, Colouring opened)
{
    report_place(out, &ui->editor.document);
    write_colouring(out, ui, opened);
    write_sampling(out, ui);
    write_display(out, ui);
}

void command_write_options(Buffer *out, const Ui *ui)
{
    write_options(out, ui, (Colouring){0});
}

/* Pipes an entry into frond. The entry has the numbers and any palette that came from a file, but
 * no notes or labels. */
static void write_piped_entry(Buffer *out, const Document *document, Document *bare)
{
    document_init(bare);
    system_copy(&bare->system, &document->system);
    bare->system.head.note[0] = '\0';
    for (int i = 0; i < bare->system.count; i++)
        bare->system.maps[i].label[0] = '\0';
    if (document->palette.index < 0)
        bare->palette = document->palette;
    char *text = ifs_text(bare, EXTRAS_NONE);
    if (!text) {
        out->failure = ENOMEM;
        return;
    }
    buffer_put(out, "printf '%s\\n'");
    for (const char *line = text; *line; line += strcspn(line, "\n") + 1) {
        line += strspn(line, " ");
        buffer_put(out, " ");
        shell_quote(out, line, strcspn(line, "\n"));
    }
    buffer_put(out, " | frond - ");
    free(text);
}

static bool is_printable(const char *path)
{
    while (*path)
        if (!text_is_printable(text_next(&path)))
            return false;
    return true;
}

/* Reads what "frond FILE --entry=NAME" would open now. The file may have changed on disk. */
static bool read_own_entry(const Document *document, Document *saved)
{
    const char *path = document->source.path;
    Collection collection;
    Error ignored;
    if (!is_printable(path) || !file_would_replace(path) ||
        !collection_open(&collection, path, &ignored))
        return false;
    const int index = collection_find(&collection, document->system.head.name, 0);
    const bool found = index >= 0 && collection_peek(&collection, index, saved, &ignored);
    collection_free(&collection);
    return found;
}

static bool file_gives_picture(const Document *document, Document *saved)
{
    if (!read_own_entry(document, saved))
        return false;
    /* A Julia set's limit is always among the options. */
    saved->system.head.julia.limit = document->system.head.julia.limit;
    const bool has_palette =
        document->palette.index >= 0 || palette_equal(&saved->palette, &document->palette);
    return has_palette && system_equal(&saved->system, &document->system);
}

void command_write(Buffer *out, const Ui *ui)
{
    const Document *document = &ui->editor.document;
    const char *path = document->source.path, *name = document->system.head.name;
    Document *scratch = malloc(sizeof *scratch);
    if (!scratch) {
        out->failure = ENOMEM;
        return;
    }
    Colouring opened = {0};
    if (file_gives_picture(document, scratch)) {
        buffer_put(out, "frond ");
        shell_quote(out, path, strlen(path));
        buffer_put(out, " --entry=");
        shell_quote(out, name, strlen(name));
        buffer_put(out, " ");
        opened = (Colouring){scratch->palette.index, scratch->by_map};
    } else if (preset_matches(&document->system) && document->palette.index >= 0) {
        buffer_print(out, "frond %s ", name);
    } else {
        write_piped_entry(out, document, scratch);
    }
    write_options(out, ui, opened);
    free(scratch);
}
