/* Remembers the files that frond has read, so that an output does not destroy one of its own
 * inputs. Files are compared by device and inode, so a link or another spelling of the path is
 * recognised too. */
#ifndef FROND_WRITE_INPUTS_H
#define FROND_WRITE_INPUTS_H

#include "formats/write/export.h"

/* Start from {0}. */
typedef struct {
    Buffer paths;    /* each is ended by a NUL */
    Buffer pictures; /* likewise, for those of the files that were read for their pixels */
} Inputs;

/* Records that `path` was read. "-" is standard input, which the shell may have opened from a file.
 * Returns false when out of memory, as every later call then does. */
bool inputs_add(Inputs *inputs, const char *path);

/* Like inputs_add, for a picture that was read for its pixels. Nothing may replace it, even if it
 * holds a saved system too. */
bool inputs_add_picture(Inputs *inputs, const char *path);

void inputs_free(Inputs *inputs);

/* Whether writing to `path` would replace one of the inputs. */
bool inputs_include(const Inputs *inputs, const char *path);

/* Fails if writing `document` to `path` in `format` would lose an input. Two things are allowed:
 * a PNG over frond's own PNG, and an entry into an .ifs collection. */
bool inputs_check(const Inputs *inputs, const char *path, const Format *format,
                  const Document *document, Error *error);

#endif
