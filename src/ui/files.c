#include "ui/files.h"

#include <string.h>
#include <sys/stat.h>

#include "base/util.h"
#include "editor/naming.h"
#include "film/series.h"
#include "formats/paths.h"
#include "formats/write/destination.h"
#include "formats/write/save.h"
#include "ui/modes/exporting.h"
#include "ui/modes/picker.h"
#include "ui/modes/prompt.h"
#include "ui/modes/question.h"

enum { EXPORT_SIDE = 1600 };
#define MOST_OBLONG 3.0

/* A pipe or a device could hang the explorer, or write over it. */
static bool check_path(Ui *ui, const char *path)
{
    struct stat status;
    return (strcmp(path, "-") != 0 && (stat(path, &status) != 0 || file_would_replace(path))) ||
           message_refuse(&ui->editor.message,
                          "that is not an ordinary file; Tab lists what a folder holds");
}

static bool check_spares_inputs(Ui *ui, const char *path, const Format *format)
{
    Error error;
    return inputs_check(ui->inputs, path, format, &ui->editor.document, &error) ||
           message_warn(&ui->editor.message, NULL, &error);
}

static bool take_path(Ui *ui, const char *typed, char path[PATH_SIZE])
{
    paths_expand(typed, path);
    return check_path(ui, path);
}

static bool open_path(Ui *ui, const char *typed)
{
    char dropped[PATH_SIZE], path[PATH_SIZE];
    Collection collection;
    Error error;
    if (!take_path(ui, paths_from_paste(typed, dropped) ? dropped : typed, path))
        return false;
    if (!collection_open(&collection, path, &error))
        return message_warn(&ui->editor.message, path_base(path), &error);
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
    if (ui->editor.document.source.path[0])
        open_path(ui, ui->editor.document.source.path);
    else
        message_say(&ui->editor.message, "this system is not from a collection; o opens one");
}

void files_paste(Ui *ui, Text *text)
{
    char path[PATH_SIZE];
    Collection collection;
    Error error;
    if (paths_from_paste(text->bytes, path)) {
        open_path(ui, text->bytes);
        return;
    }
    if (collection_adopt(&collection, *text, "pasted", &error))
        picker_enter(ui, &collection, "pasted text", false);
    else
        message_warn(&ui->editor.message, "pasted text", &error);
    *text = (Text){0};
}

/* A save that may have to wait for the user's answer. The system takes its new name only once the
 * file is written, so that a failure or a "no" changes nothing. */
typedef struct {
    char path[PATH_SIZE];
    char name[NAME_SIZE]; /* empty to keep the present name */
} SaveOrder;

/* The document as it would be saved. The caller frees it. NULL, with a message, without memory. */
static Document *copy_renamed(Editor *editor, const char *name)
{
    editor_catch_up(editor, &(Cancellation){0});
    Document *copy = malloc(sizeof *copy);
    if (!copy) {
        message_refuse(&editor->message, "out of memory");
        return NULL;
    }
    *copy = editor->document;
    naming_rename(&copy->system.head, name);
    return copy;
}

static bool write_entry(Editor *editor, const SaveOrder *order, const char *verb)
{
    Error error;
    const char *file = path_base(order->path);
    Document *renamed = copy_renamed(editor, order->name);
    if (!renamed)
        return false;
    const bool written = save_write(renamed, order->path, false, &error);
    free(renamed);
    if (!written)
        return message_warn(&editor->message, file, &error);
    naming_set_name(editor, order->name);
    const bool suits = save_suits_fractint(&editor->document.system, &error);
    message_say(&editor->message, "%s %s%s%s", verb, file, suits ? "" : ". ",
                suits ? "" : error.text);
    editor->message.alarming = !suits;
    return true;
}

static void save_now(Ui *ui, const void *data)
{
    const SaveOrder *order = data;
    const uint64_t stamp = ui->editor.document.source.stamp;
    if (!write_entry(&ui->editor, order, "saved"))
        return;
    save_adopt(&ui->editor.document, order->path);
    editor_saved(&ui->editor, stamp);
}

