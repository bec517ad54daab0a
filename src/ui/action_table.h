/* One table lists everything that a key can do. Dispatch, the help screen and the bar of hints all
 * work from this table, and tests/docs.c checks that the man page agrees with it. */
#ifndef FROND_ACTION_TABLE_H
#define FROND_ACTION_TABLE_H

#include "ui/action.h"

enum { MAX_ACTIONS = 128 }; /* a bound on the table's length, for sizing arrays */

/* The table ends with a row whose `help` is NULL. */
extern const Action ACTIONS[];

#endif
