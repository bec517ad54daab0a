/* A place on the plant named by its address, the word of maps that leads to it, so that a deep
 * view can follow it when the coefficients change. */
#ifndef FROND_ANCHOR_H
#define FROND_ANCHOR_H

#include <stdbool.h>
#include <stddef.h>

#include "render/scene.h"

/* Start from {0}. */
typedef struct {
    int *word; /* rows of the system, outermost first */
    size_t length, capacity;
    View home;
    Spot offset;       /* of the word's piece in that view */
    double log_length; /* and its size */
} Anchor;

/* False when nothing is in view. */
bool anchor_drop(Anchor *anchor, Scene *scene, const View *view);
void anchor_free(Anchor *anchor);

/* Keeps the address true when `change` (1 or -1) rows come or go at `row`. */
void anchor_renumber(Anchor *anchor, int row, int change);

/* Moves `view`, keeping its turn, to the anchored part in another scene. False when that part no
 * longer exists. */
bool anchor_follow(const Anchor *anchor, const Scene *scene, View *view);

#endif
