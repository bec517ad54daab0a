/* The files that frond has read, so that no output replaces one of them with something from which
 * it cannot be read back. Files are compared by identity, so a link or another spelling of the path
 * is recognised too. */
#ifndef FROND_WRITE_INPUTS_H
#define FROND_WRITE_INPUTS_H

#include "formats/write/export.h"

/* Start from {0}. */
typedef struct {
    Buffer paths; /* each is ended by a NUL */
} Inputs;

/* "-" is standard input, which the shell may have opened from a file. False without memory. */
bool inputs_add(Inputs *inputs, const char *path);
void inputs_free(Inputs *inputs);

bool inputs_include(const Inputs *inputs, const char *path);

/* Fails if writing `document` to `path` in `format` would lose an input. Two things are allowed:
 * a PNG over frond's own PNG, and an entry into an .ifs collection. */
bool inputs_check(const Inputs *inputs, const char *path, const Format *format,
                  const Document *document, Error *error);

#endif
