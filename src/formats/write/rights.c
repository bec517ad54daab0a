#include "formats/write/rights.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "base/util.h"

#ifdef __linux__
#include <sys/xattr.h>

enum { LARGEST_ATTRIBUTE = 65536 }; /* the kernel's limit, for the list of names too */

/* The list is one of the extended attributes. A new file may have taken one from its folder. */
static bool copy_acl(const char *path, int to)
{
    char names[LARGEST_ATTRIBUTE], value[LARGEST_ATTRIBUTE];
    const ssize_t length = listxattr(path, names, sizeof names);
    if (length < 0)
        return errno == ENOTSUP;
    if (fremovexattr(to, "system.posix_acl_access") != 0 && errno != ENODATA && errno != ENOTSUP)
        return false;
    for (const char *name = names; name < names + length; name += strlen(name) + 1) {
        const ssize_t size = getxattr(path, name, value, sizeof value);
        if (size < 0 || fsetxattr(to, name, value, (size_t)size, 0) != 0)
            return false;
    }
    return true;
}
#else
/* Each system has its own calls for this. Declining is safe: the old file is then kept, with its
 * list, and only its contents are replaced. */
static bool copy_acl(UNUSED const char *path, UNUSED int to)
{
    return false;
}
#endif

bool rights_copy(const char *path, const struct stat *old, int to)
{
    struct stat now;
    if (fstat(to, &now) != 0 || ((now.st_uid != old->st_uid || now.st_gid != old->st_gid) &&
                                 fchown(to, old->st_uid, old->st_gid) != 0))
        return false;
    return copy_acl(path, to) &&
           (now.st_mode == old->st_mode || fchmod(to, old->st_mode & 07777) == 0);
}
