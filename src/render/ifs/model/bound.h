/* How far an attractor reaches. */
#ifndef FROND_BOUND_H
#define FROND_BOUND_H

#include <stdbool.h>

#include "render/ifs/model/model.h"
#include "system/view.h"

/* Moves a model, whose parts and start are in world coordinates, into the box around its
 * attractor. Fails when orbits outgrow doubles. */
bool bound_enclose(Model *model);

/* The range of direction . x over the attractor, in world units, to about `tolerance` of its size.
 * Where the model is not proven, the far tail is left out. */
Range bound_range(const Model *model, const double direction[3], double tolerance);

/* The same for the part that holds enough mass to be seen. */
Range bound_visible_range(const Model *model, const double direction[3]);

#endif
