#include "figure/extract.h"

#include <stdlib.h>

#include "base/util.h"

enum {
    FAINTEST_INK = 32, /* of 255; smaller differences are taken for noise */
    FEWEST_PIXELS = 30 /* fewer pixels than this show no shape that maps could match */
};

/* Returns the largest difference in any channel, counting colour only as far as it is opaque. */
static int difference(PhotoPixel a, PhotoPixel b)
{
    const int red = abs(a.red - b.red), green = abs(a.green - b.green), blue = abs(a.blue - b.blue);
    const int colour = max_int(red, max_int(green, blue)) * min_int(a.alpha, b.alpha) / 255;
    return max_int(colour, abs(a.alpha - b.alpha));
}

bool figure_extract(Figure *figure, const Photo *photo, Error *error)
{
    if (!figure_create(figure, photo->width, photo->height))
        return error_no_memory(error);
    const PhotoPixel background = photo->pixels[0];
    int inked = 0;
    for (int i = 0; i < photo->width * photo->height; i++) {
        const int ink = difference(photo->pixels[i], background);
        if (ink < FAINTEST_INK)
            continue;
        figure->ink[i] = (uint8_t)ink;
        inked++;
    }
    if (inked >= FEWEST_PIXELS)
        return true;
    figure_free(figure);
    return error_set(error, "no shape stands out from the picture's background");
}
