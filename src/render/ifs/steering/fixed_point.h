/* A deep zoom needs its target to far more digits than a double has. The target is the fixed point
 * of a cycle, a short word (sequence of maps) that is repeated for ever, seen within some image of
 * the attractor. This module computes that point in multiple precision. */
#ifndef FROND_FIXED_POINT_H
#define FROND_FIXED_POINT_H

#include "render/ifs/steering/cycles.h"
#include "render/word.h"

/* Centres `target` on the image of the cycle's fixed point under `word`. The target's span (its
 * height) must be set already, because it decides how many digits are needed. */
void fixed_point_centre_view(const Cycle *cycle, const Model *model, const Word *word,
                             View *target);

#endif
