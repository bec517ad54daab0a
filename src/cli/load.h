/* Loading turns the options into the document that they name. It reads the preset, file or recovery
 * file, and then applies the options that change the document, such as --center and --palette.
 * It also reads any picture, but leaves the search for its maps to the command or the explorer. */
#ifndef FROND_LOAD_H
#define FROND_LOAD_H

#include <stdbool.h>

#include "cli/options.h"
#include "figure/photo.h"
#include "formats/read/collection.h"
#include "formats/write/inputs.h"
#include "formats/write/recovery.h"

/* Start from {0}, and call loaded_free even after a failure. It is too large for the stack. */
typedef struct {
    Document document;
    Document original; /* its system is the document's, but without any edits that were resumed */
    bool has_original; /* false if the entry or preset behind resumed edits was not found */
    Document to;       /* where a morph ends; all zeros without --to */
    int entries;       /* how many entries the document's .ifs file has; 1 for any other source */
    Recovery recovery; /* the recovery file that --resume has taken over */
    Inputs inputs;     /* the files that were read */

    /* The path of the picture to search or to trace, or NULL. Until a picture has been searched,
     * the document has the picture's name but the maps of the preset blank. */
    const char *picture;
    Photo photo;
} Loaded;

void loaded_free(Loaded *loaded);

/* The name of an input file, as messages should give it. */
const char *load_file_label(const char *path);

/* The name of the system's file, as messages should give it. NULL if the system is a preset. */
const char *load_label(const Options *options);

/* Opens the file that the options name, or else the presets. The caller frees the collection.
 * Complains, and returns false with nothing to free, if the file cannot be read. */
bool load_collection(const Options *options, Collection *collection);

/* Fails if --color-by highlights a map that the system does not have. */
bool load_check_highlight(const Options *options, const System *system, Error *error);

/* Fills in `loaded`. Returns EXIT_SUCCESS, or complains and returns the status to exit with. */
int load(const Options *options, Loaded *loaded);

#endif
