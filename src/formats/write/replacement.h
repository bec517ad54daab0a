/* Replaces files so that a failure leaves their old contents whole. A replacement is a hidden file
 * beside its target file. It receives the new contents first, and takes the target's place only
 * when it is complete.
 *
 * Usually the replacement is renamed over the target. But renaming would break the target's hard
 * links, and would lose an owner or access control list that frond may not give to a new file. In
 * those cases the replacement is copied into the target instead, after making a backup.
 *
 * Only the main thread may use replacements. */
#ifndef FROND_WRITE_REPLACEMENT_H
#define FROND_WRITE_REPLACEMENT_H

#include <stdbool.h>

#include "base/error.h"

typedef struct Replacement Replacement;

/* Creates an empty replacement for `path`, after following any symbolic links. The caller writes to
 * `*fd`, syncs it with replacement_sync and closes it. Returns NULL on failure, and there is then
 * no descriptor to close. */
Replacement *replacement_new(const char *path, int *fd, Error *error);

/* Waits until what was written to `fd` is on the disk. */
bool replacement_sync(int fd, Error *error);

/* Puts every replacement in its target's place, or none: after a failure the old files are put
 * back. No signal is delivered meanwhile. The caller must still free the replacements. */
bool replacements_install(Replacement *const *replacements, int count, Error *error);

/* Also removes the hidden file, if it was not installed. `replacement` may be NULL. */
void replacement_free(Replacement *replacement);

/* Removes the hidden files of all replacements, for a process that must end at once. */
void replacements_remove_all(void);

#endif
