/* Weights that stand apart from their maps. */
#ifndef FROND_TABLE_WEIGHT_SEARCH_H
#define FROND_TABLE_WEIGHT_SEARCH_H

#include "formats/read/table/chains.h"
#include "formats/read/table/map_group.h"

/* Gives an arranged finding the weights that the text has for it, if any, and turns running sums
 * into plain weights. False after a fault. */
bool weight_search_attach(MapGroup *group, const Search *search, const Tests *tests);

#endif
