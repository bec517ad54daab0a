/* Finds that belong together, on their way to being a system. */
#ifndef FROND_TABLE_MAP_GROUP_H
#define FROND_TABLE_MAP_GROUP_H

#include "formats/read/table/matches.h"

typedef struct {
    MapMatch *matches; /* whose numbers come to be in the order a to f, then p */
    int count;
    int width;      /* 6 without weights, 7 with, and 13 in space */
    bool doubtful;  /* another order is more plausible */
    Error fault;    /* why it cannot be read; the text is empty if it can */
    char said[300]; /* each inference that was made, after a "; " */
} MapGroup;

void map_group_say(MapGroup *group, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Whether a column could be probabilities or percentages; or running sums of them. */
bool map_group_sums_to_whole(const MapGroup *group, int column);
bool map_group_rises_to_whole(const MapGroup *group, int column);

/* About 0 for maps that shrink without flattening, and up to 3 for each that does not. */
double map_group_oddness(const MapGroup *group, const Order *order);

/* Decides what the columns are, and puts them in order. `given` may have a count of 0. False after
 * a fault. */
bool map_group_arrange(MapGroup *group, const Search *search, const Order *given);

/* Turns r s theta phi into a b c d. The angles' unit is given in degrees. */
void map_group_from_polar(double n[4], double unit);

#endif
