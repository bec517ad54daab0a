/* An anchor keeps a view on the same part of the attractor while the maps are edited. It holds the
 * address of what is in view: the word, or sequence of maps, whose image of the attractor lies
 * there. This module finds the address of a view, and the view at an address. */
#ifndef FROND_IFS_ANCHOR_H
#define FROND_IFS_ANCHOR_H

#include "render/anchor.h"
#include "render/ifs/picture/plan.h"

/* Records in `anchor` the address of what is in view, using the plan's model and level cache. Sets
 * `found` to false if no address was found, as when the view is empty or the work fails. The anchor
 * is then partly overwritten, and must not be followed. */
Work anchor_drop(Anchor *anchor, Plan *plan, const View *view, const Cancellation *cancel,
                 bool *found);

/* Moves and scales `view` to show the anchor's address in `model`, and keeps its rotation. Returns
 * false, with the view unchanged, if a map of the address has gone, has lost its weight, or now
 * shrinks the place to a point. */
bool anchor_follow(const Anchor *anchor, const Model *model, View *view);

#endif
