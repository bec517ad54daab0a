/* This module turns a group's rows, as they were written, into rows of a b c d e f and perhaps p.
 * On the way it refuses rows with slips in them, drops a row of totals, and converts scales and
 * angles. column_choice.c decides which column is which. */
#ifndef FROND_TABLE_ROW_ORDER_H
#define FROND_TABLE_ROW_ORDER_H

#include "formats/read/table/map_group.h"

/* Checks the group's rows, decides what their columns are, and puts the numbers in order. `given`
 * is the order from --columns, or has a count of 0. Returns false after setting the fault. */
bool row_order_arrange(MapGroup *group, const Search *search, const Order *given);

#endif
