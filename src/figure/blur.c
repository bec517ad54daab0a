/* All four channels are treated alike, so a row is handled as plain bytes. Beyond the picture's
 * edges, its outermost pixels are repeated. */
#include "figure/blur.h"

#include <string.h>

#include "base/util.h"

enum {
    CHANNELS = sizeof(PhotoPixel),
    LARGEST_RADIUS = 7, /* the sum over a larger square would not fit in 16 bits */
    LONGEST_ROW = (PHOTO_MAX_SIDE + 2 * LARGEST_RADIUS) * CHANNELS,
};

/* Sums the rows around `y`. The sums have `radius` more pixels at each end than the picture. */
static void sum_down(uint16_t sums[LONGEST_ROW], const Photo *photo, int y, int radius)
{
    const int length = photo->width * CHANNELS, margin = radius * CHANNELS;
    uint16_t *inner = &sums[margin];
    memset(inner, 0, (size_t)length * sizeof *inner);
    for (int j = y - radius; j <= y + radius; j++) {
        const int first = clamp_int(j, 0, photo->height - 1) * photo->width;
        const uint8_t *row = (const uint8_t *)&photo->pixels[first];
        for (int i = 0; i < length; i++)
            inner[i] = (uint16_t)(inner[i] + row[i]);
    }
    for (int i = 0; i < margin; i += CHANNELS) {
        memcpy(&sums[i], inner, CHANNELS * sizeof *sums);
        memcpy(&inner[length + i], &inner[length - CHANNELS], CHANNELS * sizeof *sums);
    }
}

static void average_across(uint8_t *row, const uint16_t sums[LONGEST_ROW], int length, int radius)
{
    const int side = 2 * radius + 1;
    uint16_t totals[LONGEST_ROW] = {0};
    for (int offset = 0; offset < side * CHANNELS; offset += CHANNELS)
        for (int i = 0; i < length; i++)
            totals[i] = (uint16_t)(totals[i] + sums[i + offset]);
    const float share = 1.0f / (float)(side * side);
    for (int i = 0; i < length; i++)
        row[i] = (uint8_t)lesser(share * (float)totals[i] + 0.5f, UINT8_MAX);
}

bool blur_photo(Photo *blurred, const Photo *photo, int radius)
{
    if (!photo_create(blurred, photo->width, photo->height))
        return false;
    uint16_t sums[LONGEST_ROW] = {0};
    for (int y = 0; y < photo->height; y++) {
        const int first = y * photo->width;
        sum_down(sums, photo, y, radius);
        average_across((uint8_t *)&blurred->pixels[first], sums, photo->width * CHANNELS, radius);
    }
    return true;
}
