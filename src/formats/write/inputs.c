#include "formats/write/inputs.h"

#include <string.h>

#include "formats/write/save.h"

bool inputs_add(Inputs *inputs, const char *path)
{
    if (strcmp(path, "-") == 0)
        path = "/dev/stdin";
    buffer_add(&inputs->paths, path, strlen(path) + 1);
    return !inputs->paths.failure;
}

void inputs_free(Inputs *inputs)
{
    buffer_free(&inputs->paths);
}

bool inputs_include(const Inputs *inputs, const char *path)
{
    if (!file_would_replace(path))
        return false;
    const Buffer *paths = &inputs->paths;
    for (size_t at = 0; at < paths->size; at += strlen(paths->bytes + at) + 1)
        if (file_is_same(paths->bytes + at, path))
            return true;
    return false;
}

/* Whether the input at `path` would still hold a system that frond can read after being written. */
static bool stays_readable(const char *path, const Format *format, const Document *document)
{
    if (format->write == write_png)
        return file_starts_with(path, format->signature);
    if (format->write)
        return false;
    /* Saving keeps a collection's other entries, and refuses tables and binary files by itself. */
    return save_effect(document, path) != SAVE_FOREIGN;
}

bool inputs_check(const Inputs *inputs, const char *path, const Format *format,
                  const Document *document, Error *error)
{
    if (!inputs_include(inputs, path) || stays_readable(path, format, document))
        return true;
    return error_set(error,
                     "frond read this file, and %s output would destroy it; choose another name",
                     format->name);
}
