/* PNG pictures, which carry their system and view as the text of an .ifs entry. */
#ifndef FROND_WRITE_PNG_H
#define FROND_WRITE_PNG_H

#include <stdbool.h>
#include <stdio.h>

#include "base/text.h"
#include "formats/write/export.h"

enum { PNG_SIGNATURE_SIZE = 8 };

Work png_file_write(Buffer *out, const Export *job);

bool png_file_is_signature(const char *bytes, size_t size);

/* Reads that text from a stream just past its signature, and none of the picture. */
bool png_file_read_text(FILE *in, Text *text, Error *error);

#endif
