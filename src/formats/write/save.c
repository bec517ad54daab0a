#include "formats/write/save.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/util.h"
#include "formats/read/collection.h"

#include "formats/write/ifs.h"
#include "formats/write/output.h"
#include "system/kind.h"
#include "system/weights.h"

enum { FRACTINT_MAPS = 63, FRACTINT_NAME = 18 };

/* A map may be picked this much more or less often unnoticed, as with weights of .33, .33, .33. */
#define UNNOTICED 0.05

typedef struct {
    SaveEffect effect;
    Collection collection; /* its count is 0 unless it is an .ifs file */
    int entry;             /* the one to replace, or -1 */
    bool namesake;         /* of the document, so that its comments still apply */
} Target;

/* A renamed system is new even to its own file. */
static bool is_own(const Document *document, const char *path)
{
    return file_is_same(path, document->source.path) &&
           strcasecmp(document->source.entry, document->system.head.name) == 0;
}

/* Fails unless the text is mere words. Even a table or entry that frond cannot read is someone's
 * work. */
static bool check_is_prose(const Text *text, Error *error)
{
    error->no_memory = false;
    if (readings_has_numbers(text->bytes, error))
        return error->no_memory ? false : error_set(error, "holds a table in another format");
    if (memchr(text->bytes, '{', text->size) || memchr(text->bytes, END_OF_DOS_TEXT, text->size))
        return error_set(error, "may hold entries that frond cannot read");
    return true;
}

static bool check_entry(const Collection *collection, int index, Error *error)
{
    Document *old = malloc(sizeof *old);
    const bool good = old ? collection_peek(collection, index, old, error) : error_no_memory(error);
    free(old);
    return good;
}

/* Fails where an entry must not go into the file. Free the target's collection either way. */
static bool inspect(Target *target, const Document *document, const char *path, bool alone,
                    Error *error)
{
    Text text;
    Collection *collection = &target->collection;
    *target = (Target){SAVE_FRESH, .entry = -1};
    if (!file_would_replace(path))
        return true;
    if (!file_read(path, &text, error) || !collection_adopt(collection, text, "", error))
        return false;
    if (collection->form == FORM_TABLE) {
        const bool prose = collection->readings.items->rows
                               ? error_set(error, "holds a table in another format")
                               : check_is_prose(&text, error);
        target->effect = text.size == 0 ? SAVE_FRESH : SAVE_FOREIGN;
        collection_free(collection);
        return prose;
    }
    const Source *source = &document->source;
    const bool own = is_own(document, path);
    target->entry = collection_find(collection, document->system.head.name, own ? source->twin : 0);
    target->namesake = target->entry >= 0;
    if (own)
        target->effect = file_stamp(&text) == source->stamp ? SAVE_OWN : SAVE_CHANGED;
    else
        target->effect = target->namesake ? SAVE_REPLACE : SAVE_ADD;
    if (!target->namesake && alone && collection->count == 1)
        target->entry = 0;
    return target->entry < 0 || check_entry(collection, target->entry, error);
}

SaveEffect save_effect(const Document *document, const char *path)
{
    Target target;
    const bool allowed = inspect(&target, document, path, false, &(Error){0});
    collection_free(&target.collection);
    return allowed ? target.effect : SAVE_REFUSED;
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
                            target->namesake ? entry : NULL, EXTRAS_NONE};
    const char *cut =
        entry ? entry->start : text + strcspn(text, (const char[]){END_OF_DOS_TEXT, '\0'});
    const char *rest = entry ? entry->end : cut;
    buffer_add(out, text, (size_t)(cut - text));
    if (!entry && cut > text)
        buffer_print(out, "%s%s", strchr("\r\n", cut[-1]) ? "" : style.line_end, style.line_end);
    ifs_write(out, document, &style);
    if (!entry)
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
    return text_encode(text, error);
}

/* Opens the bytes as a later frond would, and looks for the system where it was put. */
static bool check_reopens(const Text *text, const Target *target, const Document *document,
                          Error *error)
{
    if (text->size > MAX_INPUT_BYTES)
        return error_set(error, "it would be " TOO_LARGE);
    Collection collection = {0};
    Document *back = malloc(sizeof *back);
    Text copy = {malloc(text->size + 1), text->size, NULL};
    if (copy.bytes)
        memcpy(copy.bytes, text->bytes, text->size + 1);
    bool good = back && copy.bytes ? text_decode(&copy, error) : error_no_memory(error);
    if (good)
        good = collection_adopt(&collection, copy, "", error);
    else
        text_free(&copy);
    const int added = target->entry < 0, index = added ? target->collection.count : target->entry;
    const bool placed =
        collection.form == FORM_IFS && collection.count == target->collection.count + added;
    good = good && (!placed || collection_peek(&collection, index, back, error));
    if (good && placed && back) { /* a long note is cut, and a raised limit is saved */
        const Heading *head = &document->system.head;
        memcpy(back->system.head.note, head->note, sizeof head->note);
        back->system.head.julia.limit += head->julia.limit - document_limit(document);
    }
    if (good && !(placed && system_equal(&back->system, &document->system)))
        good = error_set(error, "the entry would not read back as it is");
    collection_free(&collection);
    free(back);
    return good;
}

bool save_write(const Document *document, const char *path, bool alone, Error *error)
{
    Target target;
    Text text = {0};
    const bool ready = inspect(&target, document, path, alone, error) &&
                       compose(&target, document, &text, error) &&
                       check_reopens(&text, &target, document, error);
    if (!ready && !error->no_memory) {
        const Error cause = *error;
        error_at(error, cause.line, "%.300s; nothing was changed, so save under another name",
                 cause.text);
    }
    const bool good = ready && output_write(path, text.bytes, text.size, error);
    text_free(&text);
    collection_free(&target.collection);
    return good;
}

void save_adopt(Document *document, const char *path)
{
    Collection collection;
    Error ignored;
    const int twin = is_own(document, path) ? document->source.twin : 0;
    if (!collection_open(&collection, path, &ignored))
        return;
    document->source = collection.source;
    memcpy(document->source.entry, document->system.head.name, NAME_SIZE);
    document->source.twin =
        collection_find(&collection, document->system.head.name, twin) < 0 ? 0 : twin;
    collection_free(&collection);
}

/* Fractint draws from [0, 1) and takes the first map whose running sum reaches the draw, or else
 * the last. */
static bool fractint_weighs_alike(const System *system)
{
    const double sum = system_weight_sum(system);
    double taken = 0;
    for (int i = 0; i < system->count; i++) {
        const double p = system->maps[i].p,
                     chance = i == system->count - 1 ? 1 - taken : lesser(p, 1 - taken);
        if (fabs(chance - p / sum) > UNNOTICED * p / sum + 1e-9)
            return false;
        taken += chance;
    }
    return true;
}

bool save_suits_fractint(const System *system, Error *warning)
{
    char point[80] = "";
    if (system->count == 0)
        snprintf(point, sizeof point, "; it draws %s's entry as one point",
                 kind_rules(system)->noun);
    const char *const faults[] = {
        point, fractint_weighs_alike(system) ? "" : "; its weights must sum to 1",
        system->count > FRACTINT_MAPS ? "; it reads at most 63 maps" : "",
        strlen(system->head.name) > FRACTINT_NAME ? "; it finds names of at most 18 characters"
                                                  : ""};
    return !(*faults[0] || *faults[1] || *faults[2] || *faults[3]) ||
           error_set(warning, "Fractint would differ%s%s%s%s", faults[0], faults[1], faults[2],
                     faults[3]);
}
