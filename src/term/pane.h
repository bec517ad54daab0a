/* The pane is a rectangle of the screen that frond writes to itself, for the pictures that curses
 * cannot send: those in 24-bit colour, in sextants or in pixels. Curses holds blanks there, and
 * never touches them.
 *
 * On a slow link a picture is sent in parts, which are rows of cells or tiles of pixels. Text can
 * then be sent between the parts, and a stale picture can be dropped before it is finished.
 *
 * These functions only add bytes to a buffer, which the caller sends. */
#ifndef FROND_PANE_H
#define FROND_PANE_H

#include "base/buffer.h"
#include "base/rect.h"
#include "formats/write/tiles.h"
#include "term/capabilities.h"

/* A picture that is ready to be sent. */
typedef struct {
    unsigned serial;   /* differs for each picture, and is never 0 */
    Rect rect;         /* the cells of the screen that the picture was made for */
    bool in_parts;     /* the picture is too large for the link to carry without a break */
    Protocol protocol; /* PIXELS_NONE for a picture in cells */

    /* For a picture in cells. */
    Cells cells;
    Colors colors;

    /* For a picture in pixels. */
    Image image;
    IndexedColours indexed;
} Picture;

/* Start from {0}. */
typedef struct {
    Rect rect; /* has no width when there is no pane */

    /* What the terminal is showing. */
    Cell *shown;      /* row by row; an unknown cell has the glyph 0; NULL if all are unknown */
    Protocol covered; /* the protocol of any pixels that have been drawn in the pane */
    int images;       /* the terminal holds the kitty images with numbers from 1 to this */

    /* The picture that is being sent. */
    unsigned serial; /* 0 if there is none */
    Tiling tiling;   /* for a picture in pixels */
    int part_count, parts_sent;
} Pane;

/* Gives the pane a new rectangle, which may be empty. Deletes any kitty images, and frees all that
 * the pane holds. Returns whether the caller must clear the screen to be rid of a sixel image. */
bool pane_move(Pane *pane, Rect rect, Buffer *out);

/* Whether the picture was made for the pane's rectangle, and some of it is still to be sent. */
bool pane_lacks(const Pane *pane, const Picture *picture);

/* Writes what the pane lacks of the picture. If the picture is `in_parts`, writes only as much as a
 * link of `rate` bytes a second carries in a moment. */
void pane_write(Pane *pane, const Picture *picture, const Capabilities *can, double rate,
                Buffer *out);

/* Forgets which cells the terminal shows. Call this if the written bytes could not be sent. */
void pane_lose(Pane *pane);

/* Has the picture sent again from its start. Call this if the terminal may have dropped it. */
void pane_resend(Pane *pane);

/* About how many bytes a detailed picture of so many cells takes, with few steps of tone. */
double pane_expected_bytes(const Style *style, int cells);

#endif
