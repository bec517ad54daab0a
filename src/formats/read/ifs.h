/* Reads Fractint's .ifs format. A file holds any number of entries, and each entry is one system:
 *
 *     sierpinski { ; the entry's note
 *       0.5 0 0 0.5 0    0   0.33 ; the map's label
 *       0.5 0 0 0.5 0.5  0   0.33
 *       0.5 0 0 0.5 0.25 0.5 0.34
 *     }
 *
 * A ';' starts a comment, and "(3D)" after the name marks a system in space. ifs_detect.c
 * recognises the format, ifs_scan.c finds the entries, and ifs.c reads the numbers of one entry. */
#ifndef FROND_READ_IFS_H
#define FROND_READ_IFS_H

#include <stdbool.h>

#include "base/text.h"
#include "formats/document.h"

enum { MAX_ENTRIES = 100000 };

/* Where an entry lies in a text. The pointers are valid as long as the text is. */
typedef struct {
    const char *start; /* the entry's name, or the opening brace if there is no name */
    const char *body;  /* just after the opening brace */
    const char *end;   /* just after the closing brace, or where that brace is missing */
    int line;          /* of the opening brace, from 1 */
    bool closed;       /* the entry has its closing brace */
} Entry;

/* How far the search for entries has got. Start at the beginning of the text, on line 1. */
typedef struct {
    const char *at;
    int line;
} Scan;

/* The end of an entry's body, which leaves out the closing brace. */
static inline const char *ifs_body_end(const Entry *entry)
{
    return entry->closed ? entry->end - 1 : entry->end;
}

/* Whether the text is in this format, and is not a table or source code that has braces. */
bool ifs_detect(const char *text);

/* Finds the next entry, without checking its contents. Returns false at the end of the text. */
bool ifs_next(Scan *scan, Entry *entry);

/* The entry's name, its note and its number of dimensions. */
Heading ifs_heading(const Entry *entry);

/* Reads an entry into a document that document_init has prepared. */
bool ifs_read(const Entry *entry, Document *document, Error *error);

#endif
