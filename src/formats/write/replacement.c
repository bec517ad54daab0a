/* A replacement has up to two hidden files beside its target, each named .frond-PID-NUMBER: the new
 * contents, and during installation a backup of the old contents. It is installed in one of three
 * ways:
 *
 *     a lone file, or a new one    rename contents to target
 *     one of several files         rename target to backup, then contents to target
 *     in place (see the header)    copy target to backup, then contents to target
 *
 * If any step fails, the targets that were already changed are restored from their backups. */
#include "formats/write/replacement.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "formats/file.h"
#include "formats/write/rights.h"

enum { MOST_LINKS = 40 };        /* a longer chain of symbolic links is taken to be a loop */
enum { MOST_NAMES_TRIED = 100 }; /* for a hidden file, as an earlier process may have left some */
enum { COPY_SIZE = 1 << 16 };    /* the bytes copied at a time */
enum { NO_FILE = -1 };

/* A film may have 100,000 replacements, so hidden files are kept as numbers and not as paths. */
struct Replacement {
    Replacement *previous, *next; /* in the list all_replacements */
    int contents;  /* the number of the hidden file with the new contents, or NO_FILE */
    int backup;    /* the number of the hidden file with the old contents, or NO_FILE */
    bool replaces; /* the target existed when the replacement was made */
    bool in_place; /* the new contents are to be copied into the target, and not renamed */
    bool touched;  /* the target no longer has its old contents */
    char target[]; /* the target's path, after following symbolic links */
};

typedef struct {
    char text[PATH_SIZE + 32];
} HiddenName;

static Replacement *all_replacements;

/* The length of the path up to and including its last '/', or 0 if it has none. */
static int folder_length(const char *path)
{
    return (int)(path_base(path) - path);
}

static HiddenName hidden_name(const Replacement *replacement, int number)
{
    HiddenName name;
    snprintf(name.text, sizeof name.text, "%.*s.frond-%d-%d", folder_length(replacement->target),
             replacement->target, (int)getpid(), number);
    return name;
}

/* Creates a hidden file under an unused number. Returns its descriptor and sets `number`, or
 * returns -1 and sets errno. */
static int create_hidden(const Replacement *replacement, mode_t mode, int *number)
{
    static int next_number;
    for (int tried = 0; tried < MOST_NAMES_TRIED; tried++) {
        const int candidate = next_number++;
        const int fd = open(hidden_name(replacement, candidate).text,
                            O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, mode);
        if (fd >= 0) {
            *number = candidate;
            return fd;
        }
        if (errno != EEXIST)
            return -1;
    }
    return -1;
}

static void remove_hidden(const Replacement *replacement, int *number)
{
    if (*number != NO_FILE)
        unlink(hidden_name(replacement, *number).text);
    *number = NO_FILE;
}

/* Follows symbolic links from `path` to the file at their end. Unlike realpath, this also finds a
 * file that does not exist yet. Sets errno on failure. */
static bool follow_links(const char *path, char target[PATH_SIZE])
{
    char link[PATH_SIZE];
    size_t kept = 0; /* the bytes of `target` that name the folder from which `path` starts */
    for (int links = 0; links < MOST_LINKS; links++) {
        if (kept + strlen(path) >= PATH_SIZE) {
            errno = ENAMETOOLONG;
            return false;
        }
        memcpy(target + kept, path, strlen(path) + 1);
        const ssize_t length = readlink(target, link, sizeof link - 1);
        if (length < 0) /* not a link */
            return true;
        link[length] = '\0';
        path = link;
        kept = link[0] == '/' ? 0 : (size_t)folder_length(target);
    }
    errno = ELOOP;
    return false;
}

/* Creates the hidden file for the new contents, with the old file's rights, and decides how it will
 * be installed. Returns its descriptor, or -1 with errno set. */
