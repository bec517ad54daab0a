/* This module finds how far an attractor extends. It gives a model the box that defines its
 * coordinates, and measures the attractor along any direction so that a view can be fitted. */
#ifndef FROND_BOUND_H
#define FROND_BOUND_H

#include <stdbool.h>

#include "render/ifs/model/model.h"
#include "system/view.h"

/* Finds a box around the attractor, and sets the model's origin, half and proven. The model's maps
 * and start must be in world coordinates, and are converted to model coordinates, in which the box
 * is [-1, 1]. Fails when orbits grow too large for doubles, and the model is then good only for its
 * maps' world forms and for model_free. */
bool bound_enclose(Model *model);

/* The range of the dot product direction . x over the points x of the attractor, in world units. It
 * is accurate to about `tolerance` times the attractor's size, and a tolerance of 1 or more
 * measures only the model's cloud of points. If the model is not proven to contract, the range
 * leaves out the rare points that lie far from the rest. */
Range bound_range(const Model *model, const double direction[3], double tolerance);

/* Like bound_range, but leaves out a long tail that has too little mass to be seen. */
Range bound_visible_range(const Model *model, const double direction[3]);

#endif
