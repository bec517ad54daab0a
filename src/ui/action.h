/* An action is something that a key can do, such as "zoom in". This header defines the type of one
 * row of the table in action_table.c. */
#ifndef FROND_ACTION_H
#define FROND_ACTION_H

#include "ui/ui.h"

enum { MAX_BINDINGS = 8 };

/* The places in which an action can apply, as bits of a mask. */
enum {
    IN_TABLE = 1,      /* the table has the focus */
    IN_PICTURE = 2,    /* the picture has the focus */
    IN_SHOW = 4,       /* growth or a stage is on show, whichever side has the focus */
    IN_ANY_MODE = 8,   /* at any time, even in a prompt or another mode */
    IN_ARRANGING = 16, /* the maps are being arranged by hand, as outlines */
    ANYWHERE = IN_TABLE | IN_PICTURE,
    EVEN_ARRANGING = ANYWHERE | IN_ARRANGING
};

/* When a hint is useful enough to be offered. */
typedef enum {
    HINT_ALWAYS,
    HINT_IN_SPACE,   /* the system is three-dimensional */
    HINT_WHEN_MOVED, /* the user has moved the view */
    HINT_FOR_MAPS,   /* the system is made of maps, unlike a Julia set */
    HINT_WHEN_ARRANGING,
    HINT_WITH_PICTURE /* there is a picture behind the plant */
} HintCondition;

/* Essential hints, such as help and quit, get room first and are shown at the end of the bar. */
enum { RANK_ESSENTIAL = 0, RANK_COUNT = 20 };

/* A reminder of an action, for the bar at the bottom of the screen. */
typedef struct {
    const char *text; /* the keys, a space and a word, as in "u undo"; NULL for no hint */
    int rank;         /* below RANK_COUNT; hints of lower rank get the bar's room first */
    HintCondition when;
} Hint;

typedef struct {
    int key;      /* K_DIGIT stands for all of 0 to 9 */
    int argument; /* for the action's function; with K_DIGIT, the key that was typed is passed */
} Binding;

typedef struct {
    const char *heading; /* the title of the group in the help that starts here, or NULL */
    const char *help;    /* the action's line in the help */
    int where;           /* a mask of the places above */
    bool only_looks;     /* the action leaves the system alone, so a search can go on meanwhile */
    Binding bindings[MAX_BINDINGS + 1]; /* ended by key 0 */

    /* Exactly one of these functions is set. They differ only in the parameters that they need.
     * The two that end in "by" are given the binding's argument. */
    void (*run)(Ui *ui);
    void (*run_by)(Ui *ui, int argument);
    void (*edit)(Editor *editor);
    void (*edit_by)(Editor *editor, int argument);
    void (*aim)(Camera *camera);

    Hint hint;
} Action;

#endif