static int create_contents(Replacement *replacement)
{
    struct stat old;
    replacement->replaces = stat(replacement->target, &old) == 0;
    if (!replacement->replaces)
        return create_hidden(replacement, 0666, &replacement->contents);
    if (access(replacement->target, W_OK) != 0)
        return -1;
    const int fd = create_hidden(replacement, 0600, &replacement->contents);
    if (fd >= 0)
        replacement->in_place = old.st_nlink > 1 || !rights_copy(replacement->target, &old, fd);
    return fd;
}

/* "No such file" would puzzle someone who is creating the file, so a missing folder is named. */
static void explain_failure(const char *target, int cause, Error *error)
{
    const int length = folder_length(target);
    if (cause == ENOENT && length > 1)
        error_set(error, "cannot write: there is no folder %.*s", length - 1, target);
    else
        error_cannot(error, "write", cause);
}

Replacement *replacement_new(const char *path, int *fd, Error *error)
{
    char target[PATH_SIZE];
    if (!follow_links(path, target)) {
        error_cannot(error, "write", errno);
        return NULL;
    }
    Replacement *replacement = malloc(sizeof *replacement + strlen(target) + 1);
    if (!replacement) {
        error_no_memory(error);
        return NULL;
    }
    *replacement = (Replacement){.next = all_replacements, .contents = NO_FILE, .backup = NO_FILE};
    memcpy(replacement->target, target, strlen(target) + 1);
    if (all_replacements)
        all_replacements->previous = replacement;
    all_replacements = replacement;

    *fd = create_contents(replacement);
    if (*fd >= 0)
        return replacement;
    explain_failure(target, errno, error);
    replacement_free(replacement);
    return NULL;
}

/* Some file systems have no way to sync, which does not count as a failure. */
static bool sync_file(int fd)
{
    return fsync(fd) == 0 || errno == EINVAL || errno == ENOTSUP;
}

bool replacement_sync(int fd, Error *error)
{
    return sync_file(fd) || error_cannot(error, "write", errno);
}

/* A rename lasts through a power cut only once its folder is synced. A folder that frond may not
 * read cannot be synced, which does not count as a failure. */
static bool sync_folder(const char *target, Error *error)
{
    char folder[PATH_SIZE + 1];
    snprintf(folder, sizeof folder, "%.*s.", folder_length(target), target);
    const int fd = open(folder, O_RDONLY | O_CLOEXEC);
    const bool good = fd < 0 ? errno == EACCES : sync_file(fd);
    if (!good)
        error_set(error, "written, but it may be lost if the machine crashes: %s", strerror(errno));
    if (fd >= 0)
        close(fd);
    return good;
}

static bool copy_open_file(int from, int to)
{
    char bytes[COPY_SIZE];
    off_t done = 0;
    for (;;) {
        const ssize_t got = pread(from, bytes, sizeof bytes, done);
        if (got < 0)
            return false;
        if (got == 0)
            return ftruncate(to, done) == 0 && sync_file(to);
        const ssize_t written = write(to, bytes, (size_t)got);
        if (written < 0)
            return false;
        done += written; /* after a short write, the rest is read again */
    }
}

/* Makes one existing file the same as another, and syncs it. Sets errno on failure. It allocates
 * nothing, so that it can still restore a file when memory has run out. */
static bool copy_file(const char *from_path, const char *to_path)
{
    const int from = open(from_path, O_RDONLY | O_CLOEXEC);
    const int to = from < 0 ? -1 : open(to_path, O_WRONLY | O_CLOEXEC);
    const bool good = to >= 0 && copy_open_file(from, to);
    const int cause = errno;
    if (from >= 0)
        close(from);
    if (to >= 0)
        close(to);
    errno = cause;
    return good;
}

