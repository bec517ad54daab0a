/* A palette is designed to glow on its own dark background. This module makes its ColourMap for
 * another background, on which the same colours would not do. */
#ifndef FROND_RECOLOUR_H
#define FROND_RECOLOUR_H

#include "paint/background.h"
#include "paint/palette.h"

/* Whether a terminal with these colours can show a background that the user has chosen. */
bool recolour_suits(Colors colors);

/* Fills in the colour map for a fractal on `background`. Dense parts are darker on a light colour,
 * and lighter on a dark one. With the default background, this is palette_colour_map.
 *
 * For any other background, `colors` must be COLORS_NONE, which gives only the exact colours, or
 * pass recolour_suits. The layers for outlines and the backdrop are not recoloured, because they
 * are never exported. */
void recolour_map(const Palette *palette, Background background, Colors colors, Layering layering,
                  ColourMap *colour_map);

#endif
