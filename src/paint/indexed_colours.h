/* Some formats, such as GIF and sixel, give each pixel as an index into a short table of colours.
 * This module makes the table. An image's colours all lie along one ramp for each layer, so even
 * steps along the ramps will do, and there is no need to search the image for its best colours. */
#ifndef FROND_INDEXED_COLOURS_H
#define FROND_INDEXED_COLOURS_H

#include "paint/palette.h"

enum { MAX_INDEXED_COLOURS = 256 };

typedef struct {
    int count;
    Rgb rgb[MAX_INDEXED_COLOURS];              /* rgb[0] is the background */
    uint8_t index[IMAGE_LAYERS][TONE_MAX + 1]; /* into `rgb`, by a pixel's layer and tone */
    bool is_transparent;                       /* if not, `opacity` is to be ignored */
    uint8_t opacity[MAX_INDEXED_COLOURS];      /* of each colour in `rgb` */
} IndexedColours;

/* Makes a table with the background, `steps` colours for each of the image's `layers`, and a colour
 * for LAYER_OUTLINE if `outlined` is true. Fewer steps are used if the table would otherwise have
 * more than `most` colours. `most` must be at least 12. */
void indexed_colours_make(IndexedColours *indexed, const ColourMap *colour_map, int layers,
                          int steps, int most, bool outlined);

/* How many of `most` colours are worth setting aside for LAYER_BACKDROP. */
int indexed_colours_backdrop_steps(int most);

/* Adds `steps` colours for LAYER_BACKDROP to a table that has room for them. */
void indexed_colours_add_backdrop(IndexedColours *indexed, const ColourMap *colour_map, int steps);

#endif