/* Keeps the target's old contents in a hidden file. Sets errno on failure. */
static bool back_up(Replacement *replacement)
{
    const int fd = create_hidden(replacement, 0600, &replacement->backup);
    if (fd < 0)
        return false;
    close(fd);
    const HiddenName backup = hidden_name(replacement, replacement->backup);
    if (replacement->in_place)
        return copy_file(replacement->target, backup.text);
    replacement->touched = rename(replacement->target, backup.text) == 0;
    return replacement->touched;
}

/* Gives the target its new contents. `alone` says that no other replacement is being installed. A
 * lone rename either happens or does not, so it needs no backup. Sets errno on failure. */
static bool install(Replacement *replacement, bool alone)
{
    const bool needs_backup = replacement->in_place || (replacement->replaces && !alone);
    if (needs_backup && !back_up(replacement))
        return false;
    const HiddenName contents = hidden_name(replacement, replacement->contents);
    if (replacement->in_place) {
        replacement->touched = true;
        return copy_file(contents.text, replacement->target);
    }
    if (rename(contents.text, replacement->target) != 0)
        return false;
    replacement->touched = true;
    replacement->contents = NO_FILE;
    return true;
}

/* Undoes whatever install did. Returns whether the target is as it was. */
static bool restore(const Replacement *replacement)
{
    if (!replacement->touched)
        return true;
    if (!replacement->replaces)
        return unlink(replacement->target) == 0;
    const HiddenName backup = hidden_name(replacement, replacement->backup);
    if (replacement->in_place)
        return copy_file(backup.text, replacement->target);
    return rename(backup.text, replacement->target) == 0;
}

/* Restores the first `count` targets after a failure with the errno `cause`. */
static void roll_back(Replacement *const *replacements, int count, int cause, Error *error)
{
    error_cannot(error, "write", cause);
    for (int i = count - 1; i >= 0; i--) {
        Replacement *replacement = replacements[i];
        if (restore(replacement) || !replacement->replaces)
            continue;
        const HiddenName backup = hidden_name(replacement, replacement->backup);
        error_set(error, "cannot write: %s; the old contents of %.100s are beside it, in %s",
                  strerror(cause), path_base(replacement->target), path_base(backup.text));
        replacement->backup = NO_FILE; /* so that the file is left for the user */
    }
}

static bool share_folder(const Replacement *a, const Replacement *b)
{
    const int length = folder_length(a->target);
    return length == folder_length(b->target) && strncmp(a->target, b->target, (size_t)length) == 0;
}

/* Syncs the folder of each renamed file, but only once for a run of files in the same folder. */
static bool sync_folders(Replacement *const *replacements, int count, Error *error)
{
    const Replacement *synced = NULL;
    for (int i = 0; i < count; i++) {
        const bool is_synced = synced && share_folder(synced, replacements[i]);
        if (replacements[i]->in_place || is_synced)
            continue;
        if (!sync_folder(replacements[i]->target, error))
            return false;
        synced = replacements[i];
    }
    return true;
}

bool replacements_install(Replacement *const *replacements, int count, Error *error)
{
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    int installed = 0;
    while (installed < count && install(replacements[installed], count == 1))
        installed++;
    bool good = false;
    if (installed == count)
        good = sync_folders(replacements, count, error);
    else /* the replacement that failed may be partly installed, so it is restored too */
        roll_back(replacements, installed + 1, errno, error);
    for (int i = 0; i < count; i++) {
        remove_hidden(replacements[i], &replacements[i]->backup);
        remove_hidden(replacements[i], &replacements[i]->contents);
    }
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return good;
}

void replacement_free(Replacement *replacement)
{
    if (!replacement)
        return;
    remove_hidden(replacement, &replacement->contents);
    if (replacement->previous)
        replacement->previous->next = replacement->next;
    else
        all_replacements = replacement->next;
    if (replacement->next)
        replacement->next->previous = replacement->previous;
    free(replacement);
}

void replacements_remove_all(void)
{
    for (Replacement *replacement = all_replacements; replacement; replacement = replacement->next)
        remove_hidden(replacement, &replacement->contents);
}
