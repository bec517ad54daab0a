/* This module edits one line of UTF-8 text, with the keys that are usual in a shell. Text that does
 * not fit in the line is dropped. */
#ifndef FROND_LINE_H
#define FROND_LINE_H

#include <stdbool.h>
#include <stddef.h>

#include "formats/file.h"

typedef struct {
    char text[PATH_SIZE];
    size_t cursor;  /* an offset in bytes */
    bool suggested; /* frond offered the text, so typing replaces it; an editing key keeps it */
} Line;

/* Replaces the text, and puts the cursor at its end. */
void line_set(Line *line, const char *text, bool suggested);

/* Inserts the printable characters of the first line of `text` at the cursor. */
void line_insert(Line *line, const char *text);

/* Applies a character or an editing key. Returns false, having done nothing, for any other key. */
bool line_key(Line *line, int key);

/* Whether a byte of UTF-8 has the form 10xxxxxx, and so is not the first of its character. */
static inline bool line_is_continuation_byte(char byte)
{
    return (byte & 0xc0) == 0x80;
}

#endif