/* A copy elsewhere leaves the document with its own file. */
static void copy_now(Ui *ui, const void *data)
{
    const SaveOrder *order = data;
    const SaveEffect effect = save_effect(&ui->editor.document, order->path);
    if (effect == SAVE_OWN || effect == SAVE_CHANGED)
        save_now(ui, order);
    else
        write_entry(&ui->editor, order, "exported");
}

/* Asks first, if saving would change what the file holds. A user who has just typed a `new_name`
 * for adding to a collection is not asked again whether to add it. */
static void save_with_leave(Ui *ui, const char *path, const char *new_name,
                            void (*save)(Ui *ui, const void *order))
{
    if (!check_path(ui, path) || !check_spares_inputs(ui, path, format_named("ifs")))
        return;
    Document *renamed = copy_renamed(&ui->editor, new_name);
    if (!renamed)
        return;
    SaveOrder order;
    snprintf(order.path, sizeof order.path, "%s", path);
    text_name(order.name, sizeof order.name, new_name, strlen(new_name));
    const PendingAction pending = {save, &order, sizeof order};
    const char *file = path_base(path), *name = renamed->system.head.name;
    const SaveEffect effect = save_effect(renamed, path);
    if (effect == SAVE_CHANGED)
        question_enter(ui, pending, "%.40s has changed on disk. Replace its %.20s anyway?", file,
                       name);
    else if (effect == SAVE_ADD && !new_name[0])
        question_enter(ui, pending, "%.40s exists. Add %.20s to it?", file, name);
    else if (effect == SAVE_REPLACE)
        question_enter(ui, pending, "%.40s exists. Replace its entry %.20s?", file, name);
    else if (effect == SAVE_FOREIGN)
        question_enter(ui, pending, "%.40s exists. Replace it?", file);
    else
        save(ui, &order);
    free(renamed);
}

static bool save_named(Ui *ui, const char *typed)
{
    save_with_leave(ui, ui->save_path, typed, save_now);
    return true;
}

/* A changed preset takes the name of a new file, and is offered one that a collection lacks. */
static void save_with_name(Ui *ui, const char *path)
{
    char name[NAME_SIZE];
    Collection collection;
    const SaveEffect effect = save_effect(&ui->editor.document, path);
    if ((effect == SAVE_ADD || effect == SAVE_REPLACE) &&
        collection_open(&collection, path, &(Error){0})) {
        const char *preset = ui->editor.document.system.head.name;
        snprintf(name, sizeof name, "my-%.40s", preset);
        for (int number = 2; collection_find(&collection, name, 0) >= 0; number++)
            snprintf(name, sizeof name, "my-%.40s-%d", preset, number);
        collection_free(&collection);
        snprintf(ui->save_path, sizeof ui->save_path, "%s", path);
        prompt_enter(ui, "Add it as:", name, PROMPT_WORDS, save_named);
        message_say(&ui->editor.message, "%.40s exists; what it holds will stay", path_base(path));
        return;
    }
    snprintf(name, sizeof name, "%.*s", (int)strcspn(path_base(path), "."), path_base(path));
    save_with_leave(ui, path, effect == SAVE_FRESH ? name : "", save_now);
}

static bool save_typed(Ui *ui, const char *typed)
{
    char path[PATH_SIZE];
    if (!take_path(ui, typed, path))
        return false;
    if (!strchr(path_base(path), '.') && !file_would_replace(path))
        snprintf(path + strlen(path), sizeof path - strlen(path), ".ifs");
    const Format *format = format_of_path(path);
    const bool names_export = format && format->write &&
                              (format->medium >= MEDIUM_BINARY ||
                               save_effect(&ui->editor.document, path) != SAVE_REFUSED);
    if (names_export || destination_foreign(path) != FOREIGN_NONE)
        return message_warn(&ui->editor.message, path_base(path),
                            &(Error){.text = "s saves .ifs files; e exports other formats"});
    if (naming_is_stale(&ui->editor))
        save_with_name(ui, path);
    else
        save_with_leave(ui, path, "", save_now);
    return true;
}

