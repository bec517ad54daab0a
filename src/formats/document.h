/* A document is everything that a saved file holds: a system, and the view and colours with which
 * it was being looked at. A Document owns no memory, so it may be copied by assignment. */
#ifndef FROND_DOCUMENT_H
#define FROND_DOCUMENT_H

#include <stdbool.h>
#include <stdint.h>

#include "formats/citations.h"
#include "formats/file.h"
#include "paint/background.h"
#include "paint/palette.h"
#include "render/scene.h"
#include "system/system.h"
#include "system/view.h"

/* The entry of an .ifs file that a system came from. Saving replaces this entry. */
typedef struct {
    char path[PATH_SIZE];  /* of the file; empty if the system has no such source */
    char entry[NAME_SIZE]; /* the entry's name in the file */
    int twin;              /* how many earlier entries in the file have the same name */
    uint64_t stamp;        /* the file_stamp of the file when frond last read or saved it */
} Source;

/* Where the user was in the explorer's table. Only recovery files keep the cursor. */
typedef struct {
    int row, column;
    bool shaped; /* the table showed scales, rotation and shear in place of coefficients */
} Cursor;

/* Why the columns of a table may be in another order than a b c d e f. */
typedef enum {
    DOUBT_NONE,
    DOUBT_SHIFTS_IN_ROWS, /* a b e c d f is more plausible */
    DOUBT_ANGLES,         /* r s theta phi e f is more plausible */
    DOUBT_BY_COLUMNS,     /* the maps are of a type that may take a c b d e f */
} ColumnDoubt;

/* What the explorer needs, besides the citations, to offer the other orders of a table. */
typedef struct {
    ColumnDoubt kind;
    bool weighted; /* the text gave weights; if not, each order gets weights from its own areas */
    Error unread;  /* the warning about text that was not read, which holds for every order */
} OrderDoubt;

typedef struct {
    View view;
    /* The view's centre and span were chosen. If not, they are still to be fitted to the shape. */
    bool placed;
    /* A limit of iterations for a deep view. It is used, and saved, if it exceeds the system's. */
    int raised_limit;
    Palette palette;
    Background background; /* of exports; the explorer's screen keeps the palette's own */
    bool by_map;           /* each map has a colour of its own; if not, colour shows density */
    bool has_colours;      /* frond saved the file, so the three above are not just defaults */
    Source source;
    Cursor cursor;
    OrderDoubt doubt;
    Error warning; /* about how the file was read; the text is empty if there is no warning */
    System system;
    Citations citations;
} Document;

/* What the user asked of the view, before the picture's shape was known. */
typedef struct {
    bool centred;      /* the document's view already has the centre that was asked for */
    bool stages;       /* a fitted view must have room for the boxes of every stage */
    double span, zoom; /* each is 0 unless given; a zoom of 1 is the fitted view */
} Framing;

/* Makes an empty 2D system with the default view and colours. */
void document_init(Document *document);

/* Appends the map that a row of `count` numbers describes. The row may lack its weight. `line` is
 * the row's line in the input, for any error or warning. */
bool document_add_row(Document *document, const double *numbers, int count, const char *label,
                      int line, Error *error);

/* Call this after adding the last row. If the rows were not `weighted`, it takes weights from the
 * maps' areas and leaves a warning. Negative weights are resolved as Fractint would use them. */
void document_settle_weights(Document *document, bool weighted);

/* The limit of iterations to draw with: the system's limit or the raised one, if that is higher. */
int document_limit(const Document *document);

/* Sets the view's yaw and pitch to the angles from which a system is first seen. */
void document_default_turn(Document *document);

/* Whether the view shows the whole shape, as it would if fitted to a picture of a usual shape. */
bool document_shows_whole(const Document *document, const Scene *scene);

/* Completes the view for a picture `ratio` times as wide as high: whatever neither the document nor
 * `framing` has chosen is fitted to the shape. If the view would be deeper than the scene can draw,
 * this stops the view at the limit and fails with the reason. */
bool document_frame(Document *document, const Framing *framing, const Scene *scene, double ratio,
                    Error *error);

#endif
