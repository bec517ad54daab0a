/* The recognisers are strict, because they must get every number right. This module is loose: it
 * says only whether some text has the look of a map, in whatever language. It lets frond point to
 * what it did not read. */
#ifndef FROND_TABLE_RESEMBLANCE_H
#define FROND_TABLE_RESEMBLANCE_H

#include "formats/read/table/tokens.h"

/* From the faintest to the strongest. */
typedef enum {
    LIKE_NOTHING,
    LIKE_FRACTION,   /* 0.35 */
    LIKE_POINT_STEP, /* p = 0.5 * p + corner, or p.add(corner).div(2) */
    LIKE_UPDATE,     /* x = k * x + t */
    LIKE_STEP,       /* scale(0.5), or scale(r).rotate(a) */
    LIKE_SCALING,    /* 0.16 * y, or (x + corner) / 2 */
    LIKE_SHORT_RUN,  /* Linear(0, 0, 0, 0.16) */
    LIKE_COMPLEX,    /* (0.4 + 0.3i) * z */
    LIKE_MIXTURE,    /* s * x - t * y */
    LIKE_FORMULA,    /* 0.85 * x + 0.04 * y */
    LIKE_QUOTED_ROW, /* "matrix(0.5 0 0 0.5 1 0)" */
    LIKE_ROW,        /* 0.85 0.04 (-0.04) 0.85 0 1.6 */
} Likeness;

typedef struct {
    Likeness likeness;
    const Token *first, *end;
} Resemblance;

/* What the unclaimed text that starts at `at` looks like. The result covers at least one token, and
 * a scan that goes on from its `end` takes linear time. */
Resemblance resemblance_at(const Token *at);

/* Whether the statement around a token has a word such as `plot`, `pixel` or `colour`. */
bool resemblance_speaks_of_drawing(const Token *token);

/* Says why such text was not read, as a clause that can follow "because". */
const char *resemblance_reason(Likeness likeness);

#endif
