/* Cuts an image into tiles of whole cells that a terminal will accept, and sends each to its place.
 * The explorer and the one-shot commands share this.
 *
 * A sixel image is made of bands six pixels high. tmux and Konsole round its height up to whole
 * bands, so it would spill into the row of text below. A sixel tile therefore takes a number of
 * rows that is a whole number of bands, and the last tile overlaps the one above it if need be:
 *
 *     cells 20 pixels high, 8 rows:   rows 0-5 (120 pixels)   and   rows 5-7 (60 pixels) */
#ifndef FROND_WRITE_TILES_H
#define FROND_WRITE_TILES_H

#include "base/buffer.h"
#include "base/rect.h"
#include "paint/cells.h"
#include "paint/indexed_colours.h"

/* All counts are in cells, except `across` and `down`, which count tiles. */
typedef struct {
    Style style;       /* gives the protocol, the size of a cell and the limits on sixels */
    int columns, rows; /* of the whole image */
    int tile_columns, tile_rows; /* of a full tile; the tiles at the edges may be smaller */
    int row_unit;                /* every tile's number of rows is a multiple of this */
    int across, down;
    /* An image that is too low for whole bands loses its last few rows of pixels, unless the caller
     * sets this because the row of text below may be touched. */
    bool may_spill;
} Tiling;

/* Where the image's top left cell is: on the screen, or relative to the saved cursor. From 0. */
typedef struct {
    int x, y;
    bool from_saved_cursor;
} TileOrigin;

/* Plans the tiles for an image. Each tile has at most `most_rows` rows and about `most_cells`
 * cells. */
Tiling tiling_make(const Style *style, const Image *image, int most_rows, double most_cells);

/* The cells of the image that one tile covers. Tiles count from 0, row by row. */
Rect tiling_cells(const Tiling *tiling, int index);

/* Moves the cursor and sends one tile. A kitty image gets the number index + 1, and replaces any
 * earlier image of that number. Where the cursor ends up differs between terminals. */
void tiling_write(Buffer *out, const Tiling *tiling, int index, const Image *image,
                  const IndexedColours *indexed, TileOrigin origin);

#endif
