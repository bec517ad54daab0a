#include "ui/export_prompt.h"

#include <ctype.h>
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
    Background background;
} PendingExport;

/* The words that follow the file's name. Each is "" if it was not typed. */
typedef struct {
    const char *size;
    const char *background;
} Choices;

/* `data` is a PendingExport. */
static void export_now(Ui *ui, const void *data)
{
    const PendingExport *export = data;
    ui->editor.document.background = export->background;
    exporting_run(ui, export->path, export->format, export->size.width, export->size.height);
}

static void confirm_and_export(Ui *ui, const PendingExport *export)
{
    const bool is_ifs = !export->format->write;
    if (is_ifs) {
        ui->editor.document.background = export->background;
        saving_export_copy(ui, export->path);
    } else if (file_would_replace(export->path)) {
        const PendingAction pending = {.run = export_now, .data = export, .size = sizeof *export};
        question_enter(ui, pending, "%.40s exists. Replace it?", path_base(export->path));
    } else {
        export_now(ui, export);
    }
}

static bool ends_in_extension(const char *line)
{
    return format_of_path(line) || destination_foreign(line) != FOREIGN_NONE;
}

/* Cuts "my plant.png 80x60 white" down to "my plant.png", and returns the other words, which may
 * come in either order. A name may contain spaces, so the cutting stops at a known extension. */
static Choices cut_off_choices(char *line)
{
    Choices choices = {.size = "", .background = ""};
    while (!ends_in_extension(line)) {
        char *last_space = strrchr(line, ' ');
        if (!last_space)
            break;
        const char *word = last_space + 1;
        const char **choice = isdigit((unsigned char)word[0]) ? &choices.size : &choices.background;
        if (word[0] && !(*choice)[0]) /* if a choice is typed twice, the later one holds */
            *choice = word;
        *last_space = '\0';
    }
    return choices;
}

/* Changes the export as the user chose. Returns false, with a message, if a choice is bad. */
static bool apply_choices(Message *message, Choices choices, PendingExport *export)
{
    Error error;
    ExportSize *size = &export->size;
    if (choices.size[0] &&
        !format_parse_size(export->format, choices.size, &size->width, &size->height, &error))
        return message_refuse(message, error.text);
    if (choices.background[0] && !background_parse(choices.background, &export->background, &error))
        return message_refuse(
            message,
            "after the name, give a size, or white, black, transparent, default or #rrggbb");
    return true;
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
static bool take_line(Ui *ui, const char *typed)
{
    Message *message = &ui->editor.message;
    char name[PATH_SIZE];
    snprintf(name, sizeof name, "%s", typed);
    const Choices choices = cut_off_choices(name);
    if (destination_foreign(name) == FOREIGN_VIDEO) {
        message_refuse(message,
                       "frond cannot write that video format. Export a.y4m, and then run: ffmpeg "
                       "-i a.y4m " FFMPEG_COLOURS " a.mp4");
        return true; /* close the prompt, because this long message needs its line too */
    }
    const Format *format = choose_format(message, name);
    if (!format)
        return false;

    PendingExport export = {.format = format,
                            .size = export_size_default(ui, format),
                            .background = ui->editor.document.background};
    if (!file_names_expand(ui, name, export.path))
        return false;
    if (!file_names_check_spares_inputs(ui, export.path, format))
        return false;
    if (!apply_choices(message, choices, &export))
        return false;
    confirm_and_export(ui, &export);
    return true;
}

/* Lists the extensions, and shows what may follow the name, as fully as the window allows. */
static void show_hint(Ui *ui)
{
    Message *message = &ui->editor.message;
    const FormatList extensions = format_list(true);
    message_say(message, "%s; or a.png 80x60 white, black, transparent, #rrggbb", extensions.text);
    if ((int)strlen(message->text) >= ui->layout.bar.width)
        message_say(message, "%s; or a.png 80x60 white", extensions.text);
}

void export_prompt_enter(Ui *ui)
{
    const Background background = ui->editor.document.background;
    char label[PROMPT_LABEL_SIZE] = "Export to:";
    if (background.kind != BACKGROUND_DEFAULT)
        snprintf(label, sizeof label,
                 "Export with a %s background to:", background_name(background).text);
    file_names_ask(ui, label, "", ".png", take_line);
    show_hint(ui);
}
