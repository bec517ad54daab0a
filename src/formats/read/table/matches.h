/* What the recognisers are given, and the maps that they find. Each looks for one form, among the
 * tokens that are not yet claimed. */
#ifndef FROND_TABLE_MATCHES_H
#define FROND_TABLE_MATCHES_H

#include "formats/read/table/lists.h"
#include "formats/read/table/names.h"
#include "system/system.h"

typedef enum { BY_NAMES, AS_MATRICES, IN_BRACKETS, AS_FORMULAS, IN_LINES } MatchForm;

/* One map, as it was written. */
typedef struct {
    MatchForm form;
    const Token *first, *end;
    double numbers[MOST_COLUMNS];
    int count;
    Order order;       /* that its names or its shape give; its count is 0 if nothing does */
    bool starts;       /* a system, whatever the brackets say */
    bool skewed;       /* one coordinate is computed from the other's new value */
    uint64_t kin;      /* maps of one system have the same */
    const Token *name; /* of its system, or NULL */
    const char *label;
    int label_length;
    char flaw[120];      /* why it cannot be read, or empty */
    const Token *blamed; /* for that */
    int flawed_column;   /* or -1 */
} MapMatch;

typedef struct {
    const Tokens *tokens, *remarks;
    Lists lists;
    Legend legend;
    bool columns_given; /* so a header need not be understood */
    MapMatch *matches;
    size_t count, capacity;
    Error near_miss; /* the first thing that looked like a map, and why it was not one */
    bool no_memory;
} Search;

/* The order a b c d e f, and p if the count is 7. */
Order matches_usual_order(int count);

/* Whether a sum of weights is 1 or 100, but for rounding. */
bool matches_is_whole(double sum);

/* A find of these values, whose flaw is any that is no number. */
MapMatch matches_of_values(MatchForm form, const Value *values, int count);
void matches_blame(MapMatch *match, const Token *first, const Token *end, int column);

void matches_claim(Search *search, const Token *first, const Token *end);

/* Also claims its tokens, unless it is too short to be a map. */
void matches_add(Search *search, const MapMatch *match);

/* The type or function that a list is made by, looking outward through the brackets that only wrap
 * it; or NULL. */
const Token *matches_maker(const List *list);

#define BRANCH_WORDS                                                                               \
    "if elif elseif elsif else case when default otherwise _ cond then ? < <= > >= == ==="

/* The nearest of those shortly before a token, but not before `stop`, which may be NULL; or NULL.
 */
const Token *matches_branch(const Token *token, const Token *stop);

void find_records(Search *search);
void find_matrices(Search *search);
void find_rows(Search *search);
void find_formulas(Search *search);
void find_lines(Search *search);

#endif
