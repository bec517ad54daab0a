/* The history lets changes to a system be undone and redone, without limit. To save memory, each
 * step holds only the rows of maps that it changed. */
#ifndef FROND_HISTORY_H
#define FROND_HISTORY_H

#include <stdbool.h>
#include <stddef.h>

#include "system/system.h"

/* Where the user was at the time of a change. Undo and redo restore it along with the numbers. */
typedef struct {
    size_t origin;   /* which document, as an index into Editor.origins */
    int row, column; /* the table's cursor */
} Mark;

/* One change. A step that is done holds what the change replaced, and a step that has been undone
 * holds what the change had put there. */
typedef struct {
    Heading head;
    int first_row;     /* the first row that the change affects */
    int present_count; /* how many of the system's rows, from first_row on, give way to `maps` */
    int held_count;    /* the length of `maps` */
    Map *maps;         /* owned by the step */
    Mark mark;
} Step;

/* Start from {0}. */
typedef struct {
    Step *steps; /* oldest first */
    size_t done; /* this many steps can be undone, and the rest can be redone */
    size_t count, capacity;
} History;

/* Records the change from `before` to `after`, and forgets any steps that could have been redone.
 * Returns false when out of memory, and the steps are then as they were. */
bool history_record(History *history, const System *before, const System *after, Mark mark);

/* Like history_record, for a change after which `after` may be revised. */
bool history_record_whole(History *history, const System *before, const System *after, Mark mark);

/* Makes the latest step lead to `revised` instead. That step must be from history_record_whole. If
 * there are no steps, this does nothing. */
void history_revise(History *history, const System *revised);

/* Undoes (-1) or redoes (1) one step in `system`. `*mark` says where the user is, and is set to
 * where they should go. Returns false if there is no such step, or when out of memory. */
bool history_move(History *history, int direction, System *system, Mark *mark);
void history_free(History *history);

#endif
