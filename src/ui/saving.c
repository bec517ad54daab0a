#include "ui/saving.h"

#include <string.h>

#include "base/util.h"
#include "editor/naming.h"
#include "formats/write/save.h"
#include "ui/file_names.h"
#include "ui/modes/question.h"

/* A save that may have to wait for the user's answer. The system takes its new name only once the
 * file is written, so that a failure or a "no" changes nothing. */
typedef struct {
    char path[PATH_SIZE];
    char name[NAME_SIZE]; /* empty to keep the present name */
} PendingSave;

/* Returns a copy of the document as it would be saved under `name`, which the caller frees.
 * Returns NULL, with a message, when out of memory. */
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

/* Says "saved FILE" or the like, with a warning if Fractint would draw the entry differently. */
static void report_written(Editor *editor, const char *verb, const char *file)
{
    Error warning;
    if (save_suits_fractint(&editor->document.system, &warning)) {
        message_say(&editor->message, "%s %s", verb, file);
        return;
    }
    message_say(&editor->message, "%s %s. %s", verb, file, warning.text);
    editor->message.alarming = true;
}

/* Writes the file, renames the system if that succeeds, and says how it went. */
static bool write_entry(Editor *editor, const PendingSave *save, const char *verb)
{
    Document *renamed = copy_renamed(editor, save->name);
    if (!renamed)
        return false;
    Error error;
    const bool written = save_write(renamed, save->path, false, &error);
    free(renamed);
    if (!written)
        return message_warn(&editor->message, path_base(save->path), &error);
    naming_set_name(editor, save->name);
    report_written(editor, verb, path_base(save->path));
    return true;
}

/* `data` is a PendingSave. */
static void save_now(Ui *ui, const void *data)
{
    const PendingSave *save = data;
    const uint64_t old_stamp = ui->editor.document.source.stamp;
    if (!write_entry(&ui->editor, save, "saved"))
        return;
    save_set_source(&ui->editor.document, save->path);
    editor_saved(&ui->editor, old_stamp);
}

/* `data` is a PendingSave. */
static void copy_now(Ui *ui, const void *data)
{
    const PendingSave *save = data;
    const SaveEffect effect = save_effect(&ui->editor.document, save->path);
    const bool is_own_file = effect == SAVE_OWN || effect == SAVE_CHANGED;
    if (is_own_file)
        save_now(ui, save);
    else
        write_entry(&ui->editor, save, "exported");
}

/* Calls `finish` with a PendingSave, either at once or when the user agrees. A user who has just
 * typed a `new_name` for adding to a collection is not asked again whether to add it. */
static void confirm_and_write(Ui *ui, const char *path, const char *new_name,
                              void (*finish)(Ui *ui, const void *data))
{
    if (!file_names_check_ordinary(ui, path))
        return;
    if (!file_names_check_spares_inputs(ui, path, format_named("ifs")))
        return;
    Document *renamed = copy_renamed(&ui->editor, new_name);
    if (!renamed)
        return;

    PendingSave save;
    snprintf(save.path, sizeof save.path, "%s", path);
    text_name(save.name, sizeof save.name, new_name, strlen(new_name));
    const PendingAction pending = {.run = finish, .data = &save, .size = sizeof save};

    const char *file = path_base(path);
    const char *entry = renamed->system.head.name;
    const SaveEffect effect = save_effect(renamed, path);
    if (effect == SAVE_CHANGED)
        question_enter(ui, pending, "%.40s has changed on disk. Replace its %.20s anyway?", file,
                       entry);
    else if (effect == SAVE_ADD && !new_name[0])
        question_enter(ui, pending, "%.40s exists. Add %.20s to it?", file, entry);
    else if (effect == SAVE_REPLACE)
        question_enter(ui, pending, "%.40s exists. Replace its entry %.20s?", file, entry);
    else if (effect == SAVE_FOREIGN)
        question_enter(ui, pending, "%.40s exists. Replace it?", file);
    else
        finish(ui, &save);
    free(renamed);
}

void saving_save(Ui *ui, const char *path, const char *new_name)
{
    confirm_and_write(ui, path, new_name, save_now);
}

void saving_export_copy(Ui *ui, const char *path)
{
    confirm_and_write(ui, path, "", copy_now);
}
