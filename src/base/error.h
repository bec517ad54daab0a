/* Library code never prints or exits. It reports a failure by filling in an Error for its caller.
 *
 * Every function here that fills in an Error returns false, so that a failing function can end with
 * `return error_set(...)`, or with `return ok || error_set(...)`. */
#ifndef FROND_ERROR_H
#define FROND_ERROR_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    char text[400]; /* tells the user what is wrong, and what would be right */
    int line;       /* the input line at fault, counted from 1; or 0 if no line is to blame */
    bool no_memory; /* memory ran out, so the same input might succeed another time */
} Error;

/* Sets the message, as printf would format it. */
bool error_set(Error *error, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Sets the message, and blames a line of the input. */
bool error_at(Error *error, int line, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Sets the message "out of memory", and the flag `no_memory`. */
bool error_no_memory(Error *error);

/* Describes the errno `cause`, as in "cannot write: Permission denied". ENOMEM is reported as by
 * error_no_memory. */
bool error_cannot(Error *error, const char *verb, int cause);

/* Writes "FILE:LINE: text" to `out`, leaving out the file if it is NULL and the line if it is 0. */
void error_describe(char *out, size_t size, const char *file, const Error *error);

#endif
