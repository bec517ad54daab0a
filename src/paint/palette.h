/* Palettes: a gradient for images, and ramps designed for each depth of terminal colour. */
#ifndef FROND_PALETTE_H
#define FROND_PALETTE_H

#include <stdbool.h>
#include <stdint.h>

#include "paint/overlay.h"

enum { RAMP_SIZE = 16, MAX_STOPS = 256 };

/* The tone at which a map has its own colour, neither dimmed nor whitened. */
enum { PURE_TONE = 180 };

typedef enum { COLORS_256, COLORS_16, COLORS_8, COLORS_NONE, COLORS_24BIT } Colors;

/* One of a terminal's numbered colours, or DIRECT_COLOUR plus 0xRRGGBB. */
typedef uint32_t Colour;
enum { DIRECT_COLOUR = 1 << 24 };

typedef struct {
    uint8_t r, g, b;
} Rgb;

/* A plain value. */
typedef struct {
    int index; /* among the built-in palettes, or -1 for one made of `stops` */
    int count;
    Rgb stops[MAX_STOPS]; /* the background, then the gradient at even steps */
} Palette;

/* Every pixel's colour, worked out once. */
typedef struct {
    Colors colors;
    Layering layering;
    Rgb rgb[MAX_LAYERS + 1][TONE_MAX + 1];
    Colour colour[MAX_LAYERS + 1][TONE_MAX + 1]; /* for a terminal */
} ColourMap;

int palette_count(void);
Palette palette_builtin(int index);
const char *palette_name(const Palette *palette);

bool palette_equal(const Palette *a, const Palette *b);

/* In any letter case; -1 when there is none. */
int palette_find(const char *name);

void palette_colour_map(const Palette *palette, Colors colors, Layering layering,
                        ColourMap *colour_map);

/* What a terminal shows for it. The first 16 differ between terminals. */
Rgb colour_rgb(Colour colour);
Colour colour_direct(Rgb rgb);

#endif
