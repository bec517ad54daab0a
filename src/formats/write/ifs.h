/* Writing an entry of an .ifs file. */
#ifndef FROND_WRITE_IFS_H
#define FROND_WRITE_IFS_H

#include "formats/read/ifs.h"
#include "formats/state.h"

typedef struct {
    const char *line_end;
    const Entry *replaces; /* NULL, or an entry whose comments are to be kept */
    Extras extras;
} IfsStyle;

/* Writes one entry, from its name to its closing brace. */
void ifs_write(Buffer *out, const Document *document, const IfsStyle *style);

/* The entry as a file of its own. The caller frees it; NULL without memory. */
char *ifs_text(const Document *document, Extras extras);

#endif
