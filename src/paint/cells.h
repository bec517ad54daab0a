/* From pixels to the characters and colours of terminal cells. */
#ifndef FROND_CELLS_H
#define FROND_CELLS_H

#include "paint/glyphs.h"

/* How real pixels reach a terminal. */
typedef enum { PIXELS_NONE, PIXELS_KITTY, PIXELS_SIXEL } Protocol;

/* The names that users give them, each list ended by NULL. The last starts with PIXELS_KITTY. */
extern const char *const GLYPH_NAMES[], *const COLOR_NAMES[], *const PROTOCOL_NAMES[];

/* What a terminal accepts as one sixel image. */
typedef struct {
    int width, height;      /* the most pixels */
    size_t bytes;           /* the most, or 0 for any number */
    bool has_reversed_mode; /* resetting sixel display mode turns it on, as in xterm before 369 */
} SixelLimits;

/* How a terminal is to be drawn on. */
typedef struct {
    Glyphs glyphs;
    Colors colors;
    double cell_aspect;          /* a cell's width over its height */
    Protocol pixels;             /* unless none, pictures are sent so, and not as cells */
    int cell_width, cell_height; /* in pixels; 0 if that is not known */
    int registers;               /* the most colours that a picture in pixels may have; 0 for 256 */
    SixelLimits sixel;
} Style;

/* Start from {0}. */
typedef struct {
    int columns, rows;
    Cell *items;
    size_t capacity;
    Image seen; /* the image as the cells show it: sharpened, and with its overlay */
} Cells;

enum { MAX_COLUMNS = 1000, MAX_ROWS = 500 };

#define USUAL_CELL_ASPECT 0.5

/* Whatever the window's real size in pixels, some SSH clients give 640x480, and pterm 200x200. */
bool cells_size_is_made_up(int width, int height);

/* From a terminal's size in cells and in pixels, which it may give as 0 or as nonsense. */
double cells_aspect(int columns, int rows, int width, int height);

/* Gives the shot the sub-pixels for so many cells, and a budget to match if it has none. Returns
 * how many of them make a pixel. */
Pool cells_frame(RenderRequest *request, int columns, int rows, const Style *style);

/* From an image that was framed so. `overlay` may be NULL. False when out of memory. */
bool cells_make(Cells *cells, const Image *image, const Overlay *overlay, Glyphs glyphs,
                const ColourMap *colour_map);
void cells_free(Cells *cells);

#endif
