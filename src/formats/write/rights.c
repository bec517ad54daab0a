#include "formats/write/rights.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "base/util.h"

enum { PERMISSION_BITS = 07777 }; /* all of a mode except the file's type */

#ifdef __linux__
#include <sys/xattr.h>

enum { LARGEST_ATTRIBUTE = 65536 }; /* the kernel's limit on a value, and on all the names */

/* Linux keeps the access control list as an extended attribute, so this copies every attribute. The
 * new file may have inherited a list from its folder, and that list is removed first. */
static bool copy_acl(const char *path, int to)
{
    char names[LARGEST_ATTRIBUTE], value[LARGEST_ATTRIBUTE];
    const ssize_t length = listxattr(path, names, sizeof names);
    if (length < 0)
        return errno == ENOTSUP;
    if (fremovexattr(to, "system.posix_acl_access") != 0) {
        const bool had_no_list = errno == ENODATA || errno == ENOTSUP;
        if (!had_no_list)
            return false;
    }
    for (const char *name = names; name < names + length; name += strlen(name) + 1) {
        const ssize_t size = getxattr(path, name, value, sizeof value);
        if (size < 0 || fsetxattr(to, name, value, (size_t)size, 0) != 0)
            return false;
    }
    return true;
}
#else
/* Other systems each have their own calls for access control lists. Failing here is safe: the old
 * file is then kept, with its list, and only its contents are replaced. */
static bool copy_acl(UNUSED const char *path, UNUSED int to)
{
    return false;
}
#endif

bool rights_copy(const char *path, const struct stat *old, int to)
{
    struct stat now;
    if (fstat(to, &now) != 0)
        return false;
    const bool same_owners = now.st_uid == old->st_uid && now.st_gid == old->st_gid;
    if (!same_owners && fchown(to, old->st_uid, old->st_gid) != 0)
        return false;
    if (!copy_acl(path, to))
        return false;
    return now.st_mode == old->st_mode || fchmod(to, old->st_mode & PERMISSION_BITS) == 0;
}
