/* A text may hold several systems, and other things that look like maps. This module decides which
 * matches belong together as one system. */
#ifndef FROND_TABLE_GROUPING_H
#define FROND_TABLE_GROUPING_H

#include "formats/read/table/map_group.h"

/* Removes the matches that only scale the point for the screen, such as `plot(x / 5, y / 10)`.
 * Their tokens are then left over. Call this before taking any group. */
void grouping_drop_screen_scalings(Search *search);

/* The group that starts with the search's match at the index `first`. */
MapGroup grouping_take(const Search *search, size_t first);

/* The opening bracket of the array or block that holds the group's maps, or NULL. */
const Token *grouping_bracket(const MapGroup *group);

/* The name of the group's array, or the heading that its table stands under; or NULL. */
const Token *grouping_name(const MapGroup *group);

#endif
