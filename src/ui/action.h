/* Something that a key can do. */
#ifndef FROND_ACTION_H
#define FROND_ACTION_H

#include "ui/ui.h"

enum { MAX_BINDINGS = 8 };

/* Where an action applies. */
enum {
    IN_TABLE = 1,
    IN_PICTURE = 2,
    IN_SHOW = 4,
    ANYWHERE = IN_TABLE | IN_PICTURE,
    IN_ANY_MODE = 8,
    IN_ARRANGING = 16,
    EVEN_ARRANGING = ANYWHERE | IN_ARRANGING
};

/* When a hint is worth its place. */
typedef enum {
    HINT_ALWAYS,
    HINT_IN_SPACE,
    HINT_WHEN_MOVED,
    HINT_FOR_MAPS,
    HINT_WHEN_ARRANGING
} HintCondition;

typedef struct {
    int key;
    int argument; /* for the action's function; a digit passes itself */
} Binding;

typedef struct {
    const char *heading; /* of the group that it starts, or NULL */
    const char *help;
    const char *hint; /* "keys word" for the bar, or NULL */
    int where;
    Binding bindings[MAX_BINDINGS + 1]; /* ended by key 0 */

    /* One of these is set. Those ending in "by" are given the binding's argument. */
    void (*run)(Ui *ui), (*run_by)(Ui *ui, int argument);
    void (*edit)(Editor *editor), (*edit_by)(Editor *editor, int argument);
    void (*aim)(Camera *camera);

    int rank; /* of its hint: those with the lowest get the bar's room first */
    HintCondition occasion;
} Action;

#endif
