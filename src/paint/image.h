/* An Image is a picture that has brightness but no colour yet. Each pixel has a tone and a layer,
 * and a ColourMap (palette.h) turns the two into a colour. Terminal cells, image files and graphics
 * protocols are all made from an Image. Lines over the picture are kept apart, in an Overlay. */
#ifndef FROND_IMAGE_H
#define FROND_IMAGE_H

#include <stdint.h>

#include "render/grid.h"
#include "render/request.h"

enum { TONE_MAX = 255 };

/* Beyond the layers of a grid, an image has one for lines that belong to no map (overlay.h), and
 * one for the user's picture behind the fractal (backdrop.h). */
enum { LAYER_OUTLINE = MAX_LAYERS, LAYER_BACKDROP, IMAGE_LAYERS };

/* The brightest tone of LAYER_BACKDROP. It looks about as bright as that tone of the fractal, so
 * tones can be compared without regard to their layers. */
enum { BACKDROP_TONE_MAX = 63 };

/* The widest image that image_sharpen accepts, in pixels. */
enum { WIDEST_SHARPENED = 2000 };

typedef struct {
    uint8_t tone;  /* the brightness, which is 0 only where nothing is drawn */
    uint8_t layer; /* the layer of the grid that contributes most to this pixel */
} Pixel;

/* A pixel's tone, or 0 where only the backdrop shows. */
static inline uint8_t pixel_front_tone(Pixel pixel)
{
    return pixel.layer == LAYER_BACKDROP ? 0 : pixel.tone;
}

/* Start from {0}. Functions that take a const Image may still change its pixels. */
typedef struct {
    int width, height;
    Measure measure; /* that of the grid from which the image was made */
    Pixel *pixels;   /* row by row, from the top */
    size_t capacity;
} Image;

/* Gives the image a size, and leaves its pixels unset. Returns false, with the image unchanged,
 * when out of memory. */
bool image_resize(Image *image, int width, int height, Measure measure);

/* Returns false, with `to` unchanged, when out of memory. */
bool image_copy(Image *to, const Image *from);

/* Fills `to` with `from` magnified, so that each pixel becomes a square of `side` by `side`. `to`
 * must already have its size, which may cut off the last squares. */
void image_enlarge(const Image *to, const Image *from, int side);

/* Copies all of `from` into `to`, with its top left corner at (left, top). The copy must lie wholly
 * inside `to`. */
void image_paste(const Image *to, const Image *from, int left, int top);

/* Lowers each tone to this percentage, but a lit pixel stays lit. The backdrop is left as it is. */
void image_dim(const Image *image, int percent);

/* Raises the contrast between each pixel and its neighbours, so that leaflets that are only a pixel
 * or two apart can be told apart. The backdrop is left as it is. The image must be no wider than
 * WIDEST_SHARPENED. */
void image_sharpen(const Image *image);

typedef enum {
    FILL_VARIED, /* there is something to see */
    FILL_EMPTY,  /* no pixel is lit */
    FILL_SOLID   /* the fractal lights every pixel, and the tones differ by no more than grain */
} Fill;

/* Says how the image is filled. It changes nothing. */
Fill image_classify(const Image *image);

void image_free(Image *image);

#endif
