/* These are the ways in which the search for a picture's shape compares colours. */
#ifndef FROND_CONTRAST_H
#define FROND_CONTRAST_H

#include <stdbool.h>

#include "base/util.h"
#include "figure/photo.h"

enum { FULL_CONTRAST = 255 };

static inline PhotoPixel photo_pixel(const Photo *photo, int x, int y)
{
    return photo->pixels[y * photo->width + x];
}

static inline int largest_of_three(int a, int b, int c)
{
    return max_int(a, max_int(b, c));
}

/* Returns the largest difference in any channel, from 0 to 255. Colour counts only as far as both
 * pixels are opaque, so all transparent pixels are alike. */
static inline int contrast_between(PhotoPixel a, PhotoPixel b)
{
    const int colour =
        largest_of_three(abs(a.red - b.red), abs(a.green - b.green), abs(a.blue - b.blue));
    const int visible = colour * min_int(a.alpha, b.alpha) / FULL_CONTRAST;
    return max_int(visible, abs(a.alpha - b.alpha));
}

/* Whether the pixel was drawn in coloured ink, and not in black, grey or white. Grey ink moves all
 * three channels equally far from the background, however thinly it is laid on. */
static inline bool contrast_is_coloured(PhotoPixel pixel, PhotoPixel background)
{
    const bool on_nothing = background.alpha == 0;
    const PhotoPixel base = on_nothing ? (PhotoPixel){0} : background;
    const int red = pixel.red - base.red;
    const int green = pixel.green - base.green;
    const int blue = pixel.blue - base.blue;
    const int spread = largest_of_three(abs(red - green), abs(green - blue), abs(blue - red));
    return 4 * spread > largest_of_three(abs(red), abs(green), abs(blue));
}

#endif
