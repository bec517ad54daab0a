#include "formats/file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/digest.h"
#include "base/number.h"
#include "base/util.h"

enum { CHUNK_SIZE = 65536 };           /* the bytes read at a time */
enum { LONGEST_SIGNATURE = 32 };       /* that file_starts_with can match */
enum { HIGHEST_DESCRIPTOR = 1000000 }; /* that a path such as /dev/fd/3 may name */

const char *path_base(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

size_t path_length_without_extension(const char *name)
{
    const char *dot = strrchr(name, '.');
    return dot && dot > name ? (size_t)(dot - name) : strlen(name);
}

bool file_is_known_larger(FILE *stream, long limit)
{
    struct stat status;
    if (fstat(fileno(stream), &status) != 0)
        return false;
    return S_ISREG(status.st_mode) && status.st_size > limit;
}

/* Fills an empty text with `head` and then the stream. The caller frees the text either way. */
static bool read_bytes(FILE *stream, const char *head, size_t head_size, Text *text, Error *error)
{
    size_t capacity = 0;
    size_t got;
    do {
        char *bytes = grow(text->bytes, &capacity, text->size + head_size + CHUNK_SIZE + 1, 1);
        if (!bytes)
            return error_no_memory(error);
        const bool is_first_chunk = !text->bytes;
        if (is_first_chunk) {
            memcpy(bytes, head, head_size);
            text->size = head_size;
        }
        text->bytes = bytes;
        got = fread(bytes + text->size, 1, CHUNK_SIZE, stream);
        text->size += got;
        bytes[text->size] = '\0';
        if (text->size > MAX_INPUT_BYTES)
            return error_set(error, TOO_LARGE);
    } while (got == CHUNK_SIZE);
    return !ferror(stream) || error_cannot(error, "read", errno);
}

bool file_read_stream(FILE *stream, const char *head, size_t head_size, Text *text, Error *error)
{
    *text = (Text){0};
    if (file_is_known_larger(stream, MAX_INPUT_BYTES))
        return error_set(error, TOO_LARGE);
    if (read_bytes(stream, head, head_size, text, error) && text_decode(text, error))
        return true;
    text_free(text);
    return false;
}

bool file_read(const char *path, Text *text, Error *error)
{
    FILE *stream = fopen(path, "rb");
    if (!stream)
        return error_cannot(error, "open", errno);
    const bool good = file_read_stream(stream, "", 0, text, error);
    fclose(stream);
    return good;
}

uint64_t file_stamp(const Text *text)
{
    return digest_add(DIGEST_START, text->bytes, text->size) | 1;
}

static bool has_prefix(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

int file_descriptor(const char *path)
{
    if (strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0)
        return STDOUT_FILENO;
    if (strcmp(path, "/dev/stderr") == 0)
        return STDERR_FILENO;
    if (!has_prefix(path, "/dev/fd/") && !has_prefix(path, "/proc/self/fd/"))
        return -1;
    double number;
    return number_parse_whole(path_base(path), 0, HIGHEST_DESCRIPTOR, &number) ? (int)number : -1;
}

bool file_would_replace(const char *path)
{
    struct stat status;
    return file_descriptor(path) < 0 && stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

bool file_is_same(const char *a, const char *b)
{
    struct stat first, second;
    if (stat(a, &first) != 0 || stat(b, &second) != 0)
        return false;
    return first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

bool file_is_absent_or_empty(const char *path)
{
    if (!file_would_replace(path))
        return true;
    struct stat status;
    return stat(path, &status) == 0 && status.st_size == 0;
}

bool file_starts_with(const char *path, const char *start)
{
    if (!file_would_replace(path))
        return false;
    const int fd = open(path, O_RDONLY | O_CLOEXEC);
    if (fd < 0)
        return false;
    char head[LONGEST_SIGNATURE];
    const ssize_t size = read(fd, head, sizeof head);
    close(fd);
    return size >= (ssize_t)strlen(start) && memcmp(head, start, strlen(start)) == 0;
}

bool file_is_terminal(const char *path)
{
    return isatty(file_descriptor(path));
}
