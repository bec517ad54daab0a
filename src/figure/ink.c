#include "figure/ink.h"

#include <string.h>

#include "figure/contrast.h"
#include "figure/histogram.h"
#include "figure/region.h"

enum {
    INVISIBLE = 2, /* a contrast that rounding can cause, and that nobody can see */
    NEARLY_INVISIBLE =
        9, /* the faintest parts of a drawing are meant to be seen, and exceed this */
    SAMPLES_A_SIDE = 512, /* enough to meet the pixels of a thin curve */
    GRAIN_TO_PEAK = 6,    /* nearly all of a grain stays within this many times its median */
    BLOCK = 8,            /* JPEG spreads the ripples of an edge over a square of this side */
    MOST_BLOCKS = PHOTO_MAX_SIDE / BLOCK,
};

/* The ripples around an edge stay below this share of its contrast, even in a poor JPEG. */
static const double LOUDEST_RIPPLE = 0.3;

/* The highest contrasts that noise reaches. All are 0 in a clean picture. */
typedef struct {
    int anywhere, near_edges;
    int at_worst; /* near the strongest edges of a poor JPEG */
} Noise;

/* The strongest contrast in each block of a panel, with an empty block around them. */
typedef struct {
    uint8_t strongest[MOST_BLOCKS + 2][MOST_BLOCKS + 2];
} Blocks;

static void measure_contrast(Figure *figure, const Photo *photo, const Ground *ground)
{
    const Rect area = ground->panel.area;
    PhotoPixel background[PHOTO_MAX_SIDE];
    for (int y = area.y; y < area.y + area.height; y++) {
        ground_row(ground, y, background);
        const int row = y * photo->width;
        const PhotoPixel *pixels = &photo->pixels[row];
        uint8_t *ink = &figure->ink[row];
        for (int x = area.x; x < area.x + area.width; x++)
            ink[x] = (uint8_t)contrast_between(pixels[x], background[x]);
    }
}

/* Returns the contrast of the strong ink. Each pixel has a say in proportion to its contrast, so
 * that a wide field of noise does not outvote a thin curve. */
static int strong_contrast(const Figure *figure, Rect area)
{
    const int step = region_step(area, SAMPLES_A_SIDE);
    Histogram votes = {0};
    for (int y = area.y; y < area.y + area.height; y += step) {
        for (int x = area.x; x < area.x + area.width; x += step) {
            const int contrast = ink_at(figure, x, y);
            votes.counts[contrast] += contrast;
            votes.total += contrast;
        }
    }
    return histogram_quantile(&votes, 0.75);
}

static bool is_on_straight_line(const Figure *figure, int x, int y)
{
    const int contrast = ink_at(figure, x, y);
    return (ink_at(figure, x - 1, y) == contrast && ink_at(figure, x + 1, y) == contrast) ||
           (ink_at(figure, x, y - 1) == contrast && ink_at(figure, x, y + 1) == contrast);
}

/* Antialiasing leaves weak pixels only beside stronger ones, and a faint grid only in straight
 * lines. If many other pixels are nearly invisible, then the picture is noisy. */
static Noise measure_noise(const Figure *figure, Rect area)
{
    const int loudest = (int)(LOUDEST_RIPPLE * strong_contrast(figure, area));
    const Rect inner = region_grown(area, -1, -1);
    const int step = region_step(area, SAMPLES_A_SIDE);
    Histogram ripples = {0}; /* weak pixels that are not beside strong ones */
    Histogram murmurs = {0}; /* those of them that are nearly invisible, like their neighbours */
    int strong = 0;
    for (int y = inner.y; y < inner.y + inner.height; y += step) {
        for (int x = inner.x; x < inner.x + inner.width; x += step) {
            const int contrast = ink_at(figure, x, y);
            if (contrast > loudest)
                strong++;
            if (contrast == 0 || contrast > loudest || is_on_straight_line(figure, x, y))
                continue;
            const int around = ink_strongest(figure, (Rect){x - 1, y - 1, 3, 3});
            if (around <= loudest)
                histogram_add(&ripples, contrast);
            if (around <= min_int(NEARLY_INVISIBLE, loudest))
                histogram_add(&murmurs, contrast);
        }
    }
    /* Even a very good JPEG, or a very poor one, has more murmurs than this. */
    if (murmurs.total <= strong / 100 || murmurs.total <= ripples.total / 200)
        return (Noise){0};
    return (Noise){.anywhere = min_int(3 * histogram_quantile(&murmurs, 0.9), loudest),
                   .near_edges = min_int(4 * histogram_quantile(&ripples, 0.9), loudest),
                   .at_worst = loudest};
}

static Rect block_at(Rect area, int column, int row)
{
    const Rect block = {area.x + column * BLOCK, area.y + row * BLOCK, BLOCK, BLOCK};
    return region_overlap(block, area);
}

static int strongest_near(const Blocks *blocks, int column, int row)
{
    int strongest = 0;
    for (int j = row; j <= row + 2; j++)
        for (int i = column; i <= column + 2; i++)
            strongest = max_int(strongest, blocks->strongest[j][i]);
    return strongest;
}

