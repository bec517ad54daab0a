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

enum { CHUNK = 65536 };

const char *path_base(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

bool file_read_stream(FILE *stream, const char *head, size_t head_size, Text *text, Error *error)
{
    struct stat status;
    *text = (Text){0};
    if (fstat(fileno(stream), &status) == 0 && S_ISREG(status.st_mode) &&
        status.st_size > MAX_INPUT_BYTES)
        return error_set(error, TOO_LARGE);
    size_t capacity = 0;
    bool good = true;
    for (size_t got = CHUNK; good && got == CHUNK;) {
        char *bytes = grow(text->bytes, &capacity, text->size + head_size + CHUNK + 1, 1);
        if (!bytes) {
            good = error_no_memory(error);
            break;
        }
        if (!text->bytes) {
            memcpy(bytes, head, head_size);
            text->size = head_size;
        }
        text->bytes = bytes;
        got = fread(bytes + text->size, 1, CHUNK, stream);
        text->size += got;
        bytes[text->size] = '\0';
        good = text->size <= MAX_INPUT_BYTES || error_set(error, TOO_LARGE);
    }
    if (good && ferror(stream))
        good = error_cannot(error, "read", errno);
    if (good && text_decode(text, error))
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

int file_descriptor(const char *path)
{
    if (strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0)
        return STDOUT_FILENO;
    if (strcmp(path, "/dev/stderr") == 0)
        return STDERR_FILENO;
    double number;
    const bool named =
        strncmp(path, "/dev/fd/", 8) == 0 || strncmp(path, "/proc/self/fd/", 14) == 0;
    return named && number_parse_whole(path_base(path), 0, 1e6, &number) ? (int)number : -1;
}

bool file_would_replace(const char *path)
{
    struct stat status;
    return file_descriptor(path) < 0 && stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

bool file_is_same(const char *a, const char *b)
{
    struct stat first, second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

bool file_is_absent_or_empty(const char *path)
{
    struct stat status;
    return !file_would_replace(path) || (stat(path, &status) == 0 && status.st_size == 0);
}

bool file_starts_with(const char *path, const char *start)
{
    const int fd = file_would_replace(path) ? open(path, O_RDONLY | O_CLOEXEC) : -1;
    if (fd < 0)
        return false;
    char head[32];
    const ssize_t size = read(fd, head, sizeof head);
    close(fd);
    return size >= (ssize_t)strlen(start) && memcmp(head, start, strlen(start)) == 0;
}

bool file_is_terminal(const char *path)
{
    return isatty(file_descriptor(path));
}
