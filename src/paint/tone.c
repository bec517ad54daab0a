/* In this file, x and y count pixels from the top left of the grid, while `row` and `column` count
 * sub-pixels from the top left of the whole picture. For speed, the work is done in short
 * horizontal runs, whose arrays fit on the stack and whose loops the compiler can vectorise. */
#include "paint/tone.h"

#include "base/util.h"
#include "paint/grain.h"

enum {
    RUN_LENGTH = 256,
    MOST_POOLED_ACROSS = 4,
    RUN_SUB_PIXELS = RUN_LENGTH * MOST_POOLED_ACROSS /* the most in one row of a run of pixels */
};

/* Grain can be told from detail only if a pixel has at least this many sub-pixels. */
enum { LEAST_SAMPLES = 4 };

/* White is the level of the pixel at WHITE_RANK, within limits that are multiples of the median
 * level. Without the lower limit, an even picture would be white all over. Without the upper limit,
 * bright stems would leave the leaves dark. */
#define WHITE_RANK 0.99
#define LEAST_WHITE 1.6
#define MOST_WHITE 3.5

/* In any case, white is at least HEADROOM times the level of the pixel at UNCLIPPED_RANK. So only
 * the brightest few pixels get the palette's top colour. */
#define UNCLIPPED_RANK 0.96
#define HEADROOM 1.15

/* Sets `values` to the sum of all the layers, for `count` sub-pixels of a row, from `column` on. */
static void sum_layers(const Grid *grid, int row, int column, int count, float *values)
{
    const double *first = grid_row(grid, 0, row) + column;
    for (int i = 0; i < count; i++)
        values[i] = (float)first[i];
    for (int layer = 1; layer < grid->layers; layer++) {
        const double *more = grid_row(grid, layer, row) + column;
        for (int i = 0; i < count; i++)
            values[i] += (float)more[i];
    }
}

/* Given a sum for each column of sub-pixels in a run of `count` pixels, finds each pixel's mean. */
static inline void average_columns(const float *column_sums, Pool pool, int count, float *means)
{
    const float share = 1.0F / (float)(pool.x * pool.y);
    for (int i = 0; i < count; i++) {
        float sum = 0;
        for (int j = 0; j < pool.x; j++)
            sum += column_sums[i * pool.x + j];
        means[i] = sum * share;
    }
}

/* For each of `count` pixels from (x, y) on, finds the mean level of its sub-pixels. Unless
 * `mean_squares` is NULL, it also finds the mean of the squared levels. */
static inline void pool_run(const Grid *grid, Pool pool, const Curve *curve, int x, int y,
                            int count, float *means, float *mean_squares)
{
    float values[RUN_SUB_PIXELS] = {0};
    float level_sums[RUN_SUB_PIXELS] = {0};
    float square_sums[RUN_SUB_PIXELS] = {0};
    const int columns = count * pool.x;
    const int first_row = grid->top + y * pool.y;
    for (int row = first_row; row < first_row + pool.y; row++) {
        sum_layers(grid, row, x * pool.x, columns, values);
        for (int i = 0; i < columns; i++) {
            const float level = curve->levels[curve_bin(values[i])];
            level_sums[i] += level;
            square_sums[i] += level * level;
        }
    }
    average_columns(level_sums, pool, count, means);
    if (mean_squares)
        average_columns(square_sums, pool, count, mean_squares);
}

static float choose_white(const Grid *grid, Pool pool, const Curve *curve)
{
    Histogram levels = {0};
    const int width = grid->width / pool.x;
    const int height = grid->rows / pool.y;
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x += RUN_LENGTH) {
            const int count = min_int(RUN_LENGTH, width - x);
            float means[RUN_LENGTH];
            pool_run(grid, pool, curve, x, y, count, means, NULL);
            histogram_add(&levels, means, count);
        }
    }
    const double median = histogram_quantile(&levels, 0.5);
    const double white =
        clamp(histogram_quantile(&levels, WHITE_RANK), LEAST_WHITE * median, MOST_WHITE * median);
    return (float)greater(white, HEADROOM * histogram_quantile(&levels, UNCLIPPED_RANK));
}

