/* One table of everything that a key can do. It drives dispatch, the help and the bar of keys, and
 * a test holds the man page to it. */
#ifndef FROND_ACTIONS_H
#define FROND_ACTIONS_H

#include <stdbool.h>

#include "editor/editor.h"

enum { MAX_BINDINGS = 8 };

/* Where an action applies. */
enum {
    IN_TABLE = 1,
    IN_PICTURE = 2,
    IN_SHOW = 4,
    ANYWHERE = IN_TABLE | IN_PICTURE,
    IN_DIALOGS = 8
};

typedef struct {
    int key;
    int argument; /* for the action's function; a digit passes itself */
} Binding;

typedef struct {
    const char *heading; /* of the group that it starts, or NULL */
    const char *help;
    const char *hint; /* "keys word" for the bar, or NULL */
    int where;
    void (*run)(Explorer *x, int argument);
    Binding bindings[MAX_BINDINGS + 1]; /* ended by key 0 */
} Action;

/* Ended by one without a function. */
extern const Action ACTIONS[];

bool action_applies(const Action *action, const Explorer *x);

/* Runs the key's action; false when it has none here. */
bool actions_run(Explorer *x, int key);

#endif
