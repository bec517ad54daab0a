/* This module runs the recognisers over a text, groups their matches, and decides which groups are
 * worth offering as systems. Those groups are the candidates. */
#ifndef FROND_TABLE_CANDIDATES_H
#define FROND_TABLE_CANDIDATES_H

#include "formats/read/table/chains.h"
#include "formats/read/table/map_group.h"

enum { MOST_SYSTEMS = 256 }; /* in one text; this bounds the time spent on searching for weights */

/* From the best to the worst. */
typedef enum {
    RANK_WEIGHED, /* plausible maps, with weights */
    RANK_BARE,    /* plausible maps, without weights */
    RANK_FAULTY,  /* it looks like a system, but has a slip in it */
    RANK_ODD,     /* a lone map, or numbers that do not shrink; offered only for want of better */
    RANK_NONE
} Rank;

typedef struct {
    MapGroup group;
    Rank rank;
    bool repeats; /* a better candidate has the same maps, so this one is not offered */
} Candidate;

/* Start from {0}, and set `given` if the user stated an order. This is too large for the stack. */
typedef struct {
    Order given;
    Search search;
    Tests tests;
    Candidate items[MOST_SYSTEMS]; /* the best first */
    int count;
} Candidates;

/* Searches `tokens`, which are the code or the comments of `lexed`, in place of any earlier search.
 * Afterwards, the matches of groups that cannot be read are unclaimed again. Returns false when out
 * of memory. */
bool candidates_find(Candidates *candidates, const Lexed *lexed, const Tokens *tokens);

void candidates_free(Candidates *candidates);

/* Whether the text has few words and numbers besides the maps, as a pasted table has. */
bool candidates_fill_text(const Search *search, const MapGroup *group);

#endif
