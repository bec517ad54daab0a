/* This module reads a table that has one column for the new x and one for the new y:
 *
 *     | part | new x          | new y                 | chance |
 *     | leaf | 0.85x + 0.04y  | -0.04x + 0.85y + 1.6  | 85%    |
 */
#ifndef FROND_TABLE_FORMULA_CELLS_H
#define FROND_TABLE_FORMULA_CELLS_H

#include "formats/read/table/block.h"

/* Call this at the start of each line. `first_column` becomes AXIS_Y at a header that names y
 * before x, and becomes AXIS_X again at another header or where the table ends. */
void formula_cells_follow_header(const Token *line, Axis *first_column);

/* Adds the map in the two cells that start here. Returns the token after them, or NULL. */
const Token *formula_cells_read(Block *block, const Token *start, Axis first_column);

#endif
