/* Everything that a saved file holds: a system, and how it was being looked at. A plain value. */
#ifndef FROND_DOCUMENT_H
#define FROND_DOCUMENT_H

#include <stdbool.h>
#include <stdint.h>

#include "formats/file.h"
#include "paint/palette.h"
#include "render/scene.h"
#include "system/system.h"
#include "system/view.h"

/* The entry of an .ifs file that a system came from, and that saving replaces. */
typedef struct {
    char path[PATH_SIZE];  /* empty when there is none */
    char entry[NAME_SIZE]; /* its name there */
    int twin;              /* how many earlier entries have the same name */
    uint64_t stamp;        /* of the file as last seen */
} Source;

/* Where the user was in the table. Only files of unsaved work keep it. */
typedef struct {
    int row, column;
    bool shaped;
} Cursor;

typedef struct {
    View view;
    bool placed;      /* the view's centre and span were chosen; otherwise they are to be fitted */
    int raised_limit; /* of iterations: what the view is seen with, and saved with, if above the
                         system's */
    Palette palette;
    bool by_map;
    bool has_colours; /* frond saved the file, so those two are its own */
    Source source;
    Cursor cursor;
    int doubted_columns; /* 0, or how many a table had whose order is in doubt */
    Error warning;       /* about how the file was read; the text is empty when there is none */
    System system;
} Document;

/* What was asked of the view, before the picture's shape was known. */
typedef struct {
    bool centred;      /* the document's view has the centre that is wanted */
    bool stages;       /* a fit must hold their boxes */
    double span, zoom; /* 0 unless given */
} Framing;

/* An empty 2D system with the default look. */
void document_init(Document *document);

/* Appends the map in a row of `count` numbers, with or without a weight. */
bool document_add_row(Document *document, const double *numbers, int count, const char *label,
                      int line, Error *error);

/* Call after the last row: supplies missing weights and settles negative ones, with a warning. */
void document_settle_weights(Document *document, bool weighted);

/* The limit of iterations that it is seen with. */
int document_limit(const Document *document);

/* The turn at which a system is first seen. */
void document_default_turn(Document *document);

/* Whether its view is one that fitting would give, for a picture of some usual shape. */
bool document_shows_whole(const Document *document, const Scene *scene);

/* Completes the view for a picture `ratio` times as wide as high. When that is deeper than the
 * scene allows, it says so and stops the view at the limit. */
bool document_frame(Document *document, const Framing *framing, const Scene *scene, double ratio,
                    Error *error);

#endif
