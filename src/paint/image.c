#include "paint/image.h"

#include <string.h>

#include "base/util.h"

/* Tones with a standard deviation below this differ only by grain. */
enum { GRAIN_DEVIATION = 8 };

/* Sharpening raises no pixel above this tone. The top colour of a ramp of 13 terminal colours
 * begins a little higher, and should be kept for what is really brightest. */
enum { SHARPENING_CEILING = 232 };

bool image_resize(Image *image, int width, int height, Measure measure)
{
    Pixel *pixels =
        grow(image->pixels, &image->capacity, (size_t)width * (size_t)height, sizeof(Pixel));
    if (!pixels)
        return false;
    image->pixels = pixels;
    image->width = width;
    image->height = height;
    image->measure = measure;
    return true;
}

bool image_copy(Image *to, const Image *from)
{
    if (!image_resize(to, from->width, from->height, from->measure))
        return false;
    memcpy(to->pixels, from->pixels, (size_t)from->width * (size_t)from->height * sizeof(Pixel));
    return true;
}

void image_enlarge(const Image *to, const Image *from, int side)
{
    for (int y = 0; y < to->height; y++) {
        const Pixel *in = from->pixels + (size_t)(y / side) * (size_t)from->width;
        Pixel *out = to->pixels + (size_t)y * (size_t)to->width;
        for (int left = 0; left < to->width; left += side) {
            const Pixel pixel = *in++;
            const int right = min_int(left + side, to->width);
            for (int x = left; x < right; x++)
                out[x] = pixel;
        }
    }
}

void image_paste(const Image *to, const Image *from, int left, int top)
{
    for (int y = 0; y < from->height; y++)
        memcpy(to->pixels + (ptrdiff_t)(top + y) * to->width + left,
               from->pixels + (ptrdiff_t)y * from->width, (size_t)from->width * sizeof(Pixel));
}

void image_dim(const Image *image, int percent)
{
    for (int i = 0; i < image->width * image->height; i++) {
        Pixel *pixel = &image->pixels[i];
        if (pixel->layer != LAYER_BACKDROP)
            pixel->tone = (uint8_t)divide_up(pixel->tone * percent, 100);
    }
}

/* Sets sums[x] to the sum of the tones at x - 1, x and x + 1 in row `y`. The pixels at the edges of
 * the image stand in for those beyond. */
static void sum_triples(const Image *image, int y, int *sums)
{
    const Pixel *row = image->pixels + (size_t)min_int(y, image->height - 1) * (size_t)image->width;
    for (int x = 0; x < image->width; x++) {
        const int left = max_int(x - 1, 0);
        const int right = min_int(x + 1, image->width - 1);
        sums[x] =
            pixel_front_tone(row[left]) + pixel_front_tone(row[x]) + pixel_front_tone(row[right]);
    }
}

/* This is an unsharp mask. With `mean` as the mean of the 3 by 3 pixels about a pixel, the new tone
 * is 0.9 * (tone + (tone - mean)). A pixel keeps at least a third of its tone, so that faint detail
 * survives beside bright detail. */
static uint8_t sharpened(int tone, int sum_of_nine)
{
    const int unlimited = (18 * tone - sum_of_nine) / 10;
    return (uint8_t)clamp_int(unlimited, divide_up(tone, 3), max_int(tone, SHARPENING_CEILING));
}

void image_sharpen(const Image *image)
{
    /* The sums for rows y - 1, y and y + 1, taken before those rows were changed. Row y is kept in
     * sums[y % 3]. */
    int sums[3][WIDEST_SHARPENED];
    sum_triples(image, 0, sums[0]);
    sum_triples(image, 0, sums[2]); /* in place of row -1 */
    for (int y = 0; y < image->height; y++) {
        sum_triples(image, y + 1, sums[(y + 1) % 3]);
        Pixel *row = image->pixels + (ptrdiff_t)y * image->width;
        for (int x = 0; x < image->width; x++)
            if (row[x].layer != LAYER_BACKDROP)
                row[x].tone = sharpened(row[x].tone, sums[0][x] + sums[1][x] + sums[2][x]);
    }
}

Fill image_classify(const Image *image)
{
    const int64_t count = (int64_t)image->width * image->height;
    int64_t lit = 0, sum = 0, sum_of_squares = 0;
    for (int64_t i = 0; i < count; i++) {
        if (image->pixels[i].layer == LAYER_BACKDROP)
            return FILL_VARIED;
        const int64_t tone = image->pixels[i].tone;
        if (tone > 0)
            lit++;
        sum += tone;
        sum_of_squares += tone * tone;
    }
    if (lit == 0)
        return FILL_EMPTY;
    if (lit < count)
        return FILL_VARIED;
    const double scatter = (double)sum_of_squares - (double)sum * (double)sum / (double)count;
    const double variance = scatter / (double)count;
    return variance < GRAIN_DEVIATION * GRAIN_DEVIATION ? FILL_SOLID : FILL_VARIED;
}

void image_free(Image *image)
{
    free(image->pixels);
    *image = (Image){0};
}
