/* The part of the screen that frond writes to itself, for the pictures that curses cannot send: in
 * 24-bit colour, in sextants or in pixels. Curses holds blanks there, and never touches them. */
#ifndef FROND_PANE_H
#define FROND_PANE_H

#include "base/buffer.h"
#include "base/rect.h"
#include "formats/write/tiles.h"
#include "term/capabilities.h"

typedef struct {
    unsigned serial; /* differs for each picture, and is never 0 */
    Rect rect;       /* that it was made for */
    bool in_parts;   /* it is too large for the link to carry without a break */
    Protocol protocol;

    Cells cells; /* without a protocol */
    Colors colors;
    Image image; /* with one */
    IndexedColours indexed;
} Picture;

/* Start from {0}. */
typedef struct {
    Rect rect;        /* of no width when there is no pane */
    Cell *shown;      /* a glyph of 0 is unknown; NULL if all are */
    Protocol covered; /* by pixels of that kind */
    int images;       /* that the kitty protocol holds */

    /* The picture that is being sent. Its parts are tiles of pixels, or else rows of cells. */
    unsigned serial;
    Tiling tiling;
    int parts, next;
} Pane;

/* Takes away any image, and frees all that the pane holds. Returns whether the screen must be
 * cleared to be rid of the image. */
bool pane_move(Pane *pane, Rect rect, Buffer *out);

/* Whether the picture suits the pane, and some of it is still to be sent. */
bool pane_lacks(const Pane *pane, const Picture *picture);

/* Writes the rest of it, or the next part for a link of `rate` bytes a second. */
void pane_write(Pane *pane, const Picture *picture, const Capabilities *can, double rate,
                Buffer *out);

/* Call if what was written could not be sent. */
void pane_lose(Pane *pane);

/* Call if the terminal may have dropped the image, so that it is sent again. */
void pane_resend(Pane *pane);

/* About how many bytes a detailed picture of that many cells takes, with few steps of tone. */
double pane_expected_bytes(const Style *style, int cells);

#endif
