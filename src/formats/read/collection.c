#include "formats/read/collection.h"

#include <errno.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "base/buffer.h"
#include "base/number.h"
#include "base/util.h"
#include "formats/read/foreign.h"
#include "formats/read/png.h"
#include "formats/read/table/finding.h"
#include "system/presets.h"

void collection_presets(Collection *collection)
{
    *collection = (Collection){.form = FORM_PRESETS, .count = preset_count()};
}

void collection_free(Collection *collection)
{
    text_free(&collection->text);
    free(collection->entries);
    readings_free(&collection->readings);
    *collection = (Collection){0};
}

static bool index_entries(Collection *collection, Error *error)
{
    size_t capacity = 0;
    Scan scan = {collection->text.bytes, 1};
    for (Entry entry; ifs_next(&scan, &entry);) {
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
    readings_free(&collection->readings);
    const bool good = readings_find(&collection->readings, collection->text.bytes, columns, error);
    collection->count = collection->readings.count;
    return good;
}

bool collection_adopt(Collection *collection, Text text, const char *name, Error *error)
{
    *collection =
        (Collection){.form = ifs_detect(text.bytes) ? FORM_IFS : FORM_TABLE, .text = text};
    const char *dot = strrchr(name, '.');
    text_name(collection->name, sizeof collection->name, name,
              dot && dot > name ? (size_t)(dot - name) : strlen(name));
    const size_t length = strlen(text.bytes);
    /* DOS padded its files, after the end mark or with zeros. */
    bool binary = false;
    for (size_t i = length;
         i < text.size && !memchr(text.bytes, END_OF_DOS_TEXT, length) && !binary; i++)
        binary = text.bytes[i] != '\0';

    if (binary)
        error_set(error, "not a text file; save a spreadsheet as CSV first");
    else if (!foreign_detect(text.bytes, error) &&
             (collection->form == FORM_IFS ? index_entries(collection, error)
                                           : collection_set_columns(collection, NULL, error)))
        return true;
    collection_free(collection);
    return false;
}

bool collection_of_orders(Collection *collection, const Document *document, Error *error)
{
    static const struct {
        const char *name;
        int columns[7];
    } ORDERS[] = {{"r s theta phi e f", {0, 1, 2, 3, 4, 5, 6}},
                  {"a b e c d f", {0, 1, 3, 4, 2, 5, 6}},
                  {"a b c d e f", {0, 1, 2, 3, 4, 5, 6}},
                  {"a c b d e f", {0, 2, 1, 3, 4, 5, 6}},
                  {"a c e b d f", {0, 3, 1, 4, 2, 5, 6}}};
    const System *system = &document->system;
    Buffer out = {0};
    bool angles = false;
    for (const Map *map = system->maps; map < system->maps + system->count; map++)
        angles |= fabs(map_get(map, 2, 3)) > 2 * PI;
    for (int i = !angles; i < COUNT(ORDERS); i++) {
        buffer_print(&out, "%s { ; read as %s\n", system->head.name, ORDERS[i].name);
        for (const Map *map = system->maps; map < system->maps + system->count; map++) {
            double row[SLOTS];
            for (int column = 0; column < SLOTS; column++)
                row[column] = map_get(map, 2, ORDERS[i].columns[column]);
            if (i == 0)
                finding_from_polar(row, 1);
            for (int column = 0; column < document->doubted_columns; column++)
                buffer_print(&out, " %s", number_text(row[column]).text);
            buffer_print(&out, " ; %s\n", map->label);
        }
        buffer_put(&out, "}\n");
    }
    Text text = {.size = out.size};
    return (text.bytes = buffer_take(&out)) ? collection_adopt(collection, text, "", error)
                                            : error_no_memory(error);
}

/* Whole, so that a later run in another folder can still save there. */
static void remember_path(Source *source, const char *path)
{
    if (path[0] == '/' || !getcwd(source->path, sizeof source->path))
        source->path[0] = '\0';
    const size_t used = strlen(source->path), room = sizeof source->path - used;
    if ((size_t)snprintf(source->path + used, room, "%s%s", used ? "/" : "", path) >= room)
        source->path[0] = '\0';
}

bool collection_open(Collection *collection, const char *path, Error *error)
{
    const bool piped = strcmp(path, "-") == 0;
    FILE *stream = piped ? stdin : fopen(path, "rb");
    if (!stream)
        return error_cannot(error, "open", errno);
    char head[PNG_SIGNATURE_SIZE];
    const size_t size = fread(head, 1, sizeof head, stream);
    const bool picture = png_has_signature(head, size);
    Text text;
    const bool read = picture ? png_find_entry(stream, &text, error)
                              : file_read_stream(stream, head, size, &text, error);
    if (!piped)
        fclose(stream);
    if (!read || !collection_adopt(collection, text, piped ? "table" : path_base(path), error))
        return false;
    if (collection->form == FORM_IFS && !picture && file_would_replace(path) &&
        strcmp(path, "/dev/stdin") != 0) {
        remember_path(&collection->source, path);
        collection->source.stamp = file_stamp(&collection->text);
    }
    return true;
}

Heading collection_heading(const Collection *collection, int index)
{
    if (collection->form == FORM_IFS)
        return ifs_heading(&collection->entries[index]);
    Heading head = {.dims = 2};
    if (collection->form == FORM_PRESETS) {
        snprintf(head.name, sizeof head.name, "%s", preset_name(index));
        snprintf(head.note, sizeof head.note, "%s", preset_note(index));
        return head;
    }
    head = collection->readings.items[index].head;
    const char *file = collection->name[0] ? collection->name : "table";
    if (collection->count == 1)
        snprintf(head.name, sizeof head.name, "%s", file);
    else if (!head.name[0])
        snprintf(head.name, sizeof head.name, "%.50s-%d", file, index + 1);
    return head;
}

int collection_find(const Collection *collection, const char *name, int twin)
{
    char wanted[NAME_SIZE];
    text_name(wanted, sizeof wanted, name, strlen(name));
    for (int i = 0; i < collection->count; i++)
        if (strcasecmp(collection_heading(collection, i).name, wanted) == 0 && twin-- == 0)
            return i;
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
        const bool good = reading_open(&collection->readings.items[index], document, error);
        memcpy(head->name, collection_heading(collection, index).name, NAME_SIZE);
        return good;
    }
    return ifs_read(&collection->entries[index], document, error);
}

bool collection_read(const Collection *collection, int index, Document *document, Error *error)
{
    if (!collection_peek(collection, index, document, error))
        return false;
    document->source = collection->source; /* a file does not get to say where it is saved */
    memcpy(document->source.entry, document->system.head.name, NAME_SIZE);
    for (int i = 0; i < index; i++)
        document->source.twin +=
            strcasecmp(collection_heading(collection, i).name, document->system.head.name) == 0;
    return true;
}
