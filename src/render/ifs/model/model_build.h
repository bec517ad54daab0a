/* From maps to a model: do they converge, where to, and what does the attractor look like? */
#ifndef FROND_MODEL_BUILD_H
#define FROND_MODEL_BUILD_H

#include "render/ifs/model/model.h"

/* Fails, in plain words, when the system has no picture. Call model_free after success only. */
bool model_build(Model *model, const Map *maps, int count, int dims, uint64_t seed, Error *error);

#endif
