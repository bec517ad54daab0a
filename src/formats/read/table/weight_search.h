/* Programs and pages often keep the weights apart from the maps: in a list, in the tests that pick
 * a map, or in words beside each map. This module finds such weights. */
#ifndef FROND_TABLE_WEIGHT_SEARCH_H
#define FROND_TABLE_WEIGHT_SEARCH_H

#include "formats/read/table/chains.h"
#include "formats/read/table/map_group.h"

/* Gives an arranged group the weights that the text has for it, if its rows have none. Also turns
 * running sums into plain weights. */
void weight_search_attach(MapGroup *group, const Search *search, const Tests *tests);

/* Whether the text calls a list a weight, as in `p = 0.85`, `85%` and `with probability 0.85`. */
bool weight_search_is_called_weight(const List *list);

#endif
