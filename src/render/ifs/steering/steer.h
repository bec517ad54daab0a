/* This module chooses where a zoom into an attractor should go. It looks in and around the view for
 * a point that will still have something to show at a great depth. */
#ifndef FROND_STEER_H
#define FROND_STEER_H

#include "render/ifs/picture/plan.h"
#include "render/steering.h"

/* Centres `target` on a point to zoom into, and sets its span (its height) to the smallest at which
 * the point is still a good choice. Returns false, and leaves `target` alone, if no point was
 * found. The plan supplies the model and the level cache, and may be rebuilt for another view. */
bool steer_to_detail(Plan *plan, const Steering *steering, View *target);

#endif
