/* Decides whether the bytes after an ESC are an escape sequence, and where the sequence ends.
 *
 * The byte ESC is also the Esc key, so the same bytes might have been typed. Only the forms that
 * terminals really send count as sequences. escape_decode.h then says what a sequence means. */
#ifndef FROND_ESCAPE_SYNTAX_H
#define FROND_ESCAPE_SYNTAX_H

#include <stdbool.h>
#include <stddef.h>

/* What the bytes after an ESC have turned out to be so far. The examples leave out the ESC. */
typedef enum {
    ESCAPE_UNDECIDED,  /* "[1"     either typed keys or the start of a sequence */
    ESCAPE_TYPED,      /* "[j"     typed keys, since no terminal sends this */
    ESCAPE_UNFINISHED, /* "[1;5"   the start of a sequence */
    ESCAPE_COMPLETE,   /* "[1;5C"  a whole sequence */
    ESCAPE_STRING      /* "P>|"    the start of a control string, which BEL or ESC \ will end */
} EscapeStatus;

/* `body` is the text that has followed an ESC. Call this again as each byte is added, for as long
 * as the result is ESCAPE_UNDECIDED or ESCAPE_UNFINISHED. */
EscapeStatus escape_classify(const char *body);

/* Whether the bytes begin like the sequence of a key or a mouse report that has lost its ESC. */
bool escape_looks_like_tail(const char *bytes, size_t size);

#endif
