#ifndef FROND_MOUSE_H
#define FROND_MOUSE_H

#include "ui/explorer.h"
#include "ui/input.h"

/* Acts on a press, drag, release or turn of the wheel. */
void mouse_apply(Explorer *x, const Event *event);

#endif
