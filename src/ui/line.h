/* One line of typing, with the shell's usual editing keys. */
#ifndef FROND_LINE_H
#define FROND_LINE_H

#include <stdbool.h>
#include <stddef.h>

#include "formats/file.h"

typedef struct {
    char text[PATH_SIZE];
    size_t cursor;
    bool suggested; /* typing replaces the text, as it was not the user's own */
} Line;

void line_set(Line *line, const char *text, bool suggested);

/* Inserts what is printable of the text's first line. */
void line_insert(Line *line, const char *text);

/* False when the key is not one for editing. */
bool line_key(Line *line, int key);

#endif