static void count_sub_pixels(const Grid *grid, Histogram *histogram)
{
    for (int row = grid->top; row < grid->top + grid->rows; row++) {
        for (int column = 0; column < grid->width; column += RUN_LENGTH) {
            const int count = min_int(RUN_LENGTH, grid->width - column);
            float values[RUN_LENGTH];
            sum_layers(grid, row, column, count, values);
            histogram_add(histogram, values, count);
        }
    }
}

void tone_measure(const Grid *grid, Pool pool, Exposure *exposure)
{
    exposure->white = 1;
    exposure->scale = 1;
    exposure->mean = 0;
    if (grid->measure == MEASURE_INK) {
        curve_for_ink(&exposure->curve);
        return;
    }
    Histogram histogram = {0};
    count_sub_pixels(grid, &histogram);
    if (grid->measure == MEASURE_ESCAPE) {
        curve_for_escape(&exposure->curve, &histogram);
        return;
    }
    exposure->scale = histogram_middle(&histogram);
    exposure->mean = histogram_sum(&histogram) / greater((double)grid->width * grid->rows, 1);
    curve_for_mass(&exposure->curve, &histogram);
    exposure->white = choose_white(grid, pool, &exposure->curve);
}

void tone_blend(Exposure *exposure, const Exposure *earlier, double share)
{
    curve_blend(&exposure->curve, &earlier->curve, earlier->scale / exposure->scale, share);
    exposure->white += (float)share * (earlier->white - exposure->white);
}

/* Returns the layer that contributes most to the pixel at (x, y). */
static uint8_t strongest_layer(const Grid *grid, Pool pool, int x, int y)
{
    const int first_row = grid->top + y * pool.y;
    const int first_column = x * pool.x;
    int strongest = 0;
    double most = 0;
    for (int layer = 0; layer < grid->layers; layer++) {
        double sum = 0;
        for (int row = first_row; row < first_row + pool.y; row++)
            for (int column = first_column; column < first_column + pool.x; column++)
                sum += grid_row(grid, layer, row)[column];
        if (sum > most) {
            most = sum;
            strongest = layer;
        }
    }
    return (uint8_t)strongest;
}

/* Fills row `y` of the image, and the same row of the variances that grain_remove needs. */
static void tone_row(const Grid *grid, Pool pool, const Exposure *exposure, int y,
                     const Image *image, float *variances)
{
    const float tones_per_level = TONE_MAX / exposure->white;

    /* The variance of the mean of n samples is estimated as their own variance over n - 1. */
    const int samples = pool.x * pool.y;
    const float to_tone_variance =
        tones_per_level * tones_per_level / (float)max_int(samples - 1, 1);

    const int width = image->width;
    for (int x = 0; x < width; x += RUN_LENGTH) {
        const int count = min_int(RUN_LENGTH, width - x);
        float means[RUN_LENGTH], mean_squares[RUN_LENGTH];
        pool_run(grid, pool, &exposure->curve, x, y, count, means, mean_squares);
        for (int i = 0; i < count; i++) {
            Pixel pixel = {0};
            if (means[i] > 0) {
                pixel.tone = (uint8_t)clamp(tones_per_level * means[i], 1, TONE_MAX);
                if (grid->layers > 1)
                    pixel.layer = strongest_layer(grid, pool, x + i, y);
            }
            const int at = y * width + x + i;
            image->pixels[at] = pixel;
            variances[at] = (mean_squares[i] - means[i] * means[i]) * to_tone_variance;
        }
    }
}

bool tone_apply(const Grid *grid, Pool pool, const Exposure *exposure, Image *image)
{
    const int width = grid->width / pool.x;
    const int height = grid->rows / pool.y;

    /* The extra item avoids malloc(0), which may return NULL. */
    float *variances = malloc(((size_t)width * (size_t)height + 1) * sizeof(float));
    if (!variances || !image_resize(image, width, height, grid->measure)) {
        free(variances);
        return false;
    }
    for (int y = 0; y < height; y++)
        tone_row(grid, pool, exposure, y, image, variances);
    bool good = true;
    if (grid->measure == MEASURE_MASS && pool.x * pool.y >= LEAST_SAMPLES)
        good = grain_remove(image, variances);
    free(variances);
    return good;
}
