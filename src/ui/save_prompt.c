/* Most of the work here is for an edited preset. Its name is stale: it is still called "fern", but
 * it is no longer the fern. So saving gives it a new name:
 *
 *     to a new file, oak.ifs           the system is renamed "oak", after the file
 *     into an existing collection      a second prompt suggests "my-fern" */
#include "ui/save_prompt.h"

#include <string.h>

#include "editor/naming.h"
#include "formats/read/collection.h"
#include "formats/write/destination.h"
#include "formats/write/save.h"
#include "system/presets.h"
#include "ui/file_names.h"
#include "ui/modes/prompt.h"
#include "ui/saving.h"

/* Gives the first of "my-fern", "my-fern-2", "my-fern-3"... that the collection lacks. */
static void find_unused_name(const Collection *collection, const char *preset, char name[NAME_SIZE])
{
    snprintf(name, NAME_SIZE, "my-%.40s", preset);
    for (int number = 2; collection_find(collection, name, 0) >= 0; number++)
        snprintf(name, NAME_SIZE, "my-%.40s-%d", preset, number);
}

static bool take_entry_name(Ui *ui, const char *typed)
{
    saving_save(ui, ui->save_path, typed);
    return true;
}

/* Asks what the system should be called in the collection at `path`. Returns false, having asked
 * nothing, if the collection cannot be read. */
static bool ask_entry_name(Ui *ui, const char *path)
{
    Collection collection;
    if (!collection_open(&collection, path, &(Error){0}))
        return false;
    char name[NAME_SIZE];
    find_unused_name(&collection, ui->editor.document.system.head.name, name);
    collection_free(&collection);
    snprintf(ui->save_path, sizeof ui->save_path, "%s", path);
    prompt_enter(ui, "Add it as:", name, PROMPT_WORDS, take_entry_name);
    message_say(&ui->editor.message, "%.40s exists; the systems in it will be kept",
                path_base(path));
    return true;
}

static void save_edited_preset(Ui *ui, const char *path)
{
    const SaveEffect effect = save_effect(&ui->editor.document, path);
    const bool joins_collection = effect == SAVE_ADD || effect == SAVE_REPLACE;
    if (joins_collection && ask_entry_name(ui, path))
        return;
    char new_name[NAME_SIZE] = "";
    if (effect == SAVE_FRESH) {
        const char *file = path_base(path);
        const int stem_length = (int)strcspn(file, ".");
        snprintf(new_name, sizeof new_name, "%.*s", stem_length, file);
    }
    saving_save(ui, path, new_name);
}

/* Adds ".ifs" to a name that has no extension, unless a file of that very name exists. */
static void supply_extension(char path[PATH_SIZE])
{
    if (strchr(path_base(path), '.') || file_would_replace(path))
        return;
    const size_t length = strlen(path);
    snprintf(path + length, PATH_SIZE - length, ".ifs");
}

/* Whether the extension shows that the user wants an export, as "a.png" or "a.jpg" does. */
static bool names_an_export(const Document *document, const char *path)
{
    if (destination_foreign(path) != FOREIGN_NONE)
        return true;
    const Format *format = format_of_path(path);
    if (!format || !format->write) /* an unknown extension, or .ifs */
        return false;
    if (format->medium >= MEDIUM_BINARY)
        return true;
    /* The save itself has a more exact message for a file that it refuses, such as the table in an
     * existing .csv file. */
    return save_effect(document, path) != SAVE_REFUSED;
}

static bool take_file_name(Ui *ui, const char *typed)
{
    char path[PATH_SIZE];
    if (!file_names_expand(ui, typed, path))
        return false;
    supply_extension(path);
    if (names_an_export(&ui->editor.document, path)) {
        const Error error = {.text = "s saves .ifs files; e exports other formats"};
        return message_warn(&ui->editor.message, path_base(path), &error);
    }
    if (naming_is_stale(&ui->editor))
        save_edited_preset(ui, path);
    else
        saving_save(ui, path, "");
    return true;
}

void save_prompt_save(Ui *ui, int always_ask)
{
    const Source source = ui->editor.document.source; /* a copy, since saving changes the source */
    const bool is_edited_preset = naming_is_stale(&ui->editor);
    if (is_edited_preset)
        message_say(&ui->editor.message, "the system will be named after the file; T renames it");
    const bool is_untitled = strcmp(ui->editor.document.system.head.name, UNTITLED) == 0;
    if (always_ask || !source.path[0])
        file_names_ask(ui, "Save as:", is_edited_preset && !is_untitled ? "my-" : "", ".ifs",
                       take_file_name);
    else
        saving_save(ui, source.path, "");
}
