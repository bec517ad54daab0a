/* A legend is the pair of equations by which a text says what its coefficients mean:
 *
 *     x' = a x + b y + c                u = m[0] * x + m[2] * y + m[4]
 *     y' = d x + e y + f                v = m[1] * x + m[3] * y + m[5]
 *
 * A legend tells the names of the six coefficients, and often their order in a row. */
#ifndef FROND_TABLE_LEGEND_H
#define FROND_TABLE_LEGEND_H

#include "formats/read/table/names.h"

/* Returns the first legend in the code, or else in the comments. Its line is 0 if there is none. */
Legend legend_find(const Lexed *lexed);

#endif
