/* A Buffer gathers bytes, either to keep them in memory or to write them to a file descriptor.
 *
 * A buffer remembers its first failure and ignores all later additions, so a writer can add freely
 * and check once at the end. The C library's memory streams are no substitute: when memory runs
 * out, they drop bytes and report nothing. */
#ifndef FROND_BUFFER_H
#define FROND_BUFFER_H

#include <stdbool.h>
#include <stddef.h>

/* Start from {0} to gather in memory, or set `drains` and `fd` to write to a descriptor. */
typedef struct {
    char *bytes; /* NULL at first; each addition leaves a NUL at bytes[size] */
    size_t size, capacity;
    bool drains; /* whether the bytes are written to `fd` whenever enough have gathered */
    int fd;
    int failure; /* the errno of the first failure, or 0 */
} Buffer;

void buffer_add(Buffer *buffer, const void *bytes, size_t size);

/* Adds a string, without its NUL. */
void buffer_put(Buffer *buffer, const char *text);

/* Adds the bytes in base64, padded with '=' and with no line breaks. */
void buffer_base64(Buffer *buffer, const void *bytes, size_t size);

/* Adds text as printf would format it. Returns the number of bytes added, or 0 after a failure. */
int buffer_print(Buffer *buffer, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Writes all the gathered bytes to `fd` and empties the buffer. It waits until they are written,
 * even if `fd` is non-blocking. Returns false if the buffer has failed, now or earlier. */
bool buffer_flush(Buffer *buffer);

/* Returns the contents as a string that the caller must free, or NULL if the buffer has failed.
 * The buffer is reset to {0}. Use this only on a buffer that gathers in memory. */
char *buffer_take(Buffer *buffer);

/* Discards the contents without writing them, and resets the buffer to {0}. */
void buffer_free(Buffer *buffer);

#endif
