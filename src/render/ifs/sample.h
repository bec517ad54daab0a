/* Pieces times a cloud: turns a plan into a density. */
#ifndef FROND_SAMPLE_H
#define FROND_SAMPLE_H

#include "render/grid.h"
#include "render/ifs/plan.h"
#include "render/shot.h"

Work sample_render(const Plan *plan, const Shot *shot, const Grid *grid);

#endif
