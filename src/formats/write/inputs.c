#include "formats/write/inputs.h"

#include <string.h>

#include "formats/read/collection.h"
#include "formats/write/save.h"

static bool add_path(Buffer *paths, const char *path)
{
    if (strcmp(path, "-") == 0)
        path = "/dev/stdin";
    buffer_add(paths, path, strlen(path) + 1);
    return !paths->failure;
}

bool inputs_add(Inputs *inputs, const char *path)
{
    return add_path(&inputs->paths, path);
}

bool inputs_add_picture(Inputs *inputs, const char *path)
{
    return inputs_add(inputs, path) && add_path(&inputs->pictures, path);
}

void inputs_free(Inputs *inputs)
{
    buffer_free(&inputs->paths);
    buffer_free(&inputs->pictures);
}

static bool would_replace_one_of(const Buffer *paths, const char *path)
{
    if (!file_would_replace(path))
        return false;
    for (size_t at = 0; at < paths->size; at += strlen(paths->bytes + at) + 1)
        if (file_is_same(paths->bytes + at, path))
            return true;
    return false;
}

bool inputs_include(const Inputs *inputs, const char *path)
{
    return would_replace_one_of(&inputs->paths, path);
}

static bool holds_system(const char *path)
{
    Collection collection;
    Error ignored;
    if (!collection_open(&collection, path, &ignored))
        return false;
    collection_free(&collection);
    return true;
}

/* Whether the input at `path` holds a system that frond could still read after it was written. */
static bool stays_readable(const char *path, const Format *format, const Document *document)
{
    if (format->write == write_png)
        return file_starts_with(path, format->signature) && holds_system(path);
    if (format->write)
        return false;
    /* Saving keeps a collection's other entries, and refuses tables and binary files by itself. */
    return save_effect(document, path) != SAVE_FOREIGN;
}

bool inputs_check(const Inputs *inputs, const char *path, const Format *format,
                  const Document *document, Error *error)
{
    if (!inputs_include(inputs, path))
        return true;
    const bool is_picture = would_replace_one_of(&inputs->pictures, path);
    if (!is_picture && stays_readable(path, format, document))
        return true;
    return error_set(error,
                     "frond read this file, and %s output would destroy it; choose another name",
                     format->name);
}
