/* The matrix types of many graphics libraries take their six numbers a column at a time:
 *
 *     new Matrix3x2(a, c, b, d, e, f)
 *
 * A program's own type may have the same name and another order, so the name alone is not enough.
 * This module works out from the whole text which order a type takes. */
#ifndef FROND_TABLE_MATRIX_TYPES_H
#define FROND_TABLE_MATRIX_TYPES_H

#include "formats/read/table/matches.h"

typedef struct {
    bool is_java;          /* the text shows that it is written in Java */
    const Token *own_type; /* the name of a library's type that the text defines itself, or NULL */
    Order own_order; /* by that type's parameters or fields; its count is 0 if they say none */
} MatrixTypes;

MatrixTypes matrix_types_find(const Search *search);

/* Sets the `order` of a match of six numbers, if the type that makes its list has a known order.
 * Sets the match's `unsure_type` if the type may or may not be a library's. */
void matrix_types_apply(const MatrixTypes *types, const List *list, MapMatch *match);

#endif
