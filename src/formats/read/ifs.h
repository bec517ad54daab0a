/* Fractint's .ifs format: entries of the form `name { rows }`, with `;` comments. */
#ifndef FROND_READ_IFS_H
#define FROND_READ_IFS_H

#include <stdbool.h>

#include "base/text.h"
#include "formats/document.h"

enum { MAX_ENTRIES = 100000 };

/* Where an entry lies in a text. */
typedef struct {
    const char *start; /* its name */
    const char *body;  /* after the opening brace */
    const char *end;   /* after the closing brace, or where that is missing */
    int line;          /* of the opening brace */
    bool closed;
} Entry;

/* Where a scan has got to. Start with the text and line 1. */
typedef struct {
    const char *at;
    int line;
} Scan;

/* Finds the next entry, good or bad; false at the end of the text. */
bool ifs_next(Scan *scan, Entry *entry);

/* Whether the text is in this format, as against a table or source code with braces. */
bool ifs_detect(const char *text);

/* The name, the note beside the opening brace, and the number of dimensions. */
Heading ifs_heading(const Entry *entry);

/* Reads an entry into a document that document_init prepared. */
bool ifs_read(const Entry *entry, Document *document, Error *error);

#endif
