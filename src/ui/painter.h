/* Keeps a canvas up with the explorer's state: a draft first where the whole would take long. */
#ifndef FROND_PAINTER_H
#define FROND_PAINTER_H

#include <stdbool.h>

#include "editor/editor.h"
#include "paint/canvas.h"

/* A first frame takes this many times fewer points than the last. */
enum { DRAFT_SAVING = 8 };

/* Start from {0}. */
typedef struct {
    Canvas canvas;
    Cells cells;
    bool empty;
    bool valid, final; /* the canvas shows what follows; and with the whole budget */
    Shot shot;
    unsigned revision;
    double point_seconds; /* that a point of the last whole render took */
} Painter;

bool painter_has_work(const Painter *painter, const Explorer *x);

/* Renders the next pass. Without `drafts`, only work that is really long gets one. */
Work painter_work(Painter *painter, const Explorer *x, bool drafts);

#endif
