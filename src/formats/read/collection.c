#include "formats/read/collection.h"

#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "base/util.h"
#include "formats/read/contents.h"
#include "formats/read/foreign.h"
#include "formats/read/picture/signature.h"
#include "system/presets.h"

void collection_presets(Collection *collection)
{
    *collection = (Collection){.form = FORM_PRESETS, .count = preset_count()};
}

void collection_free(Collection *collection)
{
    text_free(&collection->text);
    free(collection->entries);
    text_systems_free(&collection->systems);
    *collection = (Collection){0};
}

static bool index_entries(Collection *collection, Error *error)
{
    size_t capacity = 0;
    Scan scan = {.at = collection->text.bytes, .line = 1};
    Entry entry;
    while (ifs_next(&scan, &entry)) {
        if (collection->form == FORM_PARAMETERS && !foreign_strip_ifs_prefix(&entry))
            continue;
        if (collection->count == MAX_ENTRIES)
            return error_at(error, entry.line, "a file holds at most 100,000 entries");
        Entry *entries =
            grow(collection->entries, &capacity, (size_t)collection->count + 1, sizeof(Entry));
        if (!entries)
            return error_no_memory(error);
        collection->entries = entries;
        entries[collection->count++] = entry;
    }
    return true;
}

bool collection_set_columns(Collection *collection, const char *columns, Error *error)
{
    text_systems_free(&collection->systems);
    const bool good =
        text_systems_find(&collection->systems, collection->text.bytes, columns, error);
    collection->count = collection->systems.count;
    return good;
}

/* A NUL byte marks a file as binary, unless it is padding. DOS padded text files with zeros, or
 * with any bytes after its end-of-text mark. */
static bool is_binary(const Text *text)
{
    const size_t first_nul = strlen(text->bytes);
    if (memchr(text->bytes, END_OF_DOS_TEXT, first_nul))
        return false;
    for (size_t i = first_nul; i < text->size; i++)
        if (text->bytes[i] != '\0')
            return true;
    return false;
}

/* An SVG may list maps as its transforms, so it is refused as a drawing only if none are found. */
static bool find_tables(Collection *collection, Error *error)
{
    const bool good = collection_set_columns(collection, NULL, error);
    if (!good && error->no_memory)
        return false;
    const bool has_maps = good && collection->systems.items[0].rows;
    if (!has_maps && signature_is_svg(collection->text.bytes))
        return signature_refuse("an SVG drawing", error);
    return good;
}

static bool find_systems(Collection *collection, Error *error)
{
    if (is_binary(&collection->text))
        return error_set(error, "not a text file; save a spreadsheet as CSV first");
    if (collection->form == FORM_PARAMETERS)
        return index_entries(collection, error);
    if (foreign_detect(collection->text.bytes, error))
        return false;
    if (collection->form == FORM_IFS)
        return index_entries(collection, error);
    return find_tables(collection, error);
}

static Form form_of(const char *text)
{
    if (foreign_carries_maps(text))
        return FORM_PARAMETERS;
    return ifs_detect(text) ? FORM_IFS : FORM_TABLE;
}

bool collection_adopt(Collection *collection, Text text, const char *name, Error *error)
{
    *collection = (Collection){.form = form_of(text.bytes), .text = text};
    text_name(collection->name, sizeof collection->name, name, path_length_without_extension(name));
    if (find_systems(collection, error))
        return true;
    collection_free(collection);
    return false;
}

/* The path is made absolute if possible, so that a later run in another folder can still save
 * there. If the path does not fit, the source is left without one. */
static void remember_path(Source *source, const char *path)
{
    if (path[0] == '/' || !getcwd(source->path, sizeof source->path))
        source->path[0] = '\0';
    const size_t used = strlen(source->path);
    const size_t room = sizeof source->path - used;
    const int length = snprintf(source->path + used, room, "%s%s", used > 0 ? "/" : "", path);
    if ((size_t)length >= room)
        source->path[0] = '\0';
}

bool collection_adopt_file(Collection *collection, Text text, const char *path, Contents contents,
                           Error *error)
{
    const char *name = strcmp(path, "-") == 0 ? "table" : path_base(path);
    if (!collection_adopt(collection, text, name, error))
        return false;

    /* Only an ordinary .ifs file can be saved into. */
    const bool is_ifs = collection->form == FORM_IFS && contents == CONTENTS_TEXT;
    if (is_ifs && file_would_replace(path) && strcmp(path, "/dev/stdin") != 0) {
        remember_path(&collection->source, path);
        collection->source.stamp = file_stamp(&collection->text);
    }
    return true;
}

bool collection_open(Collection *collection, const char *path, Error *error)
{
    Text text;
    const Contents contents = contents_read(path, &(Wanted){.text = &text}, error);
    if (contents == CONTENTS_UNREAD)
        return false;
    if (contents == CONTENTS_PICTURE)
        return error_set(error, HOLDS_NO_SYSTEM);
    return collection_adopt_file(collection, text, path, contents, error);
}

/* A file's only table is named after the file. One of several tables keeps any name that the text
 * gives it, and is otherwise numbered, as in "ferns-2". */
static Heading table_heading(const Collection *collection, int index)
{
    Heading head = collection->systems.items[index].head;
    const char *file = collection->name[0] ? collection->name : "table";
    if (collection->count == 1)
        snprintf(head.name, sizeof head.name, "%s", file);
    else if (!head.name[0])
        snprintf(head.name, sizeof head.name, "%.50s-%d", file, index + 1);
    return head;
}

Heading collection_heading(const Collection *collection, int index)
{
    if (collection->form == FORM_IFS || collection->form == FORM_PARAMETERS)
        return ifs_heading(&collection->entries[index]);
    if (collection->form == FORM_TABLE)
        return table_heading(collection, index);
    Heading head = {.dims = 2};
    snprintf(head.name, sizeof head.name, "%s", preset_name(index));
    snprintf(head.note, sizeof head.note, "%s", preset_note(index));
    return head;
}

static bool has_name(const Collection *collection, int index, const char *name)
{
    return strcasecmp(collection_heading(collection, index).name, name) == 0;
}

int collection_find(const Collection *collection, const char *name, int twin)
{
    char wanted[NAME_SIZE];
    text_name(wanted, sizeof wanted, name, strlen(name));
    int skipped = 0;
    for (int i = 0; i < collection->count; i++) {
        if (!has_name(collection, i, wanted))
            continue;
        if (skipped == twin)
            return i;
        skipped++;
    }
    return -1;
}

bool collection_peek(const Collection *collection, int index, Document *document, Error *error)
{
    Heading *head = &document->system.head;
    document_init(document);
    if (collection->form == FORM_PRESETS) {
        preset_load(index, &document->system);
        document_default_turn(document);
        return true;
    }
    if (collection->form == FORM_TABLE) {
        const bool good = text_system_open(&collection->systems.items[index], document, error);
        memcpy(head->name, collection_heading(collection, index).name, NAME_SIZE);
        return good;
    }
    return ifs_read(&collection->entries[index], document, error);
}

bool collection_read(const Collection *collection, int index, Document *document, Error *error)
{
    if (!collection_peek(collection, index, document, error))
        return false;

    /* A file may not choose where it is saved, so any source in its settings is overwritten. */
    document->source = collection->source;
    const char *name = document->system.head.name;
    memcpy(document->source.entry, name, NAME_SIZE);
    for (int i = 0; i < index; i++)
        if (has_name(collection, i, name))
            document->source.twin++;
    return true;
}
