/* Finds the address of a view, and the view at an address. See scene.h. */
#ifndef FROND_IFS_ANCHOR_H
#define FROND_IFS_ANCHOR_H

#include "render/anchor.h"
#include "render/ifs/picture/plan.h"

Work anchor_drop(Anchor *anchor, Plan *plan, const View *view, const Cancellation *cancel,
                 bool *found);
bool anchor_follow(const Anchor *anchor, const Model *model, View *view);

#endif
