/* Books and programs list the numbers of a map in different orders, and may add a row number or a
 * weight at either end. This module decides which column of a group's rows is which. */
#ifndef FROND_TABLE_COLUMN_CHOICE_H
#define FROND_TABLE_COLUMN_CHOICE_H

#include "formats/read/table/map_group.h"

/* Chooses the order of the group's columns, and adds to the group any remark or doubt. `given` is
 * the order from --columns, or has a count of 0. Returns false after setting the group's fault. */
bool column_choice_make(MapGroup *group, const Search *search, const Order *given, Order *order);

/* Whether the first column counts the rows, from 0 or from 1. */
bool column_choice_has_row_numbers(const MapGroup *group);

/* How unlike a fractal's maps the rows are, if read in that order. Each map scores from 0 to 1 by
 * how much it flattens the plane, and 2 more if it does not shrink. The scores are added up. */
double column_choice_oddness(const MapGroup *group, const Order *order);

#endif
