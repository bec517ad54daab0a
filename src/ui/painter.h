/* Keeps the cells up with what the mode on top has for a picture: a draft first where the whole
 * would take long. */
#ifndef FROND_PAINTER_H
#define FROND_PAINTER_H

#include "paint/canvas.h"
#include "ui/ui.h"

/* A first frame takes this many times fewer points than the last. */
enum { DRAFT_SAVING = 8 };

/* Start from {0}. */
typedef struct {
    Canvas canvas;
    Cells cells;
    bool empty;           /* nothing at all is in view */
    uint64_t digest;      /* of all that the cells were made from */
    bool final;           /* with the whole budget */
    double point_seconds; /* that a point of the last whole render took */
} Painter;

bool painter_has_work(const Painter *painter, const Ui *ui);

/* Renders the next pass. Without `drafts`, only work that is really long gets one. */
Work painter_work(Painter *painter, const Ui *ui, bool drafts);
void painter_free(Painter *painter);

#endif
