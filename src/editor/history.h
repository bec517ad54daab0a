/* Undo and redo, without limit. A step holds only the rows that it changed. */
#ifndef FROND_HISTORY_H
#define FROND_HISTORY_H

#include <stdbool.h>
#include <stddef.h>

#include "system/system.h"

/* Where the user was; a step brings it back along with the numbers. */
typedef struct {
    size_t origin;
    int row, column;
} Mark;

/* The other side of a change: applying a step swaps it with the present. */
typedef struct {
    Heading head;
    int at;      /* the first row that differs */
    int present; /* how many rows from there it replaces */
    int held;
    Map *maps;
    Mark mark;
} Step;

/* Start from {0}. */
typedef struct {
    Step *steps;
    size_t done, count, capacity;
} History;

/* Notes a change and forgets what could be redone. False when out of memory. */
bool history_record(History *history, const System *before, const System *after, Mark mark);

/* Undoes (-1) or redoes (1). False if there is no such step. */
bool history_move(History *history, int direction, System *system, Mark *mark);
void history_free(History *history);

#endif
