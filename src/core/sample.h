/* Pieces times a cloud: turns a plan into a density. */
#ifndef FROND_SAMPLE_H
#define FROND_SAMPLE_H

#include "core/grid.h"
#include "core/plan.h"
#include "core/shot.h"

Work sample_render(const Plan *plan, const Shot *shot, const Grid *grid);

#endif
