#include "formats/write/output.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

enum { CHUNK_SIZE = 1 << 16 };

bool output_open(Output *output, const char *path, Error *error)
{
    struct stat status;
    int fd = file_descriptor(path);
    *output = (Output){0};
    if (fd >= 0) {
        fd = dup(fd);
    } else if (stat(path, &status) == 0 && !S_ISREG(status.st_mode)) {
        fd = open(path, O_WRONLY | O_CLOEXEC | O_NOCTTY);
    } else {
        output->draft = draft_new(path, &fd, error);
        if (!output->draft)
            return false;
    }
    if (fd < 0)
        return error_cannot(error, "write", errno);
    output->buffer = (Buffer){.drains = true, .fd = fd};
    return true;
}

/* Writes out what is left, closes the output, and on success hands over its draft. */
static bool finish(Output *output, Draft **draft, Error *error)
{
    bool good =
        buffer_flush(&output->buffer) || error_cannot(error, "write", output->buffer.failure);
    if (good && output->draft)
        good = draft_sync(output->buffer.fd, error);
    if (good) {
        *draft = output->draft;
        output->draft = NULL;
    }
    output_abandon(output);
    return good;
}

static bool install_and_free(Draft *draft, Error *error)
{
    const bool good = !draft || drafts_install(&draft, 1, error);
    draft_free(draft);
    return good;
}

bool output_commit(Output *output, Error *error)
{
    Draft *draft = NULL;
    return finish(output, &draft, error) && install_and_free(draft, error);
}

void output_abandon(Output *output)
{
    close(output->buffer.fd);
    buffer_free(&output->buffer);
    draft_free(output->draft);
}

bool output_prepare(const char *path, const char *bytes, size_t size, Draft **draft, Error *error)
{
    Output output;
    *draft = NULL;
    if (!output_open(&output, path, error))
        return false;
    for (size_t at = 0; at < size; at += CHUNK_SIZE)
        buffer_add(&output.buffer, bytes + at, size - at < CHUNK_SIZE ? size - at : CHUNK_SIZE);
    return finish(&output, draft, error);
}

bool output_write(const char *path, const char *bytes, size_t size, Error *error)
{
    Draft *draft;
    return output_prepare(path, bytes, size, &draft, error) && install_and_free(draft, error);
}
