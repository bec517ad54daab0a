/* Keeps unsaved work in a recovery file under $XDG_STATE_HOME/frond, so that a later run can resume
 * the work.
 *
 * Each running frond has a recovery file of its own, unsaved-....ifs, and holds a lock on a second
 * file, unsaved-....lock. The system frees the lock however frond ends. So a recovery file whose
 * lock is free was left behind, and is not in use. */
#ifndef FROND_WRITE_RECOVERY_H
#define FROND_WRITE_RECOVERY_H

#include <stdbool.h>

#include "formats/document.h"

/* Start from {0}. */
typedef struct {
    char stem[PATH_SIZE]; /* the two files' path without the extension; empty if there are none */
    int lock;             /* the lock file's descriptor, while `stem` is set */
} Recovery;

/* Writes the document to the recovery file. The first call chooses a name and takes the lock. */
bool recovery_keep(Recovery *recovery, const Document *document, Error *error);

/* Removes the recovery file, if there is one, and gives up the lock. */
void recovery_discard(Recovery *recovery);

/* Gives up the lock, and leaves the recovery file for a later run to find. */
void recovery_release(Recovery *recovery);

/* How many recovery files have been left behind. */
int recovery_waiting(void);

/* Reads the newest file that was left behind, and makes it this frond's recovery file. Fails if
 * there is none, or if it is damaged. After a failure no lock is held, and a damaged file stays
 * where it is. */
bool recovery_resume(Recovery *recovery, Document *document, Error *error);

#endif
