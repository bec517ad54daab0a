/* Saves a document as one entry of an .ifs file, without harming what else the file holds. */
#ifndef FROND_WRITE_SAVE_H
#define FROND_WRITE_SAVE_H

#include <stdbool.h>

#include "formats/document.h"

/* What saving to a path would do. */
typedef enum {
    SAVE_FRESH,   /* write where nothing can be lost: a new or empty file, a pipe or a device */
    SAVE_OWN,     /* update the entry that the document came from */
    SAVE_CHANGED, /* update that entry, in a file that has changed since frond last saw it */
    SAVE_ADD,     /* add an entry to an .ifs file */
    SAVE_REPLACE, /* replace an entry that has the document's name but is not its source */
    SAVE_FOREIGN, /* replace a text that holds no systems */
    SAVE_REFUSED, /* nothing, as the file is a table or cannot be read whole; save_write says why */
} SaveEffect;

/* What save_write would do without `alone`, so that the user can be asked first. */
SaveEffect save_effect(const Document *document, const char *path);

/* Saves the document. An entry of the same name is replaced, and otherwise an entry is added. With
 * `alone`, a file's only entry is replaced even if it has another name. A failure leaves the old
 * file whole. */
bool save_write(const Document *document, const char *path, bool alone, Error *error);

/* Call this after save_write to make the file the document's source, to which later saves go. If
 * the file cannot be read, the source stays as it was. */
void save_set_source(Document *document, const char *path);

/* Whether Fractint would draw the saved entry as frond does. If not, `warning` says why. */
bool save_suits_fractint(const System *system, Error *warning);

#endif
