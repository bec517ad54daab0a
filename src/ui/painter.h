/* The painter keeps a picture of the top mode's subject ready to be sent. Where the finished
 * picture would take long to render or to send, the painter makes a quick pass first. */
#ifndef FROND_PAINTER_H
#define FROND_PAINTER_H

#include "paint/canvas.h"
#include "term/terminal.h"
#include "ui/inset.h"
#include "ui/ui.h"

/* A draft in cells takes this many times fewer points than the finished picture. */
enum { DRAFT_SAVING = 8 };

typedef enum {
    PASS_PLAIN, /* the usual picture, standing in for a sharp one on a slow link */
    PASS_DRAFT, /* the right style, but with fewer points, and perhaps fewer pixels */
    PASS_FINAL
} Pass;

/* Start from {0}. */
typedef struct {
    Canvas canvas;
    Canvas tile_canvas;
    Inset insets[INSETS];
    Picture picture;
    bool in_pane;         /* the picture goes to the pane, and not through curses */
    bool saves_bytes;     /* the link has proved slow, so even the usual picture goes to the pane */
    bool moves_in_parts;  /* the picture is sent in parts, but is quick enough to show motion */
    bool has_tiles;       /* the picture is a grid of tiles */
    Fill fill;            /* how much the picture has in it */
    uint64_t digest;      /* of everything that the picture was made from */
    Pass pass;            /* the latest pass */
    double painted_at;    /* when the latest pass ended, by seconds_now */
    double point_seconds; /* the time for each point in the latest full render of cells, or 0 */
} Painter;

/* Whether the picture, in whichever pass, shows the present subject in the present style. Also true
 * when there is nothing to paint. */
bool painter_is_current(const Painter *painter, const Ui *ui);

/* When the next pass should begin, or infinity if none is needed yet. */
double painter_due(const Painter *painter, const Ui *ui);

/* Makes the next pass. Call it only when one is due. A pass that is cancelled stays due, but one
 * that runs out of memory is not tried again until the subject changes. */
Work painter_work(Painter *painter, const Ui *ui, const Terminal *terminal);

void painter_free(Painter *painter);

#endif
