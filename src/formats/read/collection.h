/* A collection is a numbered list of systems from any source: the presets, an .ifs file, a text
 * with tables in it, or a PNG that frond made. Callers list and read the systems in the same way
 * whatever the source. */
#ifndef FROND_READ_COLLECTION_H
#define FROND_READ_COLLECTION_H

#include <stdbool.h>

#include "formats/document.h"
#include "formats/read/ifs.h"
#include "formats/read/table/text_systems.h"
#include "formats/read/wanted.h"

/* The words for a picture that was given where only a system will do. */
#define HOLDS_NO_SYSTEM                                                                            \
    "this picture holds no system; open it by itself to find maps for its shape, and save those"

typedef enum {
    FORM_PRESETS,
    FORM_IFS,        /* an .ifs file, or the entry that a PNG carries */
    FORM_PARAMETERS, /* a Fractint .par file with `ifs:` entries, which is never saved into */
    FORM_TABLE,      /* any other text, which is searched for maps */
} Form;

typedef struct {
    Form form;
    int count;            /* of systems */
    Text text;            /* the whole input; empty for the presets */
    Entry *entries;       /* where each system lies in an .ifs or .par file */
    TextSystems systems;  /* for FORM_TABLE: the systems that were found in `text` */
    char name[NAME_SIZE]; /* the file's name without its extension, after which tables are named */
    Source source;        /* the path is set only for a file that can be saved into */
} Collection;

/* Makes the collection of the built-in presets. */
void collection_presets(Collection *collection);

/* Reads a file, or standard input if `path` is "-". After success, call collection_free. Nothing
 * needs freeing after a failure. A picture without a saved system is refused; photo_file.h opens
 * those. */
bool collection_open(Collection *collection, const char *path, Error *error);

/* Like collection_open, for text that is already in memory. `name` is the name of the text's file,
 * and may be empty. The caller no longer owns `text` afterwards, even after a failure. */
bool collection_adopt(Collection *collection, Text text, const char *name, Error *error);

/* Like collection_adopt, for the text that contents_read has taken from `path`. */
bool collection_adopt_file(Collection *collection, Text text, const char *path, Contents contents,
                           Error *error);

void collection_free(Collection *collection);

/* Reads the collection's tables again, with their columns in the order that `columns` gives, as for
 * --columns. With NULL, frond works out the order. Fails only without memory. */
bool collection_set_columns(Collection *collection, const char *columns, Error *error);

/* For a document with a `doubt`: makes a collection that has one system for each likely
 * order of the columns. Each system's note names the order. Free it with collection_free. */
bool collection_of_orders(Collection *collection, const Document *document, Error *error);

/* The name and note of a system, found without reading its numbers. */
Heading collection_heading(const Collection *collection, int index);

/* The index of the system with this name, in any letter case, or -1. If several systems share the
 * name, `twin` says how many of them to skip. */
int collection_find(const Collection *collection, const char *name, int twin);

/* Reads a system into a document, and records its source so that it can be saved back. */
bool collection_read(const Collection *collection, int index, Document *document, Error *error);

/* Like collection_read, but quicker, because it does not record the source. */
bool collection_peek(const Collection *collection, int index, Document *document, Error *error);

#endif
