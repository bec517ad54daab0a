/* The system in a PNG picture that frond made. */
#ifndef FROND_READ_PNG_H
#define FROND_READ_PNG_H

#include <stdio.h>

#include "base/text.h"

enum { PNG_SIGNATURE_SIZE = 8 };

bool png_has_signature(const char *bytes, size_t size);

/* Reads the text of its entry from a stream just past the signature, and none of the picture. */
bool png_find_entry(FILE *in, Text *text, Error *error);

#endif
