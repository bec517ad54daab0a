/* From the pixels of one cell to its character and two colours. */
#ifndef FROND_GLYPHS_H
#define FROND_GLYPHS_H

#include "paint/palette.h"
#include "paint/tone.h"

typedef enum {
    GLYPHS_HALF,
    GLYPHS_QUADRANT,
    GLYPHS_BRAILLE,
    GLYPHS_ASCII,
    GLYPHS_SEXTANT,
    GLYPHS_KINDS
} Glyphs;

typedef struct {
    uint32_t glyph; /* a Unicode code point */
    Colour fg, bg;
} Cell;

/* The pixels in a cell. */
Pool glyph_pixels(Glyphs glyphs);

/* The cell at (column, row) of an image. */
Cell glyph_choose(const Image *image, int column, int row, Glyphs glyphs,
                  const ColourMap *colour_map);

#endif
