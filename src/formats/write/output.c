#include "formats/write/output.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "formats/write/rights.h"

enum { MOST_LINKS = 40, MOST_NAMES = 100, COPY_SIZE = 1 << 16 };

static const char *open_draft_path;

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

/* Makes a hidden file in the target's folder. After a failure its name is empty. */
static int create_beside(const char *target, mode_t mode, char name[DRAFT_PATH_SIZE])
{
    int fd = -1;
    errno = EEXIST;
    for (int try = 0; fd < 0 && errno == EEXIST && try < MOST_NAMES; try++) {
        snprintf(name, DRAFT_PATH_SIZE, "%.*s.frond-%d-%d", folder_length(target), target,
                 (int)getpid(), try);
        fd = open(name, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, mode);
    }
    if (fd < 0)
        name[0] = '\0';
    return fd;
}

static int open_draft(Output *output, const char *path)
{
    struct stat old;
    if (!follow_links(path, output->target))
        return -1;
    const bool exists = stat(output->target, &old) == 0;
    if (exists && access(output->target, W_OK) != 0)
        return -1;
    const int fd = create_beside(output->target, exists ? 0600 : 0666, output->draft);
    output->in_place =
        fd >= 0 && exists && (old.st_nlink > 1 || !rights_copy(output->target, &old, fd));
    return fd;
}

bool output_open(Output *output, const char *path, Error *error)
{
    struct stat status;
    int fd = file_descriptor(path);
    *output = (Output){0};
    if (fd >= 0)
        fd = dup(fd);
    else if (stat(path, &status) == 0 && !S_ISREG(status.st_mode))
        fd = open(path, O_WRONLY | O_CLOEXEC | O_NOCTTY);
    else
        fd = open_draft(output, path);
    if (fd < 0)
        return error_cannot(error, "write", errno);
    output->buffer = (Buffer){.drains = true, .fd = fd};
    open_draft_path = output->draft;
    return true;
}

/* Some file systems have no way to sync, and say so. */
static bool sync_file(int fd)
{
    return fsync(fd) == 0 || errno == EINVAL || errno == ENOTSUP;
}

/* A rename lasts through a power cut only once its folder is synced. One that we may not read
 * cannot be. */
static bool sync_folder(const char *target, Error *error)
{
    char folder[PATH_SIZE + 1];
    snprintf(folder, sizeof folder, "%.*s.", folder_length(target), target);
    const int fd = open(folder, O_RDONLY | O_CLOEXEC);
    const bool good =
        (fd < 0 ? errno == EACCES : sync_file(fd)) ||
        error_set(error, "written, but it may not outlast a crash: %s", strerror(errno));
    if (fd >= 0)
        close(fd);
    return good;
}

/* Makes one open file the same as another, and syncs it. Sets errno on failure. It allocates
 * nothing, so that it can still restore a file when memory has run out. */
static bool copy_contents(int from, int to)
{
    char bytes[COPY_SIZE];
    off_t done = 0;
    if (lseek(to, 0, SEEK_SET) != 0)
        return false;
    for (ssize_t size; (size = pread(from, bytes, sizeof bytes, done)) != 0; done += size)
        if (size < 0 || (size = write(to, bytes, (size_t)size)) < 0)
            return false;
    return ftruncate(to, done) == 0 && sync_file(to);
}

static bool copy_into_target(const Output *output, Error *error)
{
    char name[DRAFT_PATH_SIZE] = "";
    const int target = open(output->target, O_RDWR | O_CLOEXEC);
    const int backup = target < 0 ? -1 : create_beside(output->target, 0600, name);
    const bool backed_up = backup >= 0 && copy_contents(target, backup);
    const bool good = backed_up && copy_contents(output->buffer.fd, target);
    const int cause = errno;
    const bool whole = good || !backed_up || copy_contents(backup, target);
    if (!whole)
        error_set(error, "cannot write: %s; its old contents are beside it, in %s", strerror(cause),
                  path_base(name));
    else if (!good)
        error_cannot(error, "write", cause);
    if (backup >= 0)
        close(backup);
    if (backup >= 0 && whole)
        unlink(name);
    if (target >= 0)
        close(target);
    return good;
}

/* No signal may end frond while the target is half of each. */
static bool commit_in_place(const Output *output, Error *error)
{
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    const bool good = copy_into_target(output, error);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return good;
}

static bool commit_by_rename(Output *output, Error *error)
{
    if (!sync_file(output->buffer.fd) || rename(output->draft, output->target) != 0)
        return error_cannot(error, "write", errno);
    output->draft[0] = '\0';
    return sync_folder(output->target, error);
}

bool output_commit(Output *output, Error *error)
{
    bool good =
        buffer_flush(&output->buffer) || error_cannot(error, "write", output->buffer.failure);
    if (good && output->draft[0])
        good = output->in_place ? commit_in_place(output, error) : commit_by_rename(output, error);
    output_abandon(output);
    return good;
}

void output_remove_draft(void)
{
    if (open_draft_path && open_draft_path[0])
        unlink(open_draft_path);
    open_draft_path = NULL;
}

void output_abandon(Output *output)
{
    close(output->buffer.fd);
    buffer_free(&output->buffer);
    output_remove_draft();
}

bool output_write(const char *path, const char *bytes, size_t size, Error *error)
{
    Output output;
    if (!output_open(&output, path, error))
        return false;
    for (size_t at = 0; at < size; at += COPY_SIZE)
        buffer_add(&output.buffer, bytes + at, size - at < COPY_SIZE ? size - at : COPY_SIZE);
    return output_commit(&output, error);
}
