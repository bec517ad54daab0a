/* A MapGroup is a run of matches that belong together, on its way to becoming a system. It gathers
 * the remarks that tell the user what was inferred, or else the fault that stops it being read. */
#ifndef FROND_TABLE_MAP_GROUP_H
#define FROND_TABLE_MAP_GROUP_H

#include "formats/document.h"
#include "formats/read/table/matches.h"

enum { NEARLY_A_MAP = SLOT_P - 1 }; /* a row of this many numbers may be a map with one left out */

typedef struct {
    MapMatch *matches; /* in the Search; arranging puts their numbers in the order a to f, p */
    int count;
    int width;      /* 0 until arranged; then 6 without weights, 7 with, and 13 for maps in space */
    bool has_total; /* the match after the last map is a spreadsheet's row of totals */
    const Token *weights_source; /* the list or test that gave the weights, or NULL */
    bool has_even_cases; /* the weights are equal only because each map has one case of a switch */
    ColumnDoubt doubt;
    Error fault;   /* why the group cannot be read; the text is empty if it can */
    Error advice;  /* how to get another order of the columns, if there is a doubt */
    Error remarks; /* the other inferences that were made */
} MapGroup;

/* Adds a clause to a message, after a semicolon if the message has one already. */
void map_group_say(Error *message, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* The first token of the group's first map, and the end of its last map. */
const Token *map_group_first(const MapGroup *group);
const Token *map_group_end(const MapGroup *group);

/* Copies one column of the group's numbers to `out`, which has room for MAX_MAPS. */
void map_group_column(const MapGroup *group, int column, double *out);

#endif
