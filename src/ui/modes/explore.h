#ifndef FROND_MODES_EXPLORE_H
#define FROND_MODES_EXPLORE_H

#include "editor/editor.h"
#include "term/input.h"

/* Acts on a press, drag, release or turn of the wheel. */
void mouse_apply(Explorer *x, const Event *event);

#endif
