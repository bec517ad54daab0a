/* A place on the plant named by its address, the word of maps that leads to it, so that a deep
 * view can follow it when the coefficients change. */
#ifndef FROND_ANCHOR_H
#define FROND_ANCHOR_H

#include <stddef.h>

#include "system/view.h"

/* Start from {0}, and free `word`. */
typedef struct {
    int *word; /* rows of the system, outermost first */
    size_t length, capacity;
    View home;
    Spot offset;       /* of the word's piece in that view */
    double log_length; /* and its size */
} Anchor;

/* Keeps the address true when `change` (1 or -1) rows come or go at `row`. */
static inline void anchor_renumber(Anchor *anchor, int row, int change)
{
    for (size_t i = 0; i < anchor->length; i++)
        if (anchor->word[i] >= row)
            anchor->word[i] = change < 0 && anchor->word[i] == row ? -1 : anchor->word[i] + change;
}

#endif
