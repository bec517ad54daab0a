#include "paint/backdrop.h"

#include <string.h>

#include "base/util.h"
#include "figure/histogram.h"

enum { LEVEL_MAX = LEVEL_COUNT - 1, CHANNELS = 4 };

/* A smaller difference from the background is taken for the noise of a camera or of JPEG. It would
 * hardly show, but it would cost many bytes on a slow link. */
enum { NOISE_LEVEL = 8 };

/* Only differences of at least this much decide how bright the backdrop is made. */
enum { CLEAR_LEVEL = 2 * NOISE_LEVEL };

/* This share of the pixels that differ from the background reach the full level, so that one glint
 * does not darken all the rest. */
#define BRIGHTEST_SHARE 0.02

/* The backdrop fades out as the number of its pixels in the view's height falls from the first of
 * these to the second. A few huge squares would tell the user nothing. */
#define FADE_START_PIXELS 12.0
#define FADE_END_PIXELS 3.0

/* The fractal hides the backdrop unless its tone is less than the backdrop's divided by this. */
enum { FRACTAL_ADVANTAGE = 2 };

/* Making a backdrop */

/* A colour with its alpha multiplied in, so that all transparent pixels are alike. */
typedef struct {
    int channels[CHANNELS];
} Blend;

static Blend blend_of(PhotoPixel pixel)
{
    return (Blend){{pixel.red * pixel.alpha / LEVEL_MAX, pixel.green * pixel.alpha / LEVEL_MAX,
                    pixel.blue * pixel.alpha / LEVEL_MAX, pixel.alpha}};
}

static void count_channels(Histogram counts[CHANNELS], const Photo *photo, int x, int y)
{
    const Blend blend = blend_of(photo->pixels[y * photo->width + x]);
    for (int i = 0; i < CHANNELS; i++)
        histogram_add(&counts[i], blend.channels[i]);
}

/* The median of each channel along the photo's four edges. */
static Blend background_of(const Photo *photo)
{
    Histogram counts[CHANNELS] = {0};
    for (int x = 0; x < photo->width; x++) {
        count_channels(counts, photo, x, 0);
        count_channels(counts, photo, x, photo->height - 1);
    }
    for (int y = 0; y < photo->height; y++) {
        count_channels(counts, photo, 0, y);
        count_channels(counts, photo, photo->width - 1, y);
    }
    Blend median;
    for (int i = 0; i < CHANNELS; i++)
        median.channels[i] = histogram_quantile(&counts[i], 0.5);
    return median;
}

/* The largest difference in any channel. */
static uint8_t difference(Blend one, Blend other)
{
    int largest = 0;
    for (int i = 0; i < CHANNELS; i++)
        largest = max_int(largest, abs(one.channels[i] - other.channels[i]));
    return (uint8_t)largest;
}

static bool create(Backdrop *backdrop, int width, int height)
{
    uint8_t *levels = malloc((size_t)width * (size_t)height);
    if (!levels)
        return false;
    *backdrop = (Backdrop){.width = width, .height = height, .levels = levels};
    return true;
}

bool backdrop_from_photo(Backdrop *backdrop, const Photo *photo)
{
    if (!create(backdrop, photo->width, photo->height))
        return false;
    const int size = photo->width * photo->height;
    const Blend background = background_of(photo);
    Histogram clear_levels = {0};
    for (int i = 0; i < size; i++) {
        backdrop->levels[i] = difference(blend_of(photo->pixels[i]), background);
        if (backdrop->levels[i] >= CLEAR_LEVEL)
            histogram_add(&clear_levels, backdrop->levels[i]);
    }

    /* Stretch the differences, so that a faint pencil drawing shows as well as one in ink. */
    const int brightest =
        max_int(histogram_quantile(&clear_levels, 1 - BRIGHTEST_SHARE), CLEAR_LEVEL);
    for (int i = 0; i < size; i++) {
        const int level =
            (backdrop->levels[i] - NOISE_LEVEL) * LEVEL_MAX / (brightest - NOISE_LEVEL);
        backdrop->levels[i] = (uint8_t)clamp_int(level, 0, LEVEL_MAX);
    }
    return true;
}

bool backdrop_from_figure(Backdrop *backdrop, const Figure *figure)
{
    if (!create(backdrop, figure->width, figure->height))
        return false;
    for (int i = 0; i < figure->width * figure->height; i++)
        backdrop->levels[i] = figure->ink[i] ? LEVEL_MAX : 0;
    return true;
}

