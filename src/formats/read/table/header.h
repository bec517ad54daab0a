/* The line of names over a table, which may be in a comment. */
#ifndef FROND_TABLE_HEADER_H
#define FROND_TABLE_HEADER_H

#include "formats/read/table/matches.h"

typedef struct {
    Order order; /* among the names that it knows; its count is 0 if there is no header */
    Order cells; /* among all its fields, if they are cut by `separator`; else its count is 0 */
    char separator;
    const char *fault; /* NULL, or why a line that looks like a header cannot be followed */
    const Token *first;
} Header;

/* Looks in the few lines above the row that starts at `row`. */
Header header_above(const Search *search, const Token *row);

#endif
