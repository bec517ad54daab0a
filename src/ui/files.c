#include "ui/files.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "formats/paths.h"
#include "formats/read/palette_file.h"
#include "formats/read/photo_file.h"
#include "ui/display.h"
#include "ui/file_names.h"
#include "ui/modes/picker.h"
#include "ui/modes/prompt.h"
#include "ui/modes/question.h"
#include "ui/modes/reading.h"

/* `data` is the picture's path. */
static void open_picture_now(Ui *ui, const void *data)
{
    reading_enter(ui, data);
}

static void open_picture(Ui *ui, const char *path)
{
    const PendingAction pending = {.run = open_picture_now, .data = path, .size = strlen(path) + 1};
    question_before_leaving(ui, pending);
}

static bool is_named_as_palette(const char *path)
{
    const char *extension = strrchr(path, '.');
    return extension && strcasecmp(extension, ".map") == 0;
}

static bool holds_readable_system(const char *path)
{
    Collection collection;
    Error ignored;
    if (!collection_open(&collection, path, &ignored))
        return false;
    Document *scratch = malloc(sizeof *scratch);
    const bool is_readable = scratch && collection_peek(&collection, 0, scratch, &ignored);
    free(scratch);
    collection_free(&collection);
    return is_readable;
}

static bool use_palette(Ui *ui, const Palette *palette, const char *path)
{
    if (!inputs_add(ui->inputs, path))
        return message_refuse(&ui->editor.message, "out of memory");
    display_custom_palette(ui, palette, path_base(path));
    return true;
}

/* Offers the entries of a file, searches a picture, or takes a palette. Returns false, with a
 * message, if the file cannot be read. `typed` may be quoted or escaped, as it is when a file is
 * dropped on the terminal. */
static bool open_path(Ui *ui, const char *typed)
{
    char unquoted[PATH_SIZE];
    const char *name = paths_from_paste(typed, unquoted) ? unquoted : typed;
    char path[PATH_SIZE];
    if (!file_names_expand(ui, name, path))
        return false;

    Error error;
    if (is_named_as_palette(path)) {
        Palette palette;
        if (palette_file_read(path, &palette, &error))
            return use_palette(ui, &palette, path);
        if (!holds_readable_system(path)) /* a table of maps may be named .map too */
            return message_warn(&ui->editor.message, path_base(path), &error);
    }

    Collection collection;
    const Opened opened = photo_file_open(path, NO_CROP, &collection, NULL, &error);
    if (opened == OPENED_NOTHING)
        return message_warn(&ui->editor.message, path_base(path), &error);
    if (opened == OPENED_PHOTO) {
        open_picture(ui, path);
        return true;
    }
    if (!inputs_add(ui->inputs, path)) {
        collection_free(&collection);
        return message_refuse(&ui->editor.message, "out of memory");
    }
    picker_enter(ui, &collection, path_base(path), true);
    return true;
}

void files_open(Ui *ui)
{
    prompt_enter(ui, "Open:", "", PROMPT_PATH, open_path);
}

void files_presets(Ui *ui)
{
    Collection collection;
    collection_presets(&collection);
    picker_enter(ui, &collection, "Presets", true);
}

void files_entries(Ui *ui)
{
    const char *path = ui->editor.document.source.path;
    if (path[0])
        open_path(ui, path);
    else
        message_say(&ui->editor.message, "this system is not from an .ifs file; o opens a file");
}

void files_paste(Ui *ui, Text *text)
{
    char path[PATH_SIZE];
    if (paths_from_paste(text->bytes, path)) {
        open_path(ui, text->bytes);
        return;
    }
    Collection collection;
    Error error;
    if (collection_adopt(&collection, *text, "pasted", &error))
        picker_enter(ui, &collection, "pasted text", false);
    else
        message_warn(&ui->editor.message, "pasted text", &error);
    *text = (Text){0}; /* collection_adopt takes the bytes even when it fails */
}
