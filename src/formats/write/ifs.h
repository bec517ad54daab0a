/* Writes a document as one entry of an .ifs file. formats/read/ifs.h shows the format. */
#ifndef FROND_WRITE_IFS_H
#define FROND_WRITE_IFS_H

#include "formats/read/ifs.h"
#include "formats/state.h"

typedef struct {
    const char *line_end;  /* "\n", "\r\n" or "\r" */
    const Entry *replaces; /* NULL, or an old entry whose comments are to be kept */
    Extras extras;
} IfsStyle;

/* Writes one entry, from its name to its closing brace, with no line end after the brace. */
void ifs_write(Buffer *out, const Document *document, const IfsStyle *style);

/* The text of a file that holds only this entry. The caller frees it; NULL without memory. */
char *ifs_text(const Document *document, Extras extras);

#endif
