/* The loops that a good programmer would write first. They are built with -O3. */
#ifndef FROND_BENCH_TEXTBOOK_H
#define FROND_BENCH_TEXTBOOK_H

#include <stdint.h>

#include "render/request.h"
#include "system/system.h"

/* Adds one orbit of Barnsley's fern to the counts. */
void textbook_fern(const RenderRequest *request, uint64_t seed, long points, uint32_t *counts);

/* The same for any system, in the plane or in space. */
void textbook_maps(const System *system, const RenderRequest *request, uint64_t seed, long points,
                   uint32_t *counts);

/* Escape time with early exit, one pixel after another. */
void textbook_julia(const Julia *julia, const RenderRequest *request, double *values);

#endif
