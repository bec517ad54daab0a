/* A citation says where in a text a map was read from, so that the user can check the reading.
 * Citations are not saved. Each is tied to its map by the map's numbers and not by its row, so it
 * follows the map when others are added or deleted, and it lapses when the map is changed. */
#ifndef FROND_CITATIONS_H
#define FROND_CITATIONS_H

#include <stdint.h>

#include "system/system.h"

enum { CITATION_SIZE = 120, PLANE_COEFFICIENTS = 6 };

typedef struct {
    int line;                           /* where the map starts, counted from 1 */
    char text[CITATION_SIZE];           /* the map's source, as one line of printable UTF-8 */
    double written[PLANE_COEFFICIENTS]; /* a 2D map's coefficients, in the order of the text */
    uint64_t digest;                    /* of the map's numbers; citations_add sets this */
} Citation;

typedef struct {
    int count; /* 0 unless the system was read from a table, a program or a page */
    Citation items[MAX_MAPS];
} Citations;

/* Adds the citation of the system's last map. Call this after appending each map. */
void citations_add(Citations *citations, const System *system, const Citation *citation);

/* The citation of the map in that row, or NULL if the map is not as it was read. */
const Citation *citations_find(const Citations *citations, const System *system, int row);

#endif
