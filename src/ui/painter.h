/* Keeps a picture up with what the mode on top shows: a quick pass first, where the finished one
 * would take long to render or to send. */
#ifndef FROND_PAINTER_H
#define FROND_PAINTER_H

#include "paint/canvas.h"
#include "term/terminal.h"
#include "ui/inset.h"
#include "ui/ui.h"

/* A draft in cells takes this many times fewer points than the finished picture. */
enum { DRAFT_SAVING = 8 };

typedef enum {
    PASS_PLAIN, /* the default picture, standing in for a sharp one on a slow link */
    PASS_DRAFT,
    PASS_FINAL
} Pass;

/* Start from {0}. */
typedef struct {
    Canvas canvas;
    Canvas tile;
    Inset insets[INSETS];
    Picture picture;
    bool in_pane;        /* it does not go through curses */
    bool saves_bytes;    /* the link has proved slow, so even the usual picture goes in the pane */
    bool moves_in_parts; /* the picture is sent in parts, but is quick enough to show motion */
    Fill fill;
    uint64_t digest; /* of all that it was made from */
    Pass pass;
    double painted_at;
    double point_seconds; /* that a point of the last finished cells took */
} Painter;

/* Whether its picture is of what is on show, in whatever pass. */
bool painter_is_current(const Painter *painter, const Ui *ui);

/* When the next pass should begin, or infinity. */
double painter_due(const Painter *painter, const Ui *ui);

Work painter_work(Painter *painter, const Ui *ui, const Terminal *terminal);
void painter_free(Painter *painter);

#endif
