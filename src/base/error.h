/* How library code reports failure: it fills in an Error and never prints or exits. */
#ifndef FROND_ERROR_H
#define FROND_ERROR_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    char text[400]; /* what is wrong and what would be right */
    int line;       /* in the input, from 1; 0 when no line is to blame */
    bool no_memory; /* so the same input might do another time */
} Error;

/* Both return false, so that a failing function can end with `return error_set(...)`. */
bool error_set(Error *error, const char *format, ...) __attribute__((format(printf, 2, 3)));
bool error_at(Error *error, int line, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
bool error_no_memory(Error *error);

/* "cannot VERB: " and the system's words for the errno `cause`. */
bool error_cannot(Error *error, const char *verb, int cause);

/* Writes "FILE:LINE: text", without the parts that are missing. `file` may be NULL. */
void error_describe(char *out, size_t size, const char *file, const Error *error);

#endif
