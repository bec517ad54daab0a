/* From a grid of sub-pixels to brightness. The logarithm is taken of each sub-pixel before they are
 * averaged, so that the gaps between leaflets darken a pixel. Nothing depends on the budget. */
#ifndef FROND_TONE_H
#define FROND_TONE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "render/grid.h"

enum { TONE_MAX = 255, WIDEST_SHARPENED = 2000 };

typedef struct {
    uint8_t tone;  /* 0 only where there is nothing */
    uint8_t layer; /* the one that gives most of it */
} Pixel;

/* Start from {0}. */
typedef struct {
    int width, height;
    Pixel *pixels;
    size_t capacity;
} Image;

/* Sub-pixels to a pixel. */
typedef struct {
    int x, y;
} Pool;

typedef struct {
    float gain;  /* on a sub-pixel, before the logarithm */
    float white; /* the pixel that is brightest */
} Exposure;

/* Measures on a grid, or on a fair sample of its rows. */
Exposure tone_measure(const Grid *grid, Pool pool);

/* False when out of memory. */
bool tone_apply(const Grid *grid, Pool pool, Exposure exposure, Image *image);

/* Sets each pixel off against its neighbours, which parts leaflets that are a pixel or two apart.
 * For pictures no wider than WIDEST_SHARPENED. */
void image_sharpen(const Image *image);

bool image_is_empty(const Image *image);
void image_free(Image *image);

#endif
