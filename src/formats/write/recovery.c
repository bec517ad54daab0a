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

static Path with_ending(const char *stem, const char *ending)
{
    Path path;
    snprintf(path.text, sizeof path.text, "%s.%s", stem, ending);
    return path;
}

/* The lock's descriptor, or -1 if another frond holds it. A file system without locks cannot say.
 */
static int take_lock(const char *stem)
{
    const int fd = open(with_ending(stem, "lock").text, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
    if (fd < 0 || flock(fd, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK)
        return fd;
    close(fd);
    return -1;
}

static bool begin(Recovery *recovery, Error *error)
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
    if (!recovery->stem[0] && !begin(recovery, error))
        return false;
    char *text = ifs_text(document, EXTRAS_SOURCE);
    const bool good =
        text ? output_write(with_ending(recovery->stem, "ifs").text, text, strlen(text), error)
             : error_no_memory(error);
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
        unlink(with_ending(recovery->stem, "ifs").text);
        unlink(with_ending(recovery->stem, "lock").text);
    }
    recovery_release(recovery);
}

static bool read_kept(const char *stem, Document *document, Error *error)
{
    Text text;
    Entry entry;
    if (!file_read(with_ending(stem, "ifs").text, &text, error))
        return false;
    document_init(document);
    const bool good = ifs_next(&(Scan){text.bytes, 1}, &entry) ? ifs_read(&entry, document, error)
                                                               : error_set(error, "it is empty");
    text_free(&text);
    return good;
}

/* Counts the files left behind, and holds the newest. */
static int survey(Recovery *newest)
{
    char folder[FOLDER_SIZE];
    DIR *listing = state_folder_find(folder) ? opendir(folder) : NULL;
    double latest = -1;
    int count = 0;
    for (const struct dirent *item; listing && (item = readdir(listing));) {
        const int length = (int)strlen(item->d_name) - 4;
        if (strncmp(item->d_name, "unsaved-", 8) != 0 || strcmp(item->d_name + length, ".ifs") != 0)
            continue;
        Recovery found;
        struct stat status;
        snprintf(found.stem, sizeof found.stem, "%s/%.*s", folder, length, item->d_name);
        if (stat(with_ending(found.stem, "ifs").text, &status) != 0 ||
            (found.lock = take_lock(found.stem)) < 0)
            continue;
        count++;
        const double changed =
            (double)status.st_mtim.tv_sec + (double)status.st_mtim.tv_nsec * 1e-9;
        recovery_release(changed > latest ? newest : &found);
        if (changed > latest) {
            latest = changed;
            *newest = found;
        }
    }
    if (listing)
        closedir(listing);
    return count;
}

int recovery_waiting(void)
{
    Recovery newest = {0};
    const int count = survey(&newest);
    recovery_release(&newest);
    return count;
}

bool recovery_resume(Recovery *recovery, Document *document, Error *error)
{
    if (survey(recovery) == 0)
        return error_set(error, "there is no unsaved work to resume");
    Error cause;
    if (read_kept(recovery->stem, document, &cause))
        return true;
    if (cause.no_memory)
        *error = cause;
    else
        error_set(error, "%.200s.ifs is damaged (%.100s); mend or remove it", recovery->stem,
                  cause.text);
    recovery_release(recovery);
    return false;
}
