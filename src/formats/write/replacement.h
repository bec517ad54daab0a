/* A draft is a hidden file beside a target file. It receives the new contents first, and takes the
 * target's place only when it is complete, so a failure leaves the old contents whole.
 *
 * Usually the draft is renamed over the target. That would break the target's hard links, or lose
 * an owner or ACL that we may not give to a new file. In those cases the draft is copied into the
 * target instead, with a backup from which to restore it.
 *
 * Only the main thread may use drafts. */
#ifndef FROND_WRITE_REPLACEMENT_H
#define FROND_WRITE_REPLACEMENT_H

#include <stdbool.h>

#include "base/error.h"

typedef struct Replacement Replacement;

/* Creates an empty draft for `path`, after following any symbolic links. The caller writes to `fd`,
 * syncs it with replacement_sync and closes it. NULL on failure. */
Replacement *replacement_new(const char *path, int *fd, Error *error);
bool replacement_sync(int fd, Error *error);

/* Puts every draft in its target's place, or none: after a failure the old files are put back. No
 * signal is delivered meanwhile. */
bool replacements_install(Replacement *const *replacements, int count, Error *error);

/* Also removes the hidden file, if it was not installed. `draft` may be NULL. */
void replacement_free(Replacement *replacement);

/* For a process that must end at once: removes the hidden files of all drafts. */
void replacements_remove_all(void);

#endif
