/* This module builds a model's cloud, which is a small and very even sample of the whole attractor.
 * Pictures are drawn by passing the cloud's points through compositions of the maps. */
#ifndef FROND_CLOUD_H
#define FROND_CLOUD_H

#include <stdbool.h>

#include "render/ifs/model/model.h"

enum { SMALLEST_CLOUD = 4096 }; /* every cloud has at least this many points */

/* Fills in the model's cloud, and the mean, occupied_fraction and core that are measured from it.
 * The model must have its box already. Returns false when out of memory, and the model is then good
 * only for model_free. */
bool cloud_build(Model *model);

#endif
