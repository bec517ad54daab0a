/* A Palette is the user's choice of colours: either a built-in design, or a custom gradient from a
 * file or a list. Before a picture is drawn, the palette is expanded into a ColourMap, which lists
 * the colour for every layer and tone. recolour.h does that for other backgrounds than its own. */
#ifndef FROND_PALETTE_H
#define FROND_PALETTE_H

#include <stdbool.h>
#include <stdint.h>

#include "paint/colour.h"
#include "paint/overlay.h"

/* The most colours in a custom palette. */
enum { MAX_STOPS = 256 };

/* When colouring by map, this is the tone at which a map has its own colour. Lower tones fade to
 * the background, and higher ones towards white. */
enum { PURE_TONE = 180 };

/* A Palette owns no memory, and may be copied. */
typedef struct {
    int index;            /* of a built-in palette, or -1 for a custom one */
    int count;            /* of a custom palette's stops */
    Rgb stops[MAX_STOPS]; /* the background, then the gradient at even steps */
} Palette;

/* The tables are indexed by a pixel's layer and then by its tone. Tone 0 is the background. */
typedef struct {
    Colors colors;
    Layering layering;
    Rgb rgb[IMAGE_LAYERS][TONE_MAX + 1];         /* the exact colours */
    Colour colour[IMAGE_LAYERS][TONE_MAX + 1];   /* those for a terminal that has `colors` */
    bool is_transparent;                         /* if not, every opacity is OPAQUE */
    uint8_t opacity[IMAGE_LAYERS][TONE_MAX + 1]; /* `rgb` is not multiplied by it */
} ColourMap;

/* Returns the number of built-in palettes. */
int palette_count(void);

Palette palette_builtin(int index);

/* Returns the name of a built-in palette, or "custom". */
const char *palette_name(const Palette *palette);

bool palette_equal(const Palette *a, const Palette *b);

/* Returns the index of the built-in palette with this name, in any letter case, or -1. */
int palette_find(const char *name);

/* Fills in the colour map for pictures that are rendered with `layering`. */
void palette_colour_map(const Palette *palette, Colors colors, Layering layering,
                        ColourMap *colour_map);

/* Whether a layer of the fractal is coloured by the palette's gradient, and not by a single hue. */
bool palette_uses_gradient(Layering layering, int layer);

/* Returns the ink that draws a layer of the fractal on white paper, for a density from 0 to 1.
 * Built-in inks darken as the density rises. A custom palette's inks are its gradient. */
Rgb palette_ink(const Palette *palette, Layering layering, int layer, double density);

#endif
