/* A recogniser looks for maps that are written in one form, such as rows or formulas, and adds a
 * MapMatch to the Search for each map that it finds. A match claims its tokens, so that the
 * recognisers that run later pass them by. */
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
    const Token *gap_first, *gap_end; /* what lies between the two parts of a map; or both NULL */
    double numbers[MOST_COLUMNS];
    int count;         /* of the numbers that were written, which may be more than are kept */
    Order order;       /* as the map's names, shape or type give it; its count is 0 if none does */
    bool starts;       /* the map starts a new system, whatever the brackets around it say */
    bool skewed;       /* one coordinate is computed from the other's new value */
    uint64_t kin;      /* a digest of how the map is written, which the maps of a system share */
    const Token *name; /* of the map's system, or NULL */
    const char *label; /* points into the text, and is `label_length` bytes long */
    int label_length;
    char flaw[120];           /* why the map cannot be read, or empty */
    const Token *blamed;      /* where the flaw is */
    int flawed_column;        /* counted from 0, or -1 if the flaw is not in one column */
    const Token *unsure_type; /* a type whose order the text does not settle, or NULL */
    double written[SLOT_P];   /* once `numbers` is arranged: the coefficients in their old order */
} MapMatch;

typedef struct {
    const Tokens *tokens;  /* the tokens being searched: the code, or failing that the comments */
    const Tokens *remarks; /* the tokens of the comments */
    Lists lists;
    Legend legend;
    bool columns_given; /* the user stated the order, so a header need not be understood */
    MapMatch *matches;  /* sorted by recogniser, and then by place in the text */
    size_t count, capacity;
    Error near_miss; /* why the first text that was almost a map was not taken for one */
    bool no_memory;
} Search;

/* The order a b c d e f, followed by p if `count` is 7. */
Order matches_usual_order(int count);

/* Whether a sum of weights is 1 or 100, but for rounding. */
bool matches_is_whole(double sum);

/* Makes a match of these values. It has a flaw if one of them is not a number. */
MapMatch matches_of_values(MatchForm form, const Value *values, int count);

/* Records that the tokens from `first` to `end` stand where a number should, unless the match has a
 * flaw already. */
void matches_blame(MapMatch *match, const Token *first, const Token *end, int column);

/* Claims the tokens from `first` up to `end`, or up to the next token that is claimed already. */
void matches_claim(Search *search, const Token *first, const Token *end);

/* Gives up the claim on these tokens, if `first` is claimed. */
void matches_release(Search *search, const Token *first, const Token *end);

/* Adds a match and claims its tokens. A row that is too short to be a map stays unclaimed, because
 * it may be a list of weights. */
void matches_add(Search *search, const MapMatch *match);

/* The type or function that makes a list, such as the `matrix` of `matrix(c(1, 2))`; or NULL. */
const Token *matches_maker(const List *list);

/* The words and signs that begin a branch of a choice. */
#define BRANCH_WORDS                                                                               \
    "if elif elseif elsif else case when default otherwise _ cond then ? < <= > >= == ==="

/* The nearest of the BRANCH_WORDS shortly before `token`, or NULL. The search does not go back
 * beyond `stop`, which may be NULL, or beyond the start of a function or a loop. */
const Token *matches_branch(const Token *token, const Token *stop);

/* The recognisers. Each has a file of its own, which shows the text that it recognises. */
void find_records(Search *search);
void find_matrices(Search *search);
void find_rows(Search *search);
void find_formulas(Search *search);
void find_lines(Search *search);

#endif
