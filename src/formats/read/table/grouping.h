/* Which finds make up one system. */
#ifndef FROND_TABLE_GROUPING_H
#define FROND_TABLE_GROUPING_H

#include "formats/read/table/map_group.h"

/* The finding that starts with that find. */
MapGroup grouping_take(const Search *search, size_t first);

/* The name of the array or the heading that it stands under, or NULL. */
const Token *grouping_name(const MapGroup *group);

#endif
