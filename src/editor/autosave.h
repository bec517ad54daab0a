/* Autosave writes unsaved work to a recovery file shortly after each change, so that the work
 * survives a hang-up. It removes the file once the user has saved. Times are in seconds, on the
 * caller's clock. */
#ifndef FROND_AUTOSAVE_H
#define FROND_AUTOSAVE_H

#include <stdbool.h>

#include "editor/editor.h"
#include "formats/write/recovery.h"

/* Start from {.recovery = ..., .due = INFINITY}. */
typedef struct {
    Recovery *recovery; /* owned by the caller */
    double due;         /* the time of the next write, or infinity when the file is up to date */
    bool failing;       /* the last write failed, and the user has been warned */
    uint64_t digest;    /* of the document at the last attempt to write it */
} Autosave;

/* Schedules a write if the document has changed, and makes the write once it is due. Call this
 * after every change, and at the time `due`. Returns true if it left a warning in the editor's
 * message, which happens only for the first of a run of failures. */
bool autosave_update(Autosave *autosave, Editor *editor, double now);

/* Writes the recovery file at once, or removes it if the work is saved. Call this before frond
 * exits or is suspended. */
bool autosave_finish(Autosave *autosave, Editor *editor, Error *error);

#endif
