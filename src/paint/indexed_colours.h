/* Some formats, such as GIF and sixel, give each pixel as an index into a short table of colours.
 * This module makes the table. An image's colours all lie along one ramp for each layer, so even
 * steps along the ramps will do, and there is no need to search the image for its best colours. */
#ifndef FROND_INDEXED_COLOURS_H
#define FROND_INDEXED_COLOURS_H

#include "paint/palette.h"

enum { MAX_INDEXED_COLOURS = 256 };

typedef struct {
    int count;
    Rgb rgb[MAX_INDEXED_COLOURS];                   /* rgb[0] is the background */
    uint8_t index[LAYER_OUTLINE + 1][TONE_MAX + 1]; /* into `rgb`, by a pixel's layer and tone */
} IndexedColours;

/* Makes a table with the background, `steps` colours for each of the image's `layers`, and a colour
 * for LAYER_OUTLINE if `outlined` is true. Fewer steps are used if the table would otherwise have
 * more than `most` colours. `most` must be at least 16. */
void indexed_colours_make(IndexedColours *indexed, const ColourMap *colour_map, int layers,
                          int steps, int most, bool outlined);

#endif
