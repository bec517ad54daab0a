/* This module chooses where a zoom into a Julia set should go. */
#ifndef FROND_JULIA_STEER_H
#define FROND_JULIA_STEER_H

#include "render/steering.h"
#include "system/julia.h"

/* Does the work of scene_steer for a Julia set: centres `target` on a point of the set's edge near
 * the centre of `steering->view`. Returns false, and leaves `target` alone, if there is no such
 * point nearby or memory runs out. The steering's freedom and cancellation are not used. */
bool steer_to_edge(const Julia *julia, const Steering *steering, View *target);

#endif
