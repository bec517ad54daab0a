/* This module finds the line of names over a table, such as `a b c d e f p`, which may be in a
 * comment. */
#ifndef FROND_TABLE_HEADER_H
#define FROND_TABLE_HEADER_H

#include "formats/read/table/matches.h"

/* In the header `part,p,a,b,c,d,e,f`, p is column 0 of `order` and column 1 of `cells`. */
typedef struct {
    Order order; /* counts only the names that frond knows; its count is 0 if there is no header */
    Order
        cells; /* counts all fields, as cut by `separator`; its count is 0 if rows cannot be cut */
    char separator;
    const char *fault;  /* NULL, or why a line that looks like a header cannot be followed */
    const Token *first; /* of the header, or of the line at fault */
} Header;

/* Looks in the few lines above the row that starts at `row`. */
Header header_above(const Search *search, const Token *row);

#endif
