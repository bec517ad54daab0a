/* A path is a variable as it is written, with its members and indices: x, p.x, x[i - 1], p(2) or
 * x_{n+1}. */
#ifndef FROND_TABLE_PATH_H
#define FROND_TABLE_PATH_H

#include "formats/read/table/axis.h"

/* Variables that have the same stem may still differ by what follows the stem. */
typedef enum {
    ENDING_NONE,
    ENDING_LAST_ELEMENT, /* xs[-1], which xs.append(...) sets */
    ENDING_NEXT,         /* xn+1, where the subscript was copied from a page */
    ENDING_KEY           /* the x of {x: ...} */
} PathEnding;

typedef struct {
    const Token *first, *end;
    const Token *last_name;
    const Token *stem_end;
    PathEnding ending;
    Axis axis;       /* that the names suggest */
    bool false_axis; /* the name that suggests the axis is known not to be a coordinate */
    int index;       /* the last index that is a plain number, or -1 */
} Path;

/* Returns false if no name is at `at`. */
bool path_read(const Token *at, Path *path);

/* Whether two paths are the same variable. A path of {0} is the same as no path that was read. */
bool path_same(const Path *a, const Path *b);

#endif
