/* Writing to a path. An ordinary file is written through a draft, so that any failure leaves either
 * the old contents or the new ones, whole. A pipe or a device is written directly. */
#ifndef FROND_WRITE_OUTPUT_H
#define FROND_WRITE_OUTPUT_H

#include <stdbool.h>

#include "base/buffer.h"
#include "formats/file.h"
#include "formats/write/replacement.h"

typedef struct {
    Buffer buffer;            /* to write to */
    Replacement *replacement; /* NULL for a pipe or a device */
} Output;

/* "-" is standard output. After success, call output_commit or output_abandon. */
bool output_open(Output *output, const char *path, Error *error);
bool output_commit(Output *output, Error *error);
void output_abandon(Output *output);

/* Opens, writes and commits, for bytes that are ready. */
bool output_write(const char *path, const char *bytes, size_t size, Error *error);

/* Like output_write, but hands over the finished draft for the caller to install and free. The
 * draft is NULL after a failure, and for a pipe or a device. */
bool output_prepare(const char *path, const char *bytes, size_t size, Replacement **replacement,
                    Error *error);

#endif
