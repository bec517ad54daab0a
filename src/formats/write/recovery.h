/* Unsaved work, kept under $XDG_STATE_HOME/frond. Each running frond has a file of its own, and
 * holds a lock beside it; a file whose lock is free was left behind. */
#ifndef FROND_WRITE_RECOVERY_H
#define FROND_WRITE_RECOVERY_H

#include <stdbool.h>

#include "formats/document.h"

/* Start from {0}. */
typedef struct {
    char stem[PATH_SIZE]; /* the two files' path without its ending; empty before the first keep */
    int lock;
} Recovery;

bool recovery_keep(Recovery *recovery, const Document *document, Error *error);

/* Both end this frond's hold on its file. The first also removes it. */
void recovery_discard(Recovery *recovery);
void recovery_release(Recovery *recovery);

/* How many files were left behind. */
int recovery_waiting(void);

/* Reads the newest of them, and takes it over. */
bool recovery_resume(Recovery *recovery, Document *document, Error *error);

#endif
