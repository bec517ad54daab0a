/* What sets one kind of fractal apart from another, short of drawing it: its table, its place in a
 * file, and how it varies. render/renderer.h has the rest. */
#ifndef FROND_KIND_RULES_H
#define FROND_KIND_RULES_H

#include "base/buffer.h"
#include "base/rng.h"
#include "system/system.h"

typedef struct {
    const char *name; /* NULL for the coefficient's usual one */
    const char *hint;
    int slot;   /* in a map's row, or in its shape */
    bool whole; /* it holds a count */
} Column;

/* One way to show the numbers. */
typedef struct {
    int count;
    int narrowest, widest; /* of a column, in characters */
    Column columns[MAX_ROW];
    const char *formula[4]; /* its lines, then NULL. A word in braces is a column's name */
} TableForm;

typedef struct {
    const char *name; /* in saved files */
    const char *noun; /* for messages, as in "a Julia set" */
    int axes;         /* the most that its maps act on; 0 for a kind without maps */
    bool grows;       /* it can be shown point by point, and in stages */
    bool has_limit;   /* it is drawn with a limit of iterations, kept in Heading.julia.limit */
    const TableForm *forms[2][2]; /* in 2D and 3D: as coefficients, and as shapes or NULL */

    /* A row of the table. A kind without maps packs its numbers into one. That is saved
     * with a weight of 1, so a number in the weight's place needs a setting in formats/state.c. */
    Map (*get_row)(const System *system, int row);
    void (*set_row)(System *system, int row, const Map *map);
    bool (*accepts)(int dims, int slot, double value, Error *error);

    /* Makes the rows that were read from a file its own. False if they do not suit it. */
    bool (*adopt)(System *system);

    /* Changes the numbers a little. `size` is that of the picture, and `strength` is 1 for a
     * little. */
    void (*vary)(System *system, int axes, double size, double strength, Rng *rng);

    /* For --info, in place of the table of maps; or NULL. */
    void (*describe)(const System *system, Buffer *out);
} KindRules;

extern const KindRules IFS_RULES, BARS_RULES, JULIA_RULES;

#endif
