/* Each kind of fractal has a KindRules, which holds everything special to that kind except how it
 * is drawn: the layout of its table, how it is kept in a file, and how it mutates. Drawing is
 * described by render/renderer.h. */
#ifndef FROND_KIND_RULES_H
#define FROND_KIND_RULES_H

#include "base/buffer.h"
#include "base/rng.h"
#include "system/system.h"

/* One column of the table that the user edits. */
typedef struct {
    const char *name; /* the column's title, or NULL for the one from system_column_name */
    const char *hint; /* tells the user what the number does */

    /* Which number of a map the column shows, counted as for map_get. In a form that shows shapes,
     * the numbers of the Shape take the place of the matrix. */
    int slot;
    bool whole; /* the column holds whole numbers only */
} Column;

/* One layout of the table. */
typedef struct {
    int count;             /* the number of columns */
    int narrowest, widest; /* the limits on a column's width, in characters */
    Column columns[MAX_ROW];

    /* Lines of text that show how the numbers are used, followed by NULL. A word in braces is the
     * name of a column, as in "x' = {a} x + {e}". */
    const char *formula[4];
} TableForm;

typedef struct {
    const char *name; /* identifies the kind in saved files */
    const char *noun; /* describes the kind in messages, as in "a Julia set" */
    int axes;         /* the most axes that its maps can act on; 0 for a kind without maps */
    bool grows;       /* it can be shown growing point by point, and in stages */
    bool has_limit;   /* it is drawn with a limit of iterations, kept in Heading.julia.limit */

    /* The layouts of the table. The first index is 0 for 2D and 1 for 3D. The second is 0 for
     * coefficients and 1 for shapes. A layout that the kind lacks is NULL. */
    const TableForm *forms[2][2];

    /* These read and write a row of the table. A kind without maps packs its numbers into a single
     * Map. That Map is saved with a weight of 1, so a number that is packed into the weight also
     * needs a setting in formats/state.c. */
    Map (*get_row)(const System *system, int row);
    void (*set_row)(System *system, int row, const Map *map);

    /* Returns whether `value` is allowed in that slot of a row. If not, `error` says why. */
    bool (*accepts)(int dims, int slot, double value, Error *error);

    /* Converts the rows that were read from a file into `system->maps` to the kind's own numbers.
     * Returns false if the rows do not suit the kind. */
    bool (*adopt)(System *system);

    /* Changes the numbers at random, to make a mutant. `axes` comes from kind_axes, `size` is the
     * size of the fractal in world units, and a `strength` of 1 makes a small change. */
    void (*vary)(System *system, int axes, double size, double strength, Rng *rng);

    /* Prints the numbers for --info. If this is NULL, the table of maps is printed instead. */
    void (*describe)(const System *system, Buffer *out);
} KindRules;

extern const KindRules IFS_RULES, BARS_RULES, JULIA_RULES;

#endif
