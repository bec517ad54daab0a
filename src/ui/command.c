/* A command takes the first of these forms that gives the right picture:
 *
 *     frond plants.ifs --entry=oak OPTIONS                    a file holds the system
 *     frond fern OPTIONS                                      the system is a preset
 *     printf '%s\n' 'oak {' ... '}' | frond - OPTIONS         the system is nowhere else */
#include "ui/command.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>

#include "base/shell.h"
#include "formats/read/collection.h"
#include "formats/write/ifs.h"
#include "formats/write/report.h"
#include "system/presets.h"

/* How a system would be coloured if it were opened without options. Options are needed only where
 * the present picture differs from this. */
typedef struct {
    int palette; /* as in Palette.index */
    Background background;
    bool by_map;
} Colouring;

static const Colouring DEFAULT_COLOURING = {.palette = 0, .by_map = false};

/* Any other palette is passed in an entry, as a list in an option cannot give its background. */
static bool has_built_in_palette(const Document *document)
{
    return document->palette.index >= 0;
}

static void write_background(Buffer *out, Background background)
{
    const BackgroundName name = background_name(background);
    buffer_put(out, " --background=");
    if (name.text[0] == '#')
        shell_quote(out, name.text, strlen(name.text));
    else
        buffer_put(out, name.text);
}

static void write_colouring(Buffer *out, const Ui *ui, Colouring opened)
{
    const Palette *palette = &ui->editor.document.palette;
    const RenderRequest request = ui_render_request(ui);
    const bool by_map = request.layering == LAYERS_BY_MAP;
    if (has_built_in_palette(&ui->editor.document) && palette->index != opened.palette)
        buffer_print(out, " --palette=%s", palette_name(palette));
    if (!background_equal(ui->editor.document.background, opened.background))
        write_background(out, ui->editor.document.background);
    if (request.layering == LAYERS_HIGHLIGHT)
        buffer_print(out, " --color-by=%d", request.selected + 1);
    else if (by_map != opened.by_map)
        buffer_print(out, " --color-by=%s", by_map ? "map" : "density");
}

/* Writes the options that decide which points are drawn. */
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

/* Writes the options that decide how the terminal shows the picture. */
static void write_display(Buffer *out, const Ui *ui)
{
    const Style *style = &ui->style;
    const Glyphs usual_glyphs = ui->unicode ? GLYPHS_HALF : GLYPHS_ASCII;
    if (style->pixels) {
        const bool user_chose_protocol = ui->choices.pixels != PIXELS_NONE;
        if (user_chose_protocol)
            buffer_print(out, " --pixels=%s", PROTOCOL_NAMES[style->pixels - PIXELS_KITTY]);
        else
            buffer_put(out, " --sharp");
        return;
    }
    if (style->glyphs != usual_glyphs)
        buffer_print(out, " --glyphs=%s", GLYPH_NAMES[style->glyphs]);
    const bool user_chose_colours = ui->choices.colors >= 0;
    if (user_chose_colours || style->colors == COLORS_24BIT)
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
    write_options(out, ui, DEFAULT_COLOURING);
}

/* Fills `bare` with only what the picture needs: the numbers, and any palette that is not
 * built in. The note and the labels are left out. */
static void strip_document(const Document *document, Document *bare)
{
    document_init(bare);
    system_copy(&bare->system, &document->system);
    bare->system.head.note[0] = '\0';
    for (int i = 0; i < bare->system.count; i++)
        bare->system.maps[i].label[0] = '\0';
    if (!has_built_in_palette(document))
        bare->palette = document->palette;
}

/* Writes a printf command that pipes the document into frond as an .ifs entry. Each line of the
 * entry is one argument, without its indentation. */
static void write_piped_entry(Buffer *out, const Document *document)
{
    char *text = ifs_text(document, EXTRAS_NONE);
    if (!text) {
        out->failure = ENOMEM;
        return;
    }
    buffer_put(out, "printf '%s\\n'");
    const char *line = text;
    while (*line) {
        line += strspn(line, " ");
        const size_t length = strcspn(line, "\n");
        buffer_put(out, " ");
        shell_quote(out, line, length);
        line += length + 1; /* every line of an entry ends in a newline */
    }
    buffer_put(out, " | frond - ");
    free(text);
}

static void write_file_and_entry(Buffer *out, const Document *document)
{
    const char *path = document->source.path;
    const char *name = document->system.head.name;
    buffer_put(out, "frond ");
    shell_quote(out, path, strlen(path));
    buffer_put(out, " --entry=");
    shell_quote(out, name, strlen(name));
    buffer_put(out, " ");
}

static bool is_printable(const char *path)
{
    while (*path)
        if (!text_is_printable(text_next(&path)))
            return false;
    return true;
}

/* Reads into `saved` what "frond FILE --entry=NAME" would open now, since the file may have changed
 * on disk. Returns false if there is no such entry, or if the path is unfit for a command. */
static bool read_own_entry(const Document *document, Document *saved)
{
    const char *path = document->source.path;
    const bool is_ordinary_file = file_would_replace(path);
    if (!is_ordinary_file || !is_printable(path))
        return false;
    Collection collection;
    Error ignored;
    if (!collection_open(&collection, path, &ignored))
        return false;
    const int index = collection_find(&collection, document->system.head.name, 0);
    const bool found = index >= 0 && collection_peek(&collection, index, saved, &ignored);
    collection_free(&collection);
    return found;
}

/* Whether the document's file, together with options, can give the present picture. If so, `saved`
 * holds the entry as the file has it. */
static bool file_gives_picture(const Document *document, Document *saved)
{
    if (!read_own_entry(document, saved))
        return false;
    /* The options always give a Julia set's limit of iterations, so the file's may differ. */
    saved->system.head.julia.limit = document->system.head.julia.limit;
    const bool gives_palette =
        has_built_in_palette(document) || palette_equal(&saved->palette, &document->palette);
    return gives_palette && system_equal(&saved->system, &document->system);
}

void command_write(Buffer *out, const Ui *ui)
{
    const Document *document = &ui->editor.document;
    Document *scratch = malloc(sizeof *scratch);
    if (!scratch) {
        out->failure = ENOMEM;
        return;
    }
    Colouring opened = DEFAULT_COLOURING;
    if (file_gives_picture(document, scratch)) {
        write_file_and_entry(out, document);
        opened = (Colouring){.palette = scratch->palette.index,
                             .background = scratch->background,
                             .by_map = scratch->by_map};
    } else if (preset_matches(&document->system) && has_built_in_palette(document)) {
        buffer_print(out, "frond %s ", document->system.head.name);
    } else {
        strip_document(document, scratch);
        write_piped_entry(out, scratch);
    }
    write_options(out, ui, opened);
    free(scratch);
}
