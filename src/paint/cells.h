/* From pixels to the characters and colours of terminal cells. */
#ifndef FROND_CELLS_H
#define FROND_CELLS_H

#include <stdbool.h>
#include <stdint.h>

#include "paint/palette.h"
#include "paint/tone.h"

typedef enum { GLYPHS_HALF, GLYPHS_QUADRANT, GLYPHS_BRAILLE, GLYPHS_ASCII, GLYPHS_KINDS } Glyphs;

/* The names that users give them, each list ended by NULL. */
extern const char *const GLYPH_NAMES[], *const COLOR_NAMES[];

/* How a terminal is to be drawn on. */
typedef struct {
    Glyphs glyphs;
    Colors colors;
    double cell_aspect; /* a cell's width over its height */
} Style;

typedef struct {
    uint32_t glyph; /* a Unicode code point */
    uint8_t fg, bg;
} Cell;

#define USUAL_CELL_ASPECT 0.5

/* From a terminal's size in cells and in pixels, which it may give as 0 or as nonsense. */
double cells_aspect(int columns, int rows, int width, int height);

/* The pixels in a cell. */
Pool cells_pixels(Glyphs glyphs);

/* The cell at (column, row) of a picture. */
Cell cells_make(const Image *image, int column, int row, Glyphs glyphs, const Inks *inks);

/* The same look, but in the colours of `pen` where blocks allow, so that fewer are sent. */
Cell cells_match(Cell cell, Cell pen);
bool cells_look_alike(Cell a, Cell b);

#endif
