#ifndef FROND_STEER_H
#define FROND_STEER_H

#include "render/ifs/plan.h"

/* As scene_steer. It prefers undistorted copies of the whole, which keeps a long way down leafy. */
bool steer_to_leaf(Plan *plan, const View *view, Window window, Spot *spot);

#endif
