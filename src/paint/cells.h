/* This module turns an image into terminal cells, each a character with two colours. It also says
 * what size of render a given number of cells needs, and describes how a terminal is drawn on. */
#ifndef FROND_CELLS_H
#define FROND_CELLS_H

#include "paint/glyphs.h"

/* The graphics protocol by which real pixels are sent to a terminal. */
typedef enum { PIXELS_NONE, PIXELS_KITTY, PIXELS_SIXEL } Protocol;

/* The names that users type. Each list ends with NULL. */
extern const char *const GLYPH_NAMES[];    /* indexed by Glyphs */
extern const char *const COLOR_NAMES[];    /* indexed by Colors */
extern const char *const PROTOCOL_NAMES[]; /* indexed by Protocol - PIXELS_KITTY */

/* What a terminal accepts as one sixel image. */
typedef struct {
    int width, height;      /* the largest size, in pixels */
    size_t bytes;           /* the longest encoding, or 0 for no limit */
    bool has_reversed_mode; /* resetting sixel display mode turns it on, as in xterm before 369 */
} SixelLimits;

/* How a terminal is to be drawn on. */
typedef struct {
    Glyphs glyphs;
    Colors colors;
    double cell_aspect;          /* a cell's width over its height */
    Protocol pixels;             /* PIXELS_NONE to draw pictures with characters */
    int cell_width, cell_height; /* in pixels, or 0 if unknown */
    int registers;               /* the most colours that a picture in pixels may have; 0 for 256 */
    SixelLimits sixel;
} Style;

/* A picture made of cells. Start from {0}. */
typedef struct {
    int columns, rows;
    Cell *items; /* row by row, from the top */
    size_t capacity;
    Image seen; /* the image as the cells show it: sharpened, and with its overlay */
} Cells;

enum { MAX_COLUMNS = 1000, MAX_ROWS = 500 };

#define USUAL_CELL_ASPECT 0.5

/* Whether a window size, in pixels, is one that some programs report whatever the real size is.
 * Some SSH clients always report 640x480, and pterm reports 200x200. */
bool cells_size_is_made_up(int width, int height);

/* Works out a cell's width over its height from a terminal's size in cells and in pixels. Returns
 * USUAL_CELL_ASPECT if the terminal reported 0 or nonsense. */
double cells_aspect(int columns, int rows, int width, int height);

/* Sets the request's size, in sub-pixels, and its aspect, for a picture of `columns` by `rows`
 * cells. It also asks for smooth shading, and sets a sample budget if the request has none. Returns
 * how many sub-pixels make a pixel. */
Pool cells_size_request(RenderRequest *request, int columns, int rows, const Style *style);

/* Chooses the cells for an image that was sized by cells_size_request with the same glyphs.
 * `overlay` may be NULL. Returns false when out of memory, and `cells` then keeps its old
 * picture. */
bool cells_make(Cells *cells, const Image *image, const Overlay *overlay, Glyphs glyphs,
                const ColourMap *colour_map);

void cells_free(Cells *cells);

#endif
