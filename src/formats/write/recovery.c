#include "formats/write/recovery.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "formats/write/ifs.h"
#include "formats/write/output.h"
#include "formats/write/state_folder.h"

#ifdef HAVE_STRUCT_STAT_ST_MTIMESPEC /* macOS */
#define st_mtim st_mtimespec
#endif

typedef struct {
    char text[PATH_SIZE + 8];
} Path;

static Path with_extension(const char *stem, const char *extension)
{
    Path path;
    snprintf(path.text, sizeof path.text, "%s.%s", stem, extension);
    return path;
}

/* Returns the lock's descriptor, or -1 if the lock file cannot be opened or another frond holds the
 * lock. On a file system without locks, the lock counts as taken. */
static int take_lock(const char *stem)
{
    const int fd = open(with_extension(stem, "lock").text, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
    if (fd < 0)
        return -1;
    if (flock(fd, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        close(fd);
        return -1;
    }
    return fd;
}

/* Makes a name that is unique, from the time and the process's number, and takes its lock. */
static bool claim_new_name(Recovery *recovery, Error *error)
{
    char folder[FOLDER_SIZE];
    struct timespec now;
    if (!state_folder_find(folder))
        return error_set(error, NO_STATE_FOLDER);
    state_folder_make(folder);
    clock_gettime(CLOCK_REALTIME, &now);
    snprintf(recovery->stem, sizeof recovery->stem, "%s/unsaved-%lld-%09ld-%d", folder,
             (long long)now.tv_sec, now.tv_nsec, (int)getpid());
    recovery->lock = take_lock(recovery->stem);
    if (recovery->lock >= 0)
        return true;
    recovery->stem[0] = '\0';
    return error_set(error, "cannot write in %.200s: %s", folder, strerror(errno));
}

bool recovery_keep(Recovery *recovery, const Document *document, Error *error)
{
    if (!recovery->stem[0] && !claim_new_name(recovery, error))
        return false;
    char *text = ifs_text(document, EXTRAS_SOURCE);
    if (!text)
        return error_no_memory(error);
    const Path path = with_extension(recovery->stem, "ifs");
    const bool good = output_write(path.text, text, strlen(text), error);
    free(text);
    return good;
}

void recovery_release(Recovery *recovery)
{
    if (recovery->stem[0])
        close(recovery->lock);
    recovery->stem[0] = '\0';
}

void recovery_discard(Recovery *recovery)
{
    if (recovery->stem[0]) {
        unlink(with_extension(recovery->stem, "ifs").text);
        unlink(with_extension(recovery->stem, "lock").text);
    }
    recovery_release(recovery);
}

static bool read_recovery_file(const char *stem, Document *document, Error *error)
{
    Text text;
    Entry entry;
    if (!file_read(with_extension(stem, "ifs").text, &text, error))
        return false;
    document_init(document);
    Scan scan = {.at = text.bytes, .line = 1};
    bool good;
    if (ifs_next(&scan, &entry))
        good = ifs_read(&entry, document, error);
    else
        good = error_set(error, "it is empty");
    text_free(&text);
    return good;
}

/* If `name` in `folder` is a recovery file that was left behind, this locks it as `found`, sets
 * `modified` to the time of its last change in seconds, and returns true. */
static bool claim_if_left_behind(const char *folder, const char *name, Recovery *found,
                                 double *modified)
{
    if (strncmp(name, "unsaved-", strlen("unsaved-")) != 0)
        return false;
    const int stem_length = (int)(strlen(name) - strlen(".ifs"));
    if (strcmp(name + stem_length, ".ifs") != 0)
        return false;
    snprintf(found->stem, sizeof found->stem, "%s/%.*s", folder, stem_length, name);

    struct stat status;
    if (stat(with_extension(found->stem, "ifs").text, &status) != 0)
        return false;
    *modified = (double)status.st_mtim.tv_sec + (double)status.st_mtim.tv_nsec * 1e-9;
    found->lock = take_lock(found->stem);
    return found->lock >= 0;
}

/* Locks the newest recovery file that was left behind, as `newest`. Returns how many such files
 * there are. If there are none, `newest` is unchanged. */
static int claim_newest(Recovery *newest)
{
    char folder[FOLDER_SIZE];
    DIR *listing = state_folder_find(folder) ? opendir(folder) : NULL;
    if (!listing)
        return 0;
    double latest = -1;
    int count = 0;
    for (const struct dirent *item = readdir(listing); item; item = readdir(listing)) {
        Recovery found;
        double modified;
        if (!claim_if_left_behind(folder, item->d_name, &found, &modified))
            continue;
        count++;
        if (modified > latest) {
            recovery_release(newest);
            *newest = found;
            latest = modified;
        } else {
            recovery_release(&found);
        }
    }
    closedir(listing);
    return count;
}

int recovery_waiting(void)
{
    Recovery newest = {0};
    const int count = claim_newest(&newest);
    recovery_release(&newest);
    return count;
}

bool recovery_resume(Recovery *recovery, Document *document, Error *error)
{
    if (claim_newest(recovery) == 0)
        return error_set(error, "there is no unsaved work to resume");
    Error cause;
    if (read_recovery_file(recovery->stem, document, &cause))
        return true;
    if (cause.no_memory)
        *error = cause;
    else
        error_set(error, "%.200s.ifs is damaged (%.100s); correct or remove that file",
                  recovery->stem, cause.text);
    recovery_release(recovery);
    return false;
}