static void erase_up_to(Figure *figure, Rect area, int limit)
{
    for (int y = area.y; y < area.y + area.height; y++) {
        const int row = y * figure->width;
        uint8_t *ink = &figure->ink[row];
        for (int x = area.x; x < area.x + area.width; x++)
            ink[x] = ink[x] > limit ? ink[x] : 0;
    }
}

/* Weak ink goes only where a strong edge is near, so that faint parts of the shape survive. */
static void erase_ripples(Figure *figure, Rect area, int loudest)
{
    const int columns = divide_up(area.width, BLOCK), rows = divide_up(area.height, BLOCK);
    Blocks blocks = {0};
    for (int row = 0; row < rows; row++)
        for (int column = 0; column < columns; column++)
            blocks.strongest[row + 1][column + 1] =
                (uint8_t)ink_strongest(figure, block_at(area, column, row));
    for (int row = 0; row < rows; row++) {
        for (int column = 0; column < columns; column++) {
            const int ripple = (int)(LOUDEST_RIPPLE * strongest_near(&blocks, column, row));
            erase_up_to(figure, block_at(area, column, row), min_int(ripple, loudest));
        }
    }
}

static bool has_ink_either_side(const Figure *figure, int x, int y, PixelSpot step)
{
    return ink_at(figure, x - step.x, y - step.y) && ink_at(figure, x + step.x, y + step.y);
}

/* Whether much of the ink up to `faint` lies in thin rows and columns, as a faint grid does. */
static bool has_faint_grid(const Figure *figure, Rect area, int faint)
{
    enum { REACH = 4 }; /* beyond the width of a grid line */
    const Rect inner = region_grown(area, -REACH, -REACH);
    int total = 0, ruled = 0;
    for (int y = inner.y; y < inner.y + inner.height; y++) {
        for (int x = inner.x; x < inner.x + inner.width; x++) {
            const int ink = ink_at(figure, x, y);
            if (ink == 0 || ink > faint)
                continue;
            total++;
            if (has_ink_either_side(figure, x, y, (PixelSpot){REACH, 0}) !=
                has_ink_either_side(figure, x, y, (PixelSpot){0, REACH}))
                ruled++;
        }
    }
    return ruled > 0.6 * total;
}

bool ink_measure(Figure *figure, const Photo *photo, const Ground *ground)
{
    const Rect area = ground->panel.area;
    measure_contrast(figure, photo, ground);
    const Noise noise = measure_noise(figure, area);
    const int grain = GRAIN_TO_PEAK * ground->grain;
    const int limit = largest_of_three(INVISIBLE, noise.anywhere, grain);
    erase_up_to(figure, area, limit);
    const bool only_peaks_of_noise = 2 * strong_contrast(figure, area) < 3 * limit;
    if (limit > INVISIBLE && only_peaks_of_noise)
        ink_erase(figure, area);
    if (noise.near_edges == 0)
        return grain > 0;
    erase_ripples(figure, area, noise.near_edges);
    /* Such a grid has now lost its parts near the shape, and could not be recognised later. */
    if (has_faint_grid(figure, area, noise.near_edges))
        erase_up_to(figure, area, noise.at_worst);
    return true;
}

int ink_strongest(const Figure *figure, Rect area)
{
    int strongest = 0;
    for (int y = area.y; y < area.y + area.height; y++)
        for (int x = area.x; x < area.x + area.width; x++)
            strongest = max_int(strongest, ink_at(figure, x, y));
    return strongest;
}

int ink_count(const Figure *figure, Rect area)
{
    int count = 0;
    for (int y = area.y; y < area.y + area.height; y++)
        for (int x = area.x; x < area.x + area.width; x++)
            count += min_int(ink_at(figure, x, y), 1);
    return count;
}

Rect ink_bounds(const Figure *figure, Rect area)
{
    Rect bounds = {0};
    for (int y = area.y; y < area.y + area.height; y++) {
        Stretch columns = region_stretch(area, DIRECTION_ACROSS);
        while (columns.start < columns.end && !ink_at(figure, columns.start, y))
            columns.start++;
        while (columns.start < columns.end && !ink_at(figure, columns.end - 1, y))
            columns.end--;
        if (columns.start < columns.end)
            bounds = region_union(bounds, region_of(columns, (Stretch){y, y + 1}));
    }
    return bounds;
}

void ink_erase(Figure *figure, Rect area)
{
    for (int y = area.y; y < area.y + area.height; y++)
        memset(&figure->ink[y * figure->width + area.x], 0, (size_t)area.width);
}

void ink_normalise(Figure *figure)
{
    uint8_t *ink = figure->ink;
    const int size = figure->width * figure->height;
    const int strongest = ink_strongest(figure, (Rect){0, 0, figure->width, figure->height});
    uint8_t scaled[LEVEL_COUNT] = {0};
    for (int value = 1; value <= strongest; value++)
        scaled[value] = (uint8_t)(value * FULL_CONTRAST / strongest);
    for (int i = 0; i < size; i++)
        ink[i] = scaled[ink[i]];
}
