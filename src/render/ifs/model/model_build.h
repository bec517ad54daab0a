/* This module turns the user's maps into a model, which is a system made ready to draw. It checks
 * that the maps converge on an attractor, puts a box around that attractor, and samples it. */
#ifndef FROND_MODEL_BUILD_H
#define FROND_MODEL_BUILD_H

#include "render/ifs/model/model.h"

/* Builds a model of `count` maps in `dims` dimensions. Fails, with the reason in plain words, when
 * every weight is zero, the maps diverge or memory runs out. After success the caller must call
 * model_free; after failure there is nothing to free. */
bool model_build(Model *model, const Map *maps, int count, int dims, uint64_t seed, Error *error);

#endif
