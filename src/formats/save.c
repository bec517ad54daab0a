#include "formats/save.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "formats/collection.h"
#include "formats/output.h"
#include "formats/records.h"

typedef struct {
    SaveEffect effect;
    Collection collection; /* its count is 0 unless it is an .ifs file */
    int entry;             /* the one to replace, or -1 */
} Target;

static bool is_same_file(const char *a, const char *b)
{
    struct stat first, second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

/* Even a table that frond would refuse to read is someone's work. */
static bool holds_numbers(const char *text)
{
    int matrix_line;
    char *prepared = records_prepare(text, &matrix_line);
    Record *record = malloc(sizeof *record);
    bool found = !prepared || !record;
    for (RecordScan scan = {prepared, 1}; !found && records_next(&scan, record);)
        found = record->numbers >= 4 && record->numbers * 2 >= record->count;
    free(record);
    free(prepared);
    return found;
}

static void inspect(Target *target, const Document *document, const char *path)
{
    Error ignored;
    Text text;
    Collection *collection = &target->collection;
    *target = (Target){file_would_replace(path) ? SAVE_FOREIGN : SAVE_FRESH, .entry = -1};
    if (target->effect == SAVE_FRESH || !file_read(path, &text, &ignored) ||
        !collection_adopt(collection, text, "", &ignored))
        return;
    if (collection->form == FORM_TABLE) {
        target->effect = text.size == 0              ? SAVE_FRESH
                         : holds_numbers(text.bytes) ? SAVE_TABLE
                                                     : SAVE_FOREIGN;
        collection_free(collection);
        return;
    }
    const Source *source = &document->source;
    const bool own = is_same_file(path, source->path);
    target->entry = collection_find(collection, document->system.head.name, own ? source->twin : 0);
    if (own)
        target->effect = file_stamp(&text) == source->stamp ? SAVE_OWN : SAVE_CHANGED;
    else
        target->effect = target->entry < 0 ? SAVE_ADD : SAVE_REPLACE;
}

SaveEffect save_effect(const Document *document, const char *path)
{
    Target target;
    inspect(&target, document, path);
    collection_free(&target.collection);
    return target.effect;
}

/* The old text around the new entry, in the old text's line ends. */
static void splice(Buffer *out, const Target *target, const Document *document)
{
    const Text *old = &target->collection.text;
    const char *text = old->bytes ? old->bytes : "", *first_end = text + strcspn(text, "\r\n");
    const Entry *entry = target->entry < 0 ? NULL : &target->collection.entries[target->entry];
    const IfsStyle style = {*first_end != '\r'     ? "\n"
                            : first_end[1] == '\n' ? "\r\n"
                                                   : "\r",
                            entry, EXTRAS_NONE};
    const char *cut =
        entry ? entry->start : text + strcspn(text, (const char[]){END_OF_DOS_TEXT, '\0'});
    const char *rest = entry ? entry->end : cut;
    buffer_add(out, text, (size_t)(cut - text));
    if (!entry && cut > text)
        buffer_print(out, "%s%s", strchr("\r\n", cut[-1]) ? "" : style.line_end, style.line_end);
    ifs_write(out, document, &style);
    if (!entry || !entry->closed)
        buffer_put(out, style.line_end);
    buffer_add(out, rest, old->size - (size_t)(rest - text));
}

static bool compose(const Target *target, const Document *document, Text *text, Error *error)
{
    Buffer out = {0};
    splice(&out, target, document);
    *text = (Text){.size = out.size, .wide = target->collection.text.wide};
    if (!(text->bytes = buffer_take(&out)))
        return error_no_memory(error);
    return text_encode(text, error) &&
           (text->size <= MAX_INPUT_BYTES ||
            error_set(error, "it would be " TOO_LARGE "; save to another file"));
}

bool save_write(const Document *document, const char *path, bool alone, Error *error)
{
    Target target;
    inspect(&target, document, path);
    if (target.effect == SAVE_TABLE)
        return error_set(
            error,
            "holds a table in another format, which frond will not overwrite; choose another name");
    if (alone && target.entry < 0 && target.collection.count == 1)
        collection_free(&target.collection);
    Text text = {0};
    const bool good = compose(&target, document, &text, error) &&
                      output_write(path, text.bytes, text.size, error);
    text_free(&text);
    collection_free(&target.collection);
    return good;
}

void save_adopt(Document *document, const char *path)
{
    Collection collection;
    Error ignored;
    const int twin = is_same_file(path, document->source.path) ? document->source.twin : 0;
    if (!collection_open(&collection, path, &ignored))
        return;
    document->source = collection.source;
    document->source.twin =
        collection_find(&collection, document->system.head.name, twin) < 0 ? 0 : twin;
    collection_free(&collection);
}
