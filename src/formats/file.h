/* Paths, and reading a file of bounded size. */
#ifndef FROND_FILE_H
#define FROND_FILE_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#include "base/error.h"
#include "base/text.h"

enum { MAX_INPUT_BYTES = 16 << 20, PATH_SIZE = 4096 };

#define TOO_LARGE "larger than the limit of 16 MiB"

/* The part after the last '/'. */
const char *path_base(const char *path);

/* Reads the rest of a stream after `head`, the bytes already taken from it, and decodes it. */
bool file_read_stream(FILE *stream, const char *head, size_t head_size, Text *text, Error *error);
bool file_read(const char *path, Text *text, Error *error);

/* A digest, by which a change on disk shows. Never 0. */
uint64_t file_stamp(const Text *text);

/* Whether writing to `path` would replace a file, as against making one or feeding a pipe. */
bool file_would_replace(const char *path);

/* Whether both paths lead to one existing file, perhaps through links. */
bool file_is_same(const char *a, const char *b);

/* Whether writing to `path` can lose no bytes. That is true of pipes and devices too. */
bool file_is_absent_or_empty(const char *path);

/* Whether `path` is an ordinary file whose first bytes are `start`. */
bool file_starts_with(const char *path, const char *start);

/* Whether `path` names an open file, such as standard output, that is a terminal. */
bool file_is_terminal(const char *path);

/* The open file that a path such as "-" or /dev/stdout names, or -1. */
int file_descriptor(const char *path);

#endif
