/* A short table of colours, for the formats that want one. An image is already tones along a few
 * ramps, so even steps along those will do, and nothing need be quantised. */
#ifndef FROND_INDEXED_COLOURS_H
#define FROND_INDEXED_COLOURS_H

#include "paint/palette.h"

enum { MAX_INDEXED_COLOURS = 256 };

typedef struct {
    int count;
    Rgb rgb[MAX_INDEXED_COLOURS]; /* the first is the background */
    uint8_t index[LAYER_OUTLINE + 1][TONE_MAX + 1];
} IndexedColours;

/* Up to `steps` for each of an image's layers, within `most` in all, which is at least 16. Outlines
 * get one more if they are wanted. */
void indexed_colours_make(IndexedColours *indexed, const ColourMap *colour_map, int layers,
                          int steps, int most, bool outlined);

#endif
