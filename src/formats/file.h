/* Reads input files, up to a limit of size, and answers questions about what a path names. */
#ifndef FROND_FILE_H
#define FROND_FILE_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#include "base/error.h"
#include "base/text.h"

enum { MAX_INPUT_BYTES = 16 << 20, PATH_SIZE = 4096 };

/* The words for an input of more than MAX_INPUT_BYTES. */
#define TOO_LARGE "larger than the limit of 16 MiB"

/* The part of the path after its last '/', or the whole path if it has none. */
const char *path_base(const char *path);

/* The length of a file's name up to its last dot. A dot at the very start does not count. */
size_t path_length_without_extension(const char *name);

/* Whether the stream is an ordinary file of more than `limit` bytes. Nothing is read from it. */
bool file_is_known_larger(FILE *stream, long limit);

/* Reads a whole file, and turns UTF-16 or UTF-32 into UTF-8. After success, call text_free. Nothing
 * needs freeing after a failure. */
bool file_read(const char *path, Text *text, Error *error);

/* Like file_read, for an open stream. `head` holds the bytes that the caller has already taken from
 * the stream, and they become the start of the text. */
bool file_read_stream(FILE *stream, const char *head, size_t head_size, Text *text, Error *error);

/* A digest of a file's text, which shows later whether the file has changed. It is never 0. */
uint64_t file_stamp(const Text *text);

/* Whether `path` names an existing ordinary file, which writing would replace. This is false for a
 * pipe, a device, and a name for a descriptor such as /dev/stdout. */
bool file_would_replace(const char *path);

/* Whether both paths lead to one existing file, perhaps through links. */
bool file_is_same(const char *a, const char *b);

/* Whether writing to `path` would destroy nothing. This is true of pipes and devices too. */
bool file_is_absent_or_empty(const char *path);

/* Whether `path` is an ordinary file whose first bytes are `start`, of at most 32 bytes. */
bool file_starts_with(const char *path, const char *start);

/* Whether `path` names a descriptor, such as standard output, that is open on a terminal. */
bool file_is_terminal(const char *path);

/* The descriptor that a path such as "-", /dev/stdout or /dev/fd/3 names; -1 for other paths. */
int file_descriptor(const char *path);

#endif
