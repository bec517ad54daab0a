/* One tolerant reader for tables of maps, however they were typed or saved. It would rather refuse,
 * naming the line, than guess. */
#ifndef FROND_READ_TABLE_READER_H
#define FROND_READ_TABLE_READER_H

#include <stdbool.h>

#include "formats/document.h"

/* Reads into a document that document_init prepared. A title, if any, becomes the note. */
bool table_reader_run(const char *text, Document *document, Error *error);

#endif
