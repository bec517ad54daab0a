/* This module reads an assignment, such as `x = 0.85 * x + 0.04 * y`, into a block. */
#ifndef FROND_TABLE_ASSIGNMENTS_H
#define FROND_TABLE_ASSIGNMENTS_H

#include "formats/read/table/block.h"

/* Returns the token at which to go on, or NULL if no assignment that can be read starts here. */
const Token *assignment_read(Block *block, const Token *start);

#endif
