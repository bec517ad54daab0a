/* The cloud: a small, very even sample of the whole attractor. */
#ifndef FROND_CLOUD_H
#define FROND_CLOUD_H

#include <stdbool.h>

#include "render/ifs/model/model.h"

enum { SMALLEST_CLOUD = 4096 };

/* Fills in the model's cloud, and what is measured from it; false when out of memory. */
bool cloud_build(Model *model);

#endif
