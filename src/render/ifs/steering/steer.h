#ifndef FROND_STEER_H
#define FROND_STEER_H

#include "render/ifs/picture/plan.h"
#include "render/steering.h"

/* As scene_steer. */
bool steer_to_detail(Plan *plan, const Steering *steering, View *target);

#endif
