#include "ui/export_prompt.h"

#include <string.h>

#include "film/series.h"
#include "formats/write/destination.h"
#include "ui/export_size.h"
#include "ui/file_names.h"
#include "ui/modes/exporting.h"
#include "ui/modes/question.h"
#include "ui/saving.h"

/* An export that may have to wait for the user's agreement to replace a file. */
typedef struct {
    char path[PATH_SIZE];
    const Format *format;
    ExportSize size;
} PendingExport;

/* `data` is a PendingExport. */
static void export_now(Ui *ui, const void *data)
{
    const PendingExport *export = data;
    exporting_run(ui, export->path, export->format, export->size.width, export->size.height);
}

static void confirm_and_export(Ui *ui, const PendingExport *export)
{
    const bool is_ifs = !export->format->write;
    if (is_ifs) {
        saving_export_copy(ui, export->path);
    } else if (file_would_replace(export->path)) {
        const PendingAction pending = {.run = export_now, .data = export, .size = sizeof *export};
        question_enter(ui, pending, "%.40s exists. Replace it?", path_base(export->path));
    } else {
        export_now(ui, export);
    }
}

/* Cuts "my plant.png 80x60" down to "my plant.png", and returns "80x60". Returns "" if there is no
 * size. A name may contain spaces, so a line that ends in a known extension is all name. */
static const char *cut_off_size(char *line)
{
    const bool ends_in_extension =
        format_of_path(line) || destination_foreign(line) != FOREIGN_NONE;
    char *last_space = strrchr(line, ' ');
    if (ends_in_extension || !last_space)
        return "";
    *last_space = '\0';
    return last_space + 1;
}

/* Returns the format to write, or NULL with a message if the explorer cannot write `name`. */
static const Format *choose_format(Message *message, const char *name)
{
    const Format *format = format_of_path(name);
    if (!format) {
        Error error;
        error_set(&error, "end the name with one of %s", format_list(true).text);
        message_refuse(message, error.text);
        return NULL;
    }
    if (series_is_meant(path_base(name))) {
        message_refuse(message, "numbered frames need frond --animate; here, give a plain name");
        return NULL;
    }
    return format;
}

/* Takes the line from the prompt. Returns false, with a message, to keep the prompt open. */
static bool take_name_and_size(Ui *ui, const char *typed)
{
    Message *message = &ui->editor.message;
    char name[PATH_SIZE];
    snprintf(name, sizeof name, "%s", typed);
    const char *size_text = cut_off_size(name);
    if (destination_foreign(name) == FOREIGN_VIDEO) {
        message_refuse(message,
                       "frond cannot write that video format. Export a.y4m, and then run: ffmpeg "
                       "-i a.y4m " FFMPEG_COLOURS " a.mp4");
        return true; /* close the prompt, because this long message needs its line too */
    }
    const Format *format = choose_format(message, name);
    if (!format)
        return false;

    PendingExport export = {.format = format, .size = export_size_default(ui, format)};
    if (!file_names_expand(ui, name, export.path))
        return false;
    if (!file_names_check_spares_inputs(ui, export.path, format))
        return false;
    if (size_text[0]) {
        Error error;
        if (!format_parse_size(format, size_text, &export.size.width, &export.size.height, &error))
            return message_refuse(message, error.text);
    }
    confirm_and_export(ui, &export);
    return true;
}

void export_prompt_enter(Ui *ui)
{
    file_names_ask(ui, "Export to:", "", ".png", take_name_and_size);
    message_say(&ui->editor.message, "%s; a size: a.png 80x60", format_list(true).text);
}
