#include "ui/complete.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "formats/paths.h"

static void extend(Line *line, const char *more, size_t length)
{
    const size_t used = strlen(line->text);
    snprintf(line->text + used, sizeof line->text - used, "%.*s", (int)length, more);
    line->cursor = strlen(line->text);
    line->suggested = false;
}

void complete_path(Line *line, char *choices, size_t size)
{
    char folder[PATH_SIZE];
    const char *stem = path_base(line->text), *first = "";
    const size_t typed = strlen(stem);
    paths_expand(line->text, folder);
    folder[path_base(folder) - folder] = '\0';
    struct dirent **items = NULL;
    const int count = scandir(folder[0] ? folder : ".", &items, NULL, alphasort);
    size_t shared = 0;
    int matches = 0;
    choices[0] = '\0';
    for (int i = 0; i < count; i++) {
        const char *name = items[i]->d_name;
        if (strncmp(name, stem, typed) != 0 || (name[0] == '.' && typed == 0))
            continue;
        if (matches++ == 0)
            shared = strlen(first = name);
        while (strncmp(name, first, shared) != 0 ||
               (shared > typed && (first[shared] & 0xc0) == 0x80))
            shared--;
        snprintf(choices + strlen(choices), size - strlen(choices), "%s  ", name);
    }
    if (matches > 0)
        extend(line, first + typed, shared - typed);
    struct stat status;
    paths_expand(line->text, folder);
    if (matches == 1 && stat(folder, &status) == 0 && S_ISDIR(status.st_mode))
        extend(line, "/", 1);
    if (matches < 2)
        snprintf(choices, size, "%s", matches ? "" : "nothing starts like that");
    for (int i = 0; i < count; i++)
        free(items[i]);
    free(items);
}
