/* Writing a document as an .ifs entry without harming what the file already holds. */
#ifndef FROND_WRITE_SAVE_H
#define FROND_WRITE_SAVE_H

#include <stdbool.h>

#include "formats/document.h"

/* What saving to a path would do. */
typedef enum {
    SAVE_FRESH,   /* make a new file */
    SAVE_OWN,     /* update the entry that the document came from */
    SAVE_CHANGED, /* the same, in a file that has changed since */
    SAVE_ADD,     /* add an entry to another collection */
    SAVE_REPLACE, /* replace the entry of the same name in another collection */
    SAVE_FOREIGN, /* replace a text that holds no systems */
    SAVE_REFUSED, /* nothing, as the file is a table or cannot be read whole; save_write says why */
} SaveEffect;

SaveEffect save_effect(const Document *document, const char *path);

/* With `alone`, a file's only entry is replaced even if it has another name. */
bool save_write(const Document *document, const char *path, bool alone, Error *error);

/* Makes the file just written the document's source. */
void save_adopt(Document *document, const char *path);

/* Whether Fractint would draw the saved entry as frond does; if not, says why. */
bool save_suits_fractint(const System *system, Error *warning);

#endif
