#include "formats/file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/number.h"
#include "core/util.h"

enum { MOST_LINKS = 40, CHUNK = 65536 };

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
        good = error_set(error, "cannot read: %s", strerror(errno));
    if (good && text_decode(text, error))
        return true;
    text_free(text);
    return false;
}

bool file_read(const char *path, Text *text, Error *error)
{
    FILE *stream = fopen(path, "rb");
    if (!stream)
        return error_set(error, "cannot open: %s", strerror(errno));
    const bool good = file_read_stream(stream, "", 0, text, error);
    fclose(stream);
    return good;
}

/* FNV-1a */
uint64_t file_stamp(const Text *text)
{
    uint64_t hash = UINT64_C(0xcbf29ce484222325);
    for (size_t i = 0; i < text->size; i++)
        hash = (hash ^ (unsigned char)text->bytes[i]) * UINT64_C(0x100000001b3);
    return hash | 1;
}

/* The open file that a path such as /dev/stdout names, or -1. */
static int descriptor(const char *path)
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
    return descriptor(path) < 0 && stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

bool file_is_terminal(const char *path)
{
    return isatty(descriptor(path));
}

static int folder_length(const char *path)
{
    return (int)(path_base(path) - path);
}

/* Unlike realpath, this also finds a file that does not exist yet. Sets errno on failure. */
static bool follow_links(const char *path, char target[PATH_SIZE])
{
    char link[PATH_SIZE];
    size_t kept = 0;
    for (int links = 0; links < MOST_LINKS; links++) {
        errno = ENAMETOOLONG;
        if (kept + strlen(path) >= PATH_SIZE)
            return false;
        memcpy(target + kept, path, strlen(path) + 1);
        const ssize_t length = readlink(target, link, sizeof link - 1);
        if (length < 0)
            return true;
        link[length] = '\0';
        path = link;
        kept = link[0] == '/' ? 0 : (size_t)folder_length(target);
    }
    errno = ELOOP;
    return false;
}

/* A new file beside the target, with its owner and permissions. */
static int open_draft(Output *output, const char *path)
{
    struct stat old;
    if (!follow_links(path, output->target))
        return -1;
    const bool exists = stat(output->target, &old) == 0;
    if (exists && access(output->target, W_OK) != 0)
        return -1;
    int fd = -1;
    errno = EEXIST;
    for (int try = 0; fd < 0 && errno == EEXIST && try < 100; try++) {
        snprintf(output->draft, sizeof output->draft, "%.*s.frond-%d-%d",
                 folder_length(output->target), output->target, (int)getpid(), try);
        fd = open(output->draft, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, exists ? 0600 : 0666);
    }
    if (fd < 0)
        output->draft[0] = '\0';
    else if (exists) {
        const bool owned =
            fchown(fd, old.st_uid, old.st_gid) == 0 || fchown(fd, (uid_t)-1, old.st_gid) == 0;
        fchmod(fd, old.st_mode & (owned ? 07777 : 0777));
    }
    return fd;
}

static bool cannot_write(Error *error, int cause)
{
    return error_set(error, "cannot write: %s", strerror(cause ? cause : EIO));
}

bool output_open(Output *output, const char *path, Error *error)
{
    struct stat status;
    int fd = descriptor(path);
    output->draft[0] = '\0';
    if (fd >= 0)
        fd = dup(fd);
    else if (stat(path, &status) == 0 && !S_ISREG(status.st_mode))
        fd = open(path, O_WRONLY | O_CLOEXEC | O_NOCTTY);
    else
        fd = open_draft(output, path);
    output->stream = fd < 0 ? NULL : fdopen(fd, "wb");
    if (output->stream)
        return true;
    cannot_write(error, errno);
    if (fd >= 0)
        close(fd);
    output_abandon(output);
    return false;
}

bool output_commit(Output *output, Error *error)
{
    const bool drafted = output->draft[0] != '\0';
    bool good = fflush(output->stream) == 0 && !ferror(output->stream) &&
                (!drafted || fsync(fileno(output->stream)) == 0 || errno == EINVAL);
    if (good) {
        good =
            fclose(output->stream) == 0 && (!drafted || rename(output->draft, output->target) == 0);
        output->stream = NULL;
    }
    if (good)
        return true;
    cannot_write(error, errno);
    output_abandon(output);
    return false;
}

void output_abandon(Output *output)
{
    if (output->stream)
        fclose(output->stream);
    output->stream = NULL;
    if (output->draft[0])
        unlink(output->draft);
}
