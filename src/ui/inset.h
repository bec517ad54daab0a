/* An inset is a small picture in the panel, under the notes. There are two, and a parameter called
 * `which` names one of them:
 *
 *     INSET_CHART   the plane of a Julia set's constant c, with the present c marked
 *     INSET_WHOLE   the whole fractal, with the present view marked, once the user has zoomed in */
#ifndef FROND_INSET_H
#define FROND_INSET_H

#include "paint/canvas.h"
#include "ui/ui.h"

/* Start from {0}. */
typedef struct {
    Canvas canvas;
    uint64_t digest; /* of what the canvas was rendered from, to tell when it is out of date */
    Cells cells;     /* the canvas with its mark, ready for the screen */
} Inset;

/* The inset's place on the screen, whose width is 0 if the inset is not on show. The line above
 * this rectangle is kept for the caption. */
Rect inset_rect(const Ui *ui, int which);

const char *inset_caption(int which);

/* The point of the chart, or of the fractal's own plane, that is shown at column `x` and row `y` of
 * the screen. Both may have fractions. */
Spot inset_locate(const Ui *ui, int which, double x, double y);

/* Brings the inset's cells up to date. They are left empty if the inset is not on show, or if it
 * cannot be rendered, as when memory runs out. */
void inset_paint(Inset *inset, const Ui *ui, int which, const Style *style);

void inset_free(Inset *inset);

#endif
