/* Programs often give no weights as such. They draw a random number, and pick a map by a chain of
 * tests or by the cases of a switch:
 *
 *     if r < 0.01: ...  elif r < 0.86: ...  else: ...
 *
 * This module finds such chains, and works out the chance of each branch: 0.01, 0.85 and 0.14. */
#ifndef FROND_TABLE_CHAINS_H
#define FROND_TABLE_CHAINS_H

#include "formats/read/table/tokens.h"

/* The condition of one branch, such as `r < 0.86`, `r >= 1 && r < 86` or `case 2 to 86`. */
typedef struct {
    const Token *at, *end; /* `at` is the comparison sign, or the word that begins a case */
    uint64_t subject;      /* a digest of the variable that is tested; 0 for a case */
    double low, high;      /* the least and the greatest number in the condition */
    bool inclusive;        /* `high` itself passes the test */
    int chain_length;      /* the number of tests in the chain that starts here; 0 if none does */
} Test;

/* Start from {0}, and free `items`. A chain is passed around as a pointer to its first test. */
typedef struct {
    Test *items;
    size_t count, capacity;
} Tests;

/* Appends the text's tests, in order. Returns false when out of memory. */
bool chains_find(Tests *tests, const Tokens *tokens);

/* Writes the chances of a chain's branches to `weights`. `count` is the chain's length, or one more
 * if an else follows. Returns false if the tests cannot be chances, or leave some chance over. */
bool chain_weights(const Test *chain, int count, double *weights);

/* Whether a call such as `rand() % 100`, with a limit that suits the chain, comes shortly before.
 */
bool chain_follows_draw(const Test *chain);

/* A chain that stands apart from its maps may call them out of order, as in `if r < 0.85: f2(p)`.
 * This sorts the weights by the numbers that the branches name, if each branch names one. */
void chain_reorder(const Test *chain, int count, double *weights);

#endif
