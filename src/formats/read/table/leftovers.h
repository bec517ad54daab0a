/* No set of rules can read every program, so frond must at least say what it did not read. Once the
 * systems have been chosen, and only their tokens are claimed, this module looks at the rest. */
#ifndef FROND_TABLE_LEFTOVERS_H
#define FROND_TABLE_LEFTOVERS_H

#include "formats/read/table/chains.h"
#include "formats/read/table/map_group.h"
#include "formats/read/table/resemblance.h"

/* A group, and the part of the text around it in which no other system stands. */
typedef struct {
    const MapGroup *group;
    const Search *search;
    const Tests *tests;
    const Token *first, *end;
} Surroundings;

/* Adds a clause to `message` if text near the group looks like one more of its maps. */
void leftovers_report_maps(const Surroundings *around, Error *message);

/* The line of some unread text that looks like the weights of the group, or 0. */
int leftovers_find_weights(const Surroundings *around);

/* A program that chooses among more branches than the group has formulas is certain to have another
 * map. In that case this sets the group's fault, and returns false. */
bool leftovers_check_branches(MapGroup *group, const Search *search, const Tests *tests);

/* For tokens that gave no system: the text that came nearest to being a map. Its `first` is NULL if
 * nothing has at least the likeness `least`. */
Resemblance leftovers_find_nearest(const Tokens *tokens, Likeness least);

#endif
