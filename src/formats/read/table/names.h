/* This module knows the names that people give to a map's numbers, such as a to f, xx and tx, or
 * m00. From a list of such names it works out the order of a table's columns. */
#ifndef FROND_TABLE_NAMES_H
#define FROND_TABLE_NAMES_H

#include "formats/read/table/tokens.h"

/* A slot is a place in the order a b c d e f p, so SLOT_P is also the number of coefficients. */
enum { SLOT_P = 6, SLOTS = 7 };
enum { MOST_COLUMNS = 16 }; /* a map in space has 13 numbers, and a row may have a few more */
enum { KEY_SIZE = 24 };     /* longer than any name that is known */

typedef struct {
    int count;        /* of the columns that were named, used or not; 0 when there is no order */
    int place[SLOTS]; /* the column of each of a to f and p. The column of p may be -1 */
    bool polar;       /* the first four slots hold r, s, theta and phi */
} Order;

/* A name in the form in which names are compared. */
typedef struct {
    char text[KEY_SIZE]; /* in lower case, without underscores */
    char brief;          /* one of a to f and p, such as the a of fern_a or a1; or 0 */
} Key;

/* What a text's own equations, such as x = a*x + b*y + e, say about its numbers. */
typedef struct {
    int line;    /* of the first equation, or 0 if the text has none */
    int skewed;  /* the line of the second equation, if it uses the x that the first has just set */
    Key keys[6]; /* what the equations call a to f; empty if they use indices */
    Order order; /* of a row without names; its count is 0 if the order cannot be told */
} Legend;

/* The key of the name that `text` starts with. */
Key key_of(const char *text, size_t length);

/* Whether the key is p, or a word such as probability or weight. */
bool key_is_weight(const Key *key);

/* Whether the key could name a column at all. */
bool key_is_known(const Key *key, const Legend *legend);

/* Returns false, with an order whose count is 0, unless the keys name all six numbers of a map. */
bool names_order(const Key *keys, int count, const Legend *legend, Order *order);

/* Reads a list such as "a,b,e,c,d,f,p", where "-" is a column to skip. */
bool names_parse(const char *list, Order *order, Error *error);

typedef struct {
    char text[MOST_COLUMNS * sizeof "theta"];
} OrderText;

/* Writes an order as names_parse reads it. */
OrderText names_text(const Order *order);

#endif