static void prompt_for_file(Ui *ui, const char *label, const char *prefix, const char *extension,
                            PromptHandler *take)
{
    char name[NAME_SIZE + 16];
    snprintf(name, sizeof name, "%s%s%s", prefix, ui->editor.document.system.head.name, extension);
    for (char *slash; (slash = strchr(name, '/'));)
        *slash = '_';
    prompt_enter(ui, label, name, PROMPT_PATH, take);
}

void files_save(Ui *ui, int ask)
{
    const Source source = ui->editor.document.source; /* which saving changes */
    const bool stale = naming_is_stale(&ui->editor);
    if (stale)
        message_say(&ui->editor.message, "the system takes this name too; T changes it");
    if (ask || !source.path[0])
        prompt_for_file(ui, "Save as:", stale ? "my-" : "", ".ifs", save_typed);
    else
        save_with_leave(ui, source.path, "", save_now);
}

typedef struct {
    char path[PATH_SIZE];
    const Format *format;
    int width, height;
} ExportOrder;

static void export_now(Ui *ui, const void *data)
{
    const ExportOrder *order = data;
    exporting_run(ui, order->path, order->format, order->width, order->height);
}

/* Reads "FILE [WxH]". Without a size, a picture takes the shape of the plant if the view is fitted,
 * and otherwise that of the one on screen. */
static bool export_typed(Ui *ui, const char *typed)
{
    char name[PATH_SIZE];
    snprintf(name, sizeof name, "%s", typed);
    const bool ends_in_extension =
        format_of_path(name) || destination_foreign(name) != FOREIGN_NONE;
    char *size = ends_in_extension ? NULL : strrchr(name, ' ');
    if (size)
        *size++ = '\0';
    if (destination_foreign(name) == FOREIGN_VIDEO) {
        message_refuse(&ui->editor.message,
                       "frond cannot write that video format. Export a.y4m, and then run: ffmpeg "
                       "-i a.y4m " FFMPEG_COLOURS " a.mp4");
        return true; /* the message needs the prompt's line too */
    }
    const Format *format = format_of_path(name);
    Error error;
    if (!format) {
        error_set(&error, "end the name with one of %s", format_list(true).text);
        return message_refuse(&ui->editor.message, error.text);
    }
    if (series_is_meant(path_base(name)))
        return message_refuse(&ui->editor.message,
                              "numbered frames need frond --animate; here, give a plain name");
    const Rect picture = ui->layout.picture;
    const Range *box = ui->editor.camera.box;
    const double shape = (box[0].high - box[0].low) / (box[1].high - box[1].low);
    const double ratio = ui->editor.document.placed || !isfinite(shape)
                             ? ui_ratio(ui)
                             : clamp(shape, 1 / MOST_OBLONG, MOST_OBLONG);
    /* A film's sides are even, as video encoders need. */
    const bool cells = format->medium == MEDIUM_CELLS, film = format->medium == MEDIUM_FILM;
    const int unit = film ? 2 : 1, side = film ? format->width / unit : EXPORT_SIDE;
    ExportOrder order = {"", format,
                         cells ? picture.width : unit * (int)ceil(side * lesser(ratio, 1)),
                         cells ? picture.height : unit * (int)ceil(side / greater(ratio, 1))};
    if (!take_path(ui, name, order.path) || !check_spares_inputs(ui, order.path, format))
        return false;
    if (size && size[0] && !format_parse_size(format, size, &order.width, &order.height, &error))
        return message_refuse(&ui->editor.message, error.text);
    if (!format->write)
        save_with_leave(ui, order.path, "", copy_now);
    else if (file_would_replace(order.path))
        question_enter(ui, (PendingAction){export_now, &order, sizeof order},
                       "%.40s exists. Replace it?", path_base(order.path));
    else
        export_now(ui, &order);
    return true;
}

void files_export(Ui *ui)
{
    prompt_for_file(ui, "Export to:", "", ".png", export_typed);
    message_say(&ui->editor.message, "%s; a size: a.png 80x60", format_list(true).text);
}
