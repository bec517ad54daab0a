/* A PNG that frond exported carries its system and view as the text of an .ifs entry. This module
 * gets the text back out. */
#ifndef FROND_READ_PNG_H
#define FROND_READ_PNG_H

#include <stdio.h>

#include "base/text.h"

enum { PNG_SIGNATURE_SIZE = 8 };

/* Whether `bytes`, the first PNG_SIGNATURE_SIZE bytes of a file, are the start of a PNG. */
bool png_has_signature(const char *bytes, size_t size);

/* Reads the entry's text from a stream that is just past the PNG's signature. The pixels are not
 * kept. After success, call text_free. Nothing needs freeing after a failure. */
bool png_find_entry(FILE *in, Text *text, Error *error);

#endif
