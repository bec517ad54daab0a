/* Pieces times a cloud: turns a plan into a density. */
#ifndef FROND_SAMPLE_H
#define FROND_SAMPLE_H

#include "render/grid.h"
#include "render/ifs/picture/plan.h"
#include "render/request.h"

Work sample_render(const Plan *plan, const RenderRequest *request, const Grid *grid);

#endif
