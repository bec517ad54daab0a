/* This module works out arithmetic, as far as it is constant or linear in x and y. Thus
 * `0.5 * (x + 1)` becomes 0.5 x + 0 y + 0.5. No code is ever run. */
#ifndef FROND_TABLE_EXPRESSION_H
#define FROND_TABLE_EXPRESSION_H

#include "formats/read/table/path.h"

/* The coefficients of x, of y and of 1. */
typedef struct {
    double x, y, one;
} Linear;

bool linear_is_constant(Linear value);

/* Sets `a` to `a sign b`, where the sign is one of + - * / ^. Returns false if the result is not
 * linear or not finite. */
bool linear_combine(Linear *a, char sign, Linear b);

/* Gives a variable's value, or returns false if the value is not known. */
typedef bool Lookup(void *context, const Path *path, Linear *value);

/* Where an expression stands, which decides how far it reaches. */
typedef enum {
    AMONG_WORDS, /* only a number or a fraction is read */
    IN_LIST,     /* a sign with a space before it and none after begins the next value: [1 -2] */
    IN_FORMULA   /* a product needs no sign, and the expression may go on in the next line */
} Setting;

/* The caller sets the first five fields, of which `lookup` may be NULL, and zeroes the rest. */
typedef struct {
    const Token *at; /* moves past what was read, or to what could not be read */
    Setting setting;
    Lookup *lookup;
    void *context; /* for `lookup` */
    bool in_cell;  /* a tab ends the expression */

    bool implicit;  /* a product had no sign, as in mathematics */
    bool undefined; /* a part had no finite value, as 1/0 and sqrt(-1) have none */
    bool exhausted; /* the expression was too long or too deeply nested */
    int depth, steps;
} Parser;

bool expression_read(Parser *parser, Linear *value);

/* Reads an expression that has no variables. `at` moves only on success. */
bool expression_constant(const Token **at, Setting setting, double *value);

/* Whether the token names a function that is worked out, such as sqrt, or is pi. */
bool expression_is_builtin(const Token *name);

/* Whether the token names a type of real numbers, such as double. */
bool expression_is_type(const Token *name);

/* Sets `known`, `false_axis` and `squares` in the tokens. Returns false without memory. */
bool expression_find_constants(const Tokens *tokens);

#endif
