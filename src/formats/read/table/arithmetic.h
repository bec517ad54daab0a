/* This module works out one constant that a person has typed, with the reader's own evaluator. */
#ifndef FROND_TABLE_ARITHMETIC_H
#define FROND_TABLE_ARITHMETIC_H

#include "base/error.h"

/* Reads all of `text` as a number, such as -1.5e3, 0,85, 1/3 or 85%, or as arithmetic, such as
 * sqrt(3)/4, 3^.5/4 or (1 + cos(pi/5)) / 2. A comma is a decimal mark, and angles are in radians.
 * The value is finite, and never -0. After a failure `value` is unchanged, and the error, which has
 * no line, says what is wrong. */
bool arithmetic_evaluate(const char *text, double *value, Error *error);

#endif
