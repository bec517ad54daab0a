#include "ui/complete.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "formats/paths.h"

/* Appends `length` bytes of `more`, and puts the cursor after them. */
static void extend(Line *line, const char *more, size_t length)
{
    const size_t used = strlen(line->text);
    snprintf(line->text + used, sizeof line->text - used, "%.*s", (int)length, more);
    line->cursor = strlen(line->text);
    line->suggested = false;
}

/* Lists, in alphabetical order, the folder in which the typed path ends. Returns the number of
 * items, or -1 on failure. The caller frees each item and the array. */
static int list_folder(const char *typed, struct dirent ***items)
{
    char folder[PATH_SIZE];
    paths_expand(typed, folder);
    folder[path_base(folder) - folder] = '\0';
    return scandir(folder[0] ? folder : ".", items, NULL, alphasort);
}

/* Hidden files match only once their dot has been typed. */
static bool name_matches(const char *name, const char *stem)
{
    if (!stem[0])
        return name[0] != '.';
    return strncmp(name, stem, strlen(stem)) == 0;
}

/* The length of the start that `a` and `b` share, up to `most` bytes. Both are known to share
 * `least` bytes. Beyond those, the length never ends inside a UTF-8 character. */
static size_t shared_length(const char *a, const char *b, size_t least, size_t most)
{
    size_t length = least;
    while (length < most && a[length] == b[length])
        length++;
    while (length > least && line_is_continuation_byte(a[length]))
        length--;
    return length;
}

static bool is_folder(const char *typed)
{
    char path[PATH_SIZE];
    paths_expand(typed, path);
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

void complete_path(Line *line, char *choices, size_t size)
{
    const char *stem = path_base(line->text); /* the part of the name that has been typed */
    const size_t stem_length = strlen(stem);
    struct dirent **items = NULL;
    const int count = list_folder(line->text, &items);

    int matches = 0;
    const char *first_match = "";
    size_t shared = 0; /* how many bytes of the first match every other match starts with */
    choices[0] = '\0';
    for (int i = 0; i < count; i++) {
        const char *name = items[i]->d_name;
        if (!name_matches(name, stem))
            continue;
        if (matches == 0) {
            first_match = name;
            shared = strlen(name);
        }
        matches++;
        shared = shared_length(first_match, name, stem_length, shared);
        const size_t used = strlen(choices);
        snprintf(choices + used, size - used, "%s  ", name);
    }

    if (matches == 0)
        snprintf(choices, size, "no file name starts like that");
    else
        extend(line, first_match + stem_length, shared - stem_length);
    if (matches == 1) {
        choices[0] = '\0';
        if (is_folder(line->text))
            extend(line, "/", 1);
    }
    for (int i = 0; i < count; i++)
        free(items[i]);
    free(items);
}
