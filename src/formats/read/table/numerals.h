/* A comma between digits may be a decimal mark, may group thousands, or may separate two numbers.
 * This module decides which, by the look of the line. */
#ifndef FROND_TABLE_NUMERALS_H
#define FROND_TABLE_NUMERALS_H

#include <stdbool.h>
#include <stddef.h>

/* Whether the line that starts at `line` writes its numbers with decimal commas, as `0,5; -0,25`
 * does and `0,5,0,25` does not. */
bool numerals_have_decimal_commas(const char *line);

/* The length of a number at `at` that groups its thousands with `group_mark` and has decimals after
 * the other mark, as 1.300,5 and 1,300.5 do; or 0. */
size_t numerals_grouped_length(const char *at, char group_mark);

#endif
