/* Writes bytes to a path. An ordinary file is written through a replacement (see replacement.h), so
 * that any failure leaves either the old contents or the new ones, whole. A pipe or a device is
 * written directly. */
#ifndef FROND_WRITE_OUTPUT_H
#define FROND_WRITE_OUTPUT_H

#include <stdbool.h>

#include "base/buffer.h"
#include "formats/file.h"
#include "formats/write/replacement.h"

typedef struct {
    Buffer buffer;            /* the caller adds its bytes here */
    Replacement *replacement; /* NULL for a pipe or a device */
} Output;

/* Opens `path` for writing; "-" is standard output. After success, the caller must end with either
 * output_commit or output_abandon. After a failure there is nothing to close. */
bool output_open(Output *output, const char *path, Error *error);

/* Writes what is left in the buffer, and puts the new file in place. Fails if any earlier write
 * failed. The output is closed either way. */
bool output_commit(Output *output, Error *error);

/* Closes the output, and leaves any old file as it was. */
void output_abandon(Output *output);

/* Opens, writes and commits in one call, for bytes that are already in memory. */
bool output_write(const char *path, const char *bytes, size_t size, Error *error);

/* Like output_write, but hands over the finished replacement for the caller to install and free.
 * `*replacement` is NULL after a failure, and for a pipe or a device. */
bool output_prepare(const char *path, const char *bytes, size_t size, Replacement **replacement,
                    Error *error);

#endif
