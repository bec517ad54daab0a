/* A terminal cell stands for several pixels of an image, but can show only one character in two
 * colours. This module chooses the character and colours that look most like those pixels. */
#ifndef FROND_GLYPHS_H
#define FROND_GLYPHS_H

#include "paint/palette.h"
#include "paint/tone.h"

/* The sets of characters that a picture can be drawn with. */
typedef enum {
    GLYPHS_HALF,     /* upper and lower half blocks */
    GLYPHS_QUADRANT, /* blocks of 2 by 2 */
    GLYPHS_BRAILLE,  /* dots, 2 across and 4 down */
    GLYPHS_ASCII,    /* punctuation and letters */
    GLYPHS_SEXTANT,  /* blocks, 2 across and 3 down */
    GLYPHS_KINDS     /* the number of sets */
} Glyphs;

typedef struct {
    uint32_t glyph; /* a Unicode code point */
    Colour fg, bg;
} Cell;

/* Returns how many pixels a cell holds, across and down. */
Pool glyph_pixels(Glyphs glyphs);

/* Chooses the cell at (column, row), which count cells from the top left of the image. */
Cell glyph_choose(const Image *image, int column, int row, Glyphs glyphs,
                  const ColourMap *colour_map);

#endif
