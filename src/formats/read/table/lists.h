/* A list is a run of constants in a text, with the name that the text gives it. Each of these is
 * one list:
 *
 *     p = [0.85, 0.07, 0.07]        A = [[0.5, 0], [0, 0.5]]        a: 1/3
 *
 * The recognisers of rows, matrices and records, and the search for weights, all work on lists. */
#ifndef FROND_TABLE_LISTS_H
#define FROND_TABLE_LISTS_H

#include "formats/read/table/names.h"
#include "formats/read/table/tokens.h"

typedef struct {
    double number;      /* NaN for something else in a number's place, such as `null` */
    const Token *token; /* where the value starts */
    bool starts_row;    /* it follows a semicolon or a line end, or begins a row of a matrix */
} Value;

typedef struct {
    const Token *first, *end; /* these take in the brackets, if the list fills them */
    const Token *open;        /* the bracket that the values are in, or NULL */
    const Token *name;        /* or NULL */
    size_t start;             /* the index of the first value in Lists.values */
    int count, rows;
    bool passed_over; /* it was claimed only to keep the later recognisers away from it */
} List;

/* Start from {0}. */
typedef struct {
    List *items;
    size_t count, capacity;
    Value *values;
    size_t value_count, value_capacity;
} Lists;

/* Appends the text's lists, in order. Returns false when out of memory. */
bool lists_find(Lists *lists, const Tokens *tokens);

/* In the table row `-2 | 0.125y | 20%`, a formula and a weight may at first look like one short
 * list. Once the maps are claimed, this cuts such lists down to the unclaimed number. */
void lists_shed_claimed(Lists *lists);

void lists_free(Lists *lists);

const Value *lists_values(const Lists *lists, const List *list);

/* The key of the list's name, which is empty if the list has no name. */
Key lists_key(const List *list);

/* The name that is given to whatever begins at `start`, as in `name = array([`; or NULL. */
const Token *lists_name_before(const Token *start);

/* The name of the function or type that an opening bracket follows, or NULL. */
const Token *lists_callee(const Token *open);

#endif
