/* A lobe is a thick part of a shape that is joined to the rest only by thin parts, as the leaflets
 * of a rowan leaf are joined by its stalk. */
#ifndef FROND_LOBES_H
#define FROND_LOBES_H

#include "find/geometry/moments.h"
#include "find/target/stencil.h"

enum { MOST_LOBES = 31 };

typedef struct {
    Moments moments[MOST_LOBES]; /* of each lobe's cells, in the picture's pixels */
    int count;
} Lobes;

/* Finds the lobes of a stencil whose cells are square in the picture. A shape in one piece has one
 * lobe, and a shape with too many has none. Returns false when out of memory. */
bool lobes_find(const Stencil *stencil, Lobes *lobes);

#endif
