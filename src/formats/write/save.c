/* An .ifs file may be someone's collection of many systems, so a save changes one entry and leaves
 * every other byte alone. It takes four steps, and only the last one touches the disk:
 *
 *  1. Read the old file, and decide which entry to replace, or refuse (inspect).
 *  2. Splice the new entry into the old text, with the old encoding and line ends (compose).
 *  3. Read the result back, and check that it holds the same system (check_reopens).
 *  4. Replace the file (output_write). */
#include "formats/write/save.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "formats/read/collection.h"
#include "formats/write/ifs.h"
#include "formats/write/output.h"

enum { NO_ENTRY = -1 };

/* The file that is to be saved into. */
typedef struct {
    SaveEffect effect;
    Collection collection; /* the old contents; empty unless they are in the .ifs format */
    int entry;             /* the index of the entry to replace, or NO_ENTRY to add one */
    bool same_name;        /* that entry has the document's name, so its comments still apply */
} Target;

/* Whether the document came from this file. A renamed system is new, even to its own file. */
static bool is_own_file(const Document *document, const char *path)
{
    return file_is_same(path, document->source.path) &&
           strcasecmp(document->source.entry, document->system.head.name) == 0;
}

/* A file that is not in the .ifs format would be replaced entirely, so this fails unless the file
 * holds mere words. Even a table or an entry that frond cannot read is someone's work. */
static bool check_is_prose(const Collection *collection, Error *error)
{
    const Text *text = &collection->text;
    const bool has_readable_table = collection->systems.items[0].rows != NULL;
    error->no_memory = false;
    if (has_readable_table || text_systems_has_numbers(text->bytes, error)) {
        if (error->no_memory)
            return false;
        return error_set(error, "this file holds a table in another format");
    }
    if (memchr(text->bytes, '{', text->size) || memchr(text->bytes, END_OF_DOS_TEXT, text->size))
        return error_set(error, "this file may hold entries that frond cannot read");
    return true;
}

static bool check_is_readable(const Collection *collection, int index, Error *error)
{
    Document *old = malloc(sizeof *old);
    if (!old)
        return error_no_memory(error);
    const bool good = collection_peek(collection, index, old, error);
    free(old);
    return good;
}

/* Fills in the rest of a target whose collection is an .ifs file. */
static void choose_entry(Target *target, const Document *document, const char *path, bool alone)
{
    const Collection *collection = &target->collection;
    const Source *source = &document->source;
    const bool is_own = is_own_file(document, path);
    const int twin = is_own ? source->twin : 0;
    const int found = collection_find(collection, document->system.head.name, twin);
    target->same_name = found >= 0;
    if (target->same_name)
        target->entry = found;
    else if (alone && collection->count == 1)
        target->entry = 0;

    if (is_own)
        target->effect = file_stamp(&collection->text) == source->stamp ? SAVE_OWN : SAVE_CHANGED;
    else
        target->effect = target->same_name ? SAVE_REPLACE : SAVE_ADD;
}

/* Reads the old file and fills in `target`. Fails if saving would destroy something that frond
 * cannot write back. The caller frees the target's collection either way. */
static bool inspect(Target *target, const Document *document, const char *path, bool alone,
                    Error *error)
{
    *target = (Target){.effect = SAVE_FRESH, .entry = NO_ENTRY};
    if (!file_would_replace(path))
        return true;
    Text text;
    Collection *collection = &target->collection;
    if (!file_read(path, &text, error) || !collection_adopt(collection, text, "", error))
        return false;
    if (collection->form == FORM_PARAMETERS)
        return error_set(error, "this is a Fractint parameter file (.par), which frond does not "
                                "write into; save under another name");
    if (collection->form == FORM_TABLE) {
        const bool is_prose = check_is_prose(collection, error);
        target->effect = collection->text.size == 0 ? SAVE_FRESH : SAVE_FOREIGN;
        collection_free(collection);
        return is_prose;
    }
    choose_entry(target, document, path, alone);
    return target->entry == NO_ENTRY || check_is_readable(collection, target->entry, error);
}

SaveEffect save_effect(const Document *document, const char *path)
{
    Target target;
    Error ignored = {0};
    const bool allowed = inspect(&target, document, path, false, &ignored);
    collection_free(&target.collection);
    return allowed ? target.effect : SAVE_REFUSED;
}

/* The line end that the text's first line has: CR LF, CR, or by default LF. */
static const char *line_end_of(const char *text)
{
    const char *end = text + strcspn(text, "\r\n");
    if (end[0] != '\r')
        return "\n";
    return end[1] == '\n' ? "\r\n" : "\r";
}

/* Writes the old text with the target's entry replaced by the document. */
static void replace_entry(Buffer *out, const Target *target, const Document *document)
{
    const Text *old = &target->collection.text;
    const Entry *entry = &target->collection.entries[target->entry];
    const IfsStyle style = {.line_end = line_end_of(old->bytes),
                            .replaces = target->same_name ? entry : NULL,
                            .extras = EXTRAS_NONE};
    buffer_add(out, old->bytes, (size_t)(entry->start - old->bytes));
    ifs_write(out, document, &style);
    buffer_add(out, entry->end, old->size - (size_t)(entry->end - old->bytes));
}

