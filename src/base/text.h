/* Text from files and pastes may be in any encoding, and may hold control characters that would
 * upset a terminal. This module decodes such text and makes it safe to show. A `code` is a Unicode
 * code point. */
#ifndef FROND_TEXT_H
#define FROND_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/error.h"

enum {
    MINUS_SIGN = 0x2212,   /* the typeset minus, as opposed to the ASCII hyphen */
    END_OF_DOS_TEXT = 0x1a /* Ctrl-Z */
};

/* The contents of a file or a paste. */
typedef struct {
    char *bytes; /* owned by the Text, with a NUL at bytes[size] */
    size_t size;
    const char *encoding; /* the original encoding, such as "UTF-16LE", if text_decode converted the
                         bytes; otherwise NULL */
} Text;

/* If the text is UTF-16 or UTF-32, converts it to UTF-8 and sets `encoding`. Text in any other
 * encoding is left as it is. A byte-order mark is never removed. After a failure the bytes are
 * unchanged, but `encoding` is set. */
bool text_decode(Text *text, Error *error);

/* Converts the text from UTF-8 back to `encoding`, or does nothing if that is NULL. After a failure
 * the text is unchanged. */
bool text_encode(Text *text, Error *error);

void text_free(Text *text);

/* Returns the character at `*at` in NUL-terminated text, and moves `*at` past it. A byte that does
 * not start valid UTF-8 is read as one character of Windows-1252. */
uint32_t text_next(const char **at);

/* Writes a character as UTF-8, with no NUL. Returns the number of bytes, which is at most four. */
size_t text_put(uint32_t code, char *out);

/* Returns the ASCII equivalent of a typographic dash, space or slash, or of a full-width character.
 * Returns 0 for an invisible mark, and any other character unchanged. */
uint32_t text_plain(uint32_t code);

/* Returns false for control characters, for marks that reorder or break lines, and for the
 * non-characters that end in FFFE or FFFF. */
bool text_is_printable(uint32_t code);

/* Returns the length of the line end at `at` (LF, CR, CR LF or CR CR LF), or 0 if there is none. */
size_t text_line_end(const char *at);

/* Copies `from` to `out` as one line of printable UTF-8. It takes each character that starts within
 * the first `length` bytes and before any NUL. A character that straddles `length` is read whole,
 * so more than `length` bytes may be read.
 *
 * Characters are read as by text_next, except that a byte from 0x81 to 0x8d after one of a to z is
 * guessed to be an accented letter from DOS. Tabs, CRs and LFs become spaces, and other unprintable
 * characters become '?'. Byte-order marks and the spaces at both ends are dropped. A result that
 * needs more than `size` bytes, with its NUL, is cut between characters. */
void text_clean(char *out, size_t size, const char *from, size_t length);

/* Like text_clean, but also puts '_' for each character that a name in an .ifs file cannot hold. */
void text_name(char *out, size_t size, const char *from, size_t length);

#endif
