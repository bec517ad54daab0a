/* Writing a document as an .ifs entry without harming what the file already holds. */
#ifndef FROND_SAVE_H
#define FROND_SAVE_H

#include <stdbool.h>

#include "formats/document.h"

/* What saving to a path would do. */
typedef enum {
    SAVE_FRESH,   /* make a new file */
    SAVE_OWN,     /* update the entry that the document came from */
    SAVE_CHANGED, /* the same, in a file that has changed since */
    SAVE_ADD,     /* add an entry to another collection */
    SAVE_REPLACE, /* replace the entry of the same name in another collection */
    SAVE_FOREIGN, /* replace a file that holds no systems */
    SAVE_TABLE,   /* replace a table in another format, which save_write refuses */
} SaveEffect;

SaveEffect save_effect(const Document *document, const char *path);

/* With `alone`, a file whose only entry has another name is replaced instead of added to. */
bool save_write(const Document *document, const char *path, bool alone, Error *error);

/* Makes the file just written the document's source. */
void save_adopt(Document *document, const char *path);

#endif
