/* Text as it arrives: in any encoding, and not to be trusted with a terminal. */
#ifndef FROND_TEXT_H
#define FROND_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/error.h"

enum { MINUS_SIGN = 0x2212, END_OF_DOS_TEXT = 0x1a };

/* Owns `bytes`, which have a NUL after `size` of them. */
typedef struct {
    char *bytes;
    size_t size;
    const char *wide; /* the UTF-16 or UTF-32 form that was turned into UTF-8, or NULL */
} Text;

/* Turns UTF-16 and UTF-32 into UTF-8. Every other byte, a byte-order mark too, stays as it is. */
bool text_decode(Text *text, Error *error);

/* The reverse, for a text whose `wide` is set. */
bool text_encode(Text *text, Error *error);
void text_free(Text *text);

/* Reads one character of NUL-terminated text. A byte that is not UTF-8 is read as Windows-1252. */
uint32_t text_next(const char **at);

/* Writes at most four bytes of UTF-8 and returns how many. */
size_t text_put(uint32_t code, char *out);

/* Folds dashes to '-' and odd spaces to ' '; invisible marks become 0. */
uint32_t text_plain(uint32_t code);

bool text_is_printable(uint32_t code);

/* The length of the line end at `at` (LF, CR or both), or 0. */
size_t text_line_end(const char *at);

/* Copies up to `length` bytes as printable UTF-8, trimmed, and cut between characters to fit. */
void text_clean(char *out, size_t size, const char *from, size_t length);

/* The same, as a name that an .ifs file can hold. */
void text_name(char *out, size_t size, const char *from, size_t length);

#endif