void backdrop_free(Backdrop *backdrop)
{
    free(backdrop->levels);
    *backdrop = (Backdrop){0};
}

/* Drawing a backdrop */

/* How the image's pixels lie along one axis of the backdrop, in the backdrop's pixels. */
typedef struct {
    double start; /* the edge of the image's first pixel */
    double step;  /* the side of one of the image's pixels */
} Ruler;

/* The stretch of the backdrop that one of the image's pixels averages. It is never shorter than a
 * pixel of the backdrop, which makes a magnified backdrop smooth. */
static Range footprint(Ruler ruler, int index)
{
    const double middle = ruler.start + (index + 0.5) * ruler.step;
    const double half = greater(ruler.step, 1) / 2;
    return (Range){middle - half, middle + half};
}

/* Averages the backdrop's rows over `rows`, and sets sums[x] to the sum of the first x averages. */
static void sum_along_rows(const Backdrop *backdrop, Range rows, float sums[PHOTO_MAX_SIDE + 1])
{
    memset(sums, 0, (size_t)(backdrop->width + 1) * sizeof *sums);
    const int first = (int)clamp(floor(rows.low), 0, backdrop->height);
    const int end = (int)clamp(ceil(rows.high), 0, backdrop->height);
    for (int y = first; y < end; y++) {
        const double overlap = lesser(y + 1, rows.high) - greater(y, rows.low);
        const float weight = (float)(overlap / (rows.high - rows.low));
        const uint8_t *levels = backdrop->levels + (ptrdiff_t)y * backdrop->width;
        for (int x = 0; x < backdrop->width; x++)
            sums[x + 1] += weight * (float)levels[x];
    }
    for (int x = 0; x < backdrop->width; x++)
        sums[x + 1] += sums[x];
}

/* The sum up to `x`, which may lie inside a pixel or outside the backdrop. */
static double sum_up_to(const float *sums, int width, double x)
{
    const double inside = clamp(x, 0, width);
    const int whole = min_int((int)inside, width - 1);
    return sums[whole] + (inside - whole) * (sums[whole + 1] - sums[whole]);
}

/* A thin line or a scatter of dots fills little of a large pixel. Raising the mean level, as this
 * curve does, keeps them visible. Both the level and the result run from 0 to 1. */
static double brightened(double level)
{
    return 2 * level / (1 + level);
}

static void draw_row(const float *sums, int width, Ruler across, double strength, Pixel *row,
                     int row_width)
{
    for (int x = 0; x < row_width; x++) {
        const Range columns = footprint(across, x);
        if (columns.high <= 0 || columns.low >= width)
            continue;
        const double sum =
            sum_up_to(sums, width, columns.high) - sum_up_to(sums, width, columns.low);
        const double level = clamp(sum / (columns.high - columns.low) / LEVEL_MAX, 0, 1);
        const uint8_t tone = (uint8_t)(brightened(level) * strength * BACKDROP_TONE_MAX + 0.5);
        if (tone > FRACTAL_ADVANTAGE * row[x].tone)
            row[x] = (Pixel){.tone = tone, .layer = LAYER_BACKDROP};
    }
}

void backdrop_draw(const Backdrop *backdrop, FigurePlace place, const RenderRequest *request,
                   const Image *image)
{
    /* The view is measured here in the backdrop's pixels, from its top left corner. */
    const View *view = &request->view;
    const double height = view->span / place.pixel;
    const double width = 2 * request_window(request).half[0] * height;
    const double left = (view_coordinate(view, 0) - place.left) / place.pixel - width / 2;
    const double top =
        backdrop->height - (view_coordinate(view, 1) - place.bottom) / place.pixel - height / 2;
    const bool meets_columns = left < backdrop->width && left + width > 0;
    const bool meets_rows = top < backdrop->height && top + height > 0;
    const double strength =
        clamp((height - FADE_END_PIXELS) / (FADE_START_PIXELS - FADE_END_PIXELS), 0, 1);
    if (!meets_columns || !meets_rows || strength == 0)
        return;

    const Ruler across = {.start = left, .step = width / image->width};
    const Ruler down = {.start = top, .step = height / image->height};
    float sums[PHOTO_MAX_SIDE + 1];
    for (int y = 0; y < image->height; y++) {
        const Range rows = footprint(down, y);
        if (rows.high <= 0 || rows.low >= backdrop->height)
            continue;
        sum_along_rows(backdrop, rows, sums);
        draw_row(sums, backdrop->width, across, strength,
                 image->pixels + (ptrdiff_t)y * image->width, image->width);
    }
}
