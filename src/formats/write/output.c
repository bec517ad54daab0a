#include "formats/write/output.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

/* Bytes are passed to the buffer in pieces, so that it never holds a copy of a whole large file. */
enum { CHUNK_SIZE = 1 << 16 };

bool output_open(Output *output, const char *path, Error *error)
{
    struct stat status;
    int fd = file_descriptor(path);
    *output = (Output){0};
    if (fd >= 0) { /* a name such as "-", for a descriptor that must stay open afterwards */
        fd = dup(fd);
    } else if (stat(path, &status) == 0 && !S_ISREG(status.st_mode)) { /* a pipe or a device */
        fd = open(path, O_WRONLY | O_CLOEXEC | O_NOCTTY);
    } else {
        output->replacement = replacement_new(path, &fd, error);
        if (!output->replacement)
            return false;
    }
    if (fd < 0)
        return error_cannot(error, "write", errno);
    output->buffer = (Buffer){.drains = true, .fd = fd};
    return true;
}

/* Writes out what is left, closes the output, and on success hands over its replacement. */
static bool finish(Output *output, Replacement **replacement, Error *error)
{
    bool good =
        buffer_flush(&output->buffer) || error_cannot(error, "write", output->buffer.failure);
    if (good && output->replacement)
        good = replacement_sync(output->buffer.fd, error);
    if (good) {
        *replacement = output->replacement;
        output->replacement = NULL;
    }
    output_abandon(output);
    return good;
}

/* `replacement` may be NULL. */
static bool install_and_free(Replacement *replacement, Error *error)
{
    const bool good = !replacement || replacements_install(&replacement, 1, error);
    replacement_free(replacement);
    return good;
}

bool output_commit(Output *output, Error *error)
{
    Replacement *replacement = NULL;
    return finish(output, &replacement, error) && install_and_free(replacement, error);
}

void output_abandon(Output *output)
{
    close(output->buffer.fd);
    buffer_free(&output->buffer);
    replacement_free(output->replacement);
}

bool output_prepare(const char *path, const char *bytes, size_t size, Replacement **replacement,
                    Error *error)
{
    Output output;
    *replacement = NULL;
    if (!output_open(&output, path, error))
        return false;
    for (size_t at = 0; at < size; at += CHUNK_SIZE)
        buffer_add(&output.buffer, bytes + at, size - at < CHUNK_SIZE ? size - at : CHUNK_SIZE);
    return finish(&output, replacement, error);
}

bool output_write(const char *path, const char *bytes, size_t size, Error *error)
{
    Replacement *replacement;
    return output_prepare(path, bytes, size, &replacement, error) &&
           install_and_free(replacement, error);
}
