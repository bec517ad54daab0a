/* Copies a file's rights, which are its owner, group, mode and access control list, to the new file
 * that is to replace it. */
#ifndef FROND_WRITE_RIGHTS_H
#define FROND_WRITE_RIGHTS_H

#include <stdbool.h>
#include <sys/stat.h>

/* Gives the open file `to` exactly the rights of the file at `path`, whose status is `old`, and on
 * Linux its other extended attributes too. Returns false if any of that is not possible, and `to`
 * may then have only some of them. */
bool rights_copy(const char *path, const struct stat *old, int to);

#endif
