/* From the options to the document that they name. */
#ifndef FROND_LOAD_H
#define FROND_LOAD_H

#include <stdbool.h>

#include "cli/options.h"
#include "formats/read/collection.h"
#include "formats/write/inputs.h"
#include "formats/write/recovery.h"

typedef struct {
    int entries;       /* in the file that it came from */
    Recovery recovery; /* held, after --resume */
    bool has_original;
    Document document, original; /* they differ by any resumed edits */
    Document to;                 /* where a morph ends */
    Inputs inputs;               /* the files that all of this came from; the caller frees it */
} Loaded;

/* The name by which messages know the system's file, or NULL for a preset. */
const char *load_label(const Options *options);

/* Both complain when they fail. The second returns an exit status. */
bool load_collection(const Options *options, Collection *collection);
int load(const Options *options, Loaded *loaded);

#endif
