/* An .ifs file has no place for a view, colours or a kind of fractal. frond keeps these settings in
 * comments within the entry, which other programs ignore:
 *
 *     fern {
 *       ; frond: format 1
 *       ; frond: center 0.2,5
 *       ; frond: span 11
 *       0 0 0 0.16 0 0 0.01
 *       ...
 *     }
 *
 * A long value is continued on further lines that repeat its key. This module reads and writes the
 * settings, and man/frond.5 lists them. */
#ifndef FROND_STATE_H
#define FROND_STATE_H

#include <stdbool.h>

#include "base/buffer.h"
#include "formats/document.h"

enum { FORMAT_VERSION = 1 };

/* The values that can be checked only when all of an entry's lines are read. Start from {0}. */
typedef struct {
    char centre[2 * COORDINATE_SIZE + 2];       /* "X,Y" */
    char colors[MAX_STOPS * COLOUR_DIGITS + 1]; /* the stops of a palette that is not built in */
    char source[3 * PATH_SIZE];                 /* a path, any byte of which may be written %XX */
    double span;
} StateReader;

/* `comment` is the text after a ';'. If it starts with "frond:", this returns the setting that
 * follows. For an ordinary comment it returns NULL. */
const char *state_marker(const char *comment);

/* Reads one setting, as state_marker returned it, up to the end of its line. A setting that is not
 * understood becomes the document's warning, unless there is a warning already. */
void state_read(StateReader *reader, const char *text, int line, Document *document);

/* Call this after the entry's last line, to move the reader's values into the document. A damaged
 * value is ignored, and becomes the document's warning. */
void state_finish(const StateReader *reader, Document *document);

/* What to write beyond the settings that an ordinary saved file has. */
typedef enum {
    EXTRAS_NONE,
    EXTRAS_VIEW,   /* for a picture: the view, even if it was only fitted */
    EXTRAS_SOURCE, /* for a recovery file: the cursor, and where the document is to be saved */
} Extras;

/* Writes the document's settings as comment lines, each ended by `line_end`. */
void state_write(Buffer *out, const Document *document, Extras extras, const char *line_end);

#endif