/* Writes the old text, a blank line and the document. Readers stop at a DOS end-of-text mark or a
 * NUL, so the new entry goes before either. */
static void append_entry(Buffer *out, const Text *old, const Document *document)
{
    static const char DOS_END[] = {END_OF_DOS_TEXT, '\0'};
    const char *text = old->bytes ? old->bytes : "";
    const size_t length = strcspn(text, DOS_END);
    const IfsStyle style = {.line_end = line_end_of(text), .extras = EXTRAS_NONE};
    buffer_add(out, text, length);
    if (length > 0) {
        const bool last_line_is_ended = strchr("\r\n", text[length - 1]) != NULL;
        if (!last_line_is_ended)
            buffer_put(out, style.line_end);
        buffer_put(out, style.line_end);
    }
    ifs_write(out, document, &style);
    buffer_put(out, style.line_end);
    buffer_add(out, text + length, old->size - length);
}

/* Makes the new file's bytes, in the old file's encoding. The caller frees `text` either way. */
static bool compose(const Target *target, const Document *document, Text *text, Error *error)
{
    const Text *old = &target->collection.text;
    Buffer out = {0};
    if (target->entry == NO_ENTRY)
        append_entry(&out, old, document);
    else
        replace_entry(&out, target, document);
    *text = (Text){.size = out.size, .encoding = old->encoding};
    text->bytes = buffer_take(&out);
    if (!text->bytes)
        return error_no_memory(error);
    return text_encode(text, error);
}

/* Opens a copy of the bytes as if they were a file. After success, call collection_free. */
static bool open_copy(Collection *collection, const Text *text, Error *error)
{
    Text copy = {.bytes = malloc(text->size + 1), .size = text->size};
    if (!copy.bytes)
        return error_no_memory(error);
    memcpy(copy.bytes, text->bytes, text->size + 1);
    if (text_decode(&copy, error))
        return collection_adopt(collection, copy, "", error);
    text_free(&copy);
    return false;
}

/* Whether the system that was read back equals the document's, but for two differences that saving
 * is meant to make: a long note is cut, and a raised limit of iterations becomes the system's own.
 * This undoes both in `read_back`. */
static bool matches_document(System *read_back, const Document *document)
{
    const Heading *head = &document->system.head;
    memcpy(read_back->head.note, head->note, sizeof head->note);
    read_back->head.julia.limit -= document_limit(document) - head->julia.limit;
    return system_equal(read_back, &document->system);
}

/* Checks that the new file has as many entries as it should, and the document in the right one. */
static bool check_holds_document(const Collection *reopened, const Target *target,
                                 const Document *document, Error *error)
{
    static const char MISMATCH[] = "frond could not read the saved system back exactly";
    const bool is_added = target->entry == NO_ENTRY;
    const int old_count = target->collection.count;
    const int new_count = is_added ? old_count + 1 : old_count;
    if (reopened->form != FORM_IFS || reopened->count != new_count)
        return error_set(error, MISMATCH);

    Document *read_back = malloc(sizeof *read_back);
    if (!read_back)
        return error_no_memory(error);
    const int index = is_added ? old_count : target->entry;
    bool good = collection_peek(reopened, index, read_back, error);
    if (good && !matches_document(&read_back->system, document))
        good = error_set(error, MISMATCH);
    free(read_back);
    return good;
}

/* Opens the new bytes as a later run of frond would, and looks for the system where it was put. */
static bool check_reopens(const Text *text, const Target *target, const Document *document,
                          Error *error)
{
    if (text->size > MAX_INPUT_BYTES)
        return error_set(error, "the file would be " TOO_LARGE);
    Collection reopened = {0};
    if (!open_copy(&reopened, text, error))
        return false;
    const bool good = check_holds_document(&reopened, target, document, error);
    collection_free(&reopened);
    return good;
}

bool save_write(const Document *document, const char *path, bool alone, Error *error)
{
    Target target;
    Text text = {0};
    bool good = inspect(&target, document, path, alone, error);
    if (good)
        good = compose(&target, document, &text, error);
    if (good)
        good = check_reopens(&text, &target, document, error);

    if (good) {
        good = output_write(path, text.bytes, text.size, error);
    } else if (!error->no_memory) {
        const Error cause = *error;
        error_at(error, cause.line, "%.300s; nothing was changed, so save under another name",
                 cause.text);
    }
    text_free(&text);
    collection_free(&target.collection);
    return good;
}

void save_set_source(Document *document, const char *path)
{
    const char *name = document->system.head.name;
    const int twin = is_own_file(document, path) ? document->source.twin : 0;
    Collection collection;
    Error ignored;
    if (!collection_open(&collection, path, &ignored))
        return;
    document->source = collection.source;
    memcpy(document->source.entry, name, NAME_SIZE);
    const bool twin_exists = collection_find(&collection, name, twin) >= 0;
    document->source.twin = twin_exists ? twin : 0;
    collection_free(&collection);
}
