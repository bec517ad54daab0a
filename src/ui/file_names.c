#include "ui/file_names.h"

#include <string.h>
#include <sys/stat.h>

#include "formats/paths.h"

enum { AFFIX_ROOM = 16 }; /* bytes for the prefix and the extension of a suggested name */

void file_names_ask(Ui *ui, const char *label, const char *prefix, const char *extension,
                    PromptHandler *take)
{
    char name[NAME_SIZE + AFFIX_ROOM];
    snprintf(name, sizeof name, "%s%s%s", prefix, ui->editor.document.system.head.name, extension);
    for (char *at = name; *at; at++)
        if (*at == '/') /* a slash in the system's name would be taken for a folder */
            *at = '_';
    prompt_enter(ui, label, name, PROMPT_PATH, take);
}

static bool is_ordinary_or_absent(const char *path)
{
    if (strcmp(path, "-") == 0)
        return false;
    struct stat status;
    const bool exists = stat(path, &status) == 0;
    return !exists || file_would_replace(path);
}

bool file_names_check_ordinary(Ui *ui, const char *path)
{
    return is_ordinary_or_absent(path) ||
           message_refuse(&ui->editor.message,
                          "that is not an ordinary file; Tab lists what a folder holds");
}

bool file_names_expand(Ui *ui, const char *typed, char path[PATH_SIZE])
{
    paths_expand(typed, path);
    return file_names_check_ordinary(ui, path);
}

bool file_names_check_spares_inputs(Ui *ui, const char *path, const Format *format)
{
    Error error;
    return inputs_check(ui->inputs, path, format, &ui->editor.document, &error) ||
           message_warn(&ui->editor.message, NULL, &error);
}
