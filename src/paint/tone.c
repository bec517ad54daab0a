#include "paint/tone.h"

#include <math.h>
#include <string.h>

#include "base/util.h"

enum { BIN_SHIFT = 18, BINS = 1 << (31 - BIN_SHIFT), RUN = 256, MOST_POOL = 4 };

/* A stem can be 1e20 times denser than the leaflets beside it; this keeps them both in range. */
#define BRIGHTEST 512.0F
#define FAINTEST 0.5F
#define WHITE_RANK 0.99

/* Positive floats are ordered as their bits, which so make a histogram on a log scale. */
typedef struct {
    uint32_t counts[BINS];
    double total;
} Histogram;

static inline uint32_t bits_of(float value)
{
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

static inline float float_of(uint32_t bits)
{
    float value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static void tally(Histogram *histogram, const float *values, int count)
{
    int lit = 0;
    for (int i = 0; i < count; i++)
        if (values[i] > 0) {
            histogram->counts[bits_of(values[i]) >> BIN_SHIFT]++;
            lit++;
        }
    histogram->total += lit;
}

static float quantile(const Histogram *histogram, double rank)
{
    double wanted = rank * histogram->total;
    for (uint32_t bin = 0; bin < BINS; bin++) {
        if (histogram->counts[bin] > wanted)
            return float_of((bin << BIN_SHIFT) +
                            (uint32_t)(wanted / histogram->counts[bin] * (1 << BIN_SHIFT)));
        wanted -= histogram->counts[bin];
    }
    return 1;
}

/* Within 0.005 of log2, and it vectorises. */
static inline float quick_log(float value)
{
    const uint32_t bits = bits_of(value);
    const float rest = float_of((bits & 0x7fffff) | 0x3f800000) - 1;
    return (float)((int32_t)(bits >> 23) - 127) + rest * (1.3466F - 0.3466F * rest);
}

/* Sums the layers of part of a row. */
static void gather(const Grid *grid, int row, int from, int count, float *values)
{
    const double *first = grid_row(grid, 0, row) + from;
    for (int i = 0; i < count; i++)
        values[i] = (float)first[i];
    for (int layer = 1; layer < grid->layers; layer++) {
        const double *more = grid_row(grid, layer, row) + from;
        for (int i = 0; i < count; i++)
            values[i] += (float)more[i];
    }
}

static void curve(Measure measure, float gain, float *values, int count)
{
    if (measure == MEASURE_MASS) {
        for (int i = 0; i < count; i++) {
            const float level = values[i] * gain, least = values[i] > 0 ? FAINTEST : 0;
            const float raised = level > least ? level : least;
            values[i] = quick_log(1 + (raised < BRIGHTEST ? raised : BRIGHTEST));
        }
    } else if (measure == MEASURE_ESCAPE) {
        const float top = quick_log(gain) + 1e-6F;
        for (int i = 0; i < count; i++) {
            const float level = values[i] * gain > 1 ? quick_log(values[i] * gain) / top : 0;
            const float raised = level * level - 0.06F;
            values[i] = values[i] >= 1 ? 1 : raised > 0 ? raised * 0.92F : 0;
        }
    }
}

/* The mean curved value of `count` pixels, starting at (x, y) in the grid's own pixels. */
static void pool_run(const Grid *grid, Pool pool, float gain, int x, int y, int count, float *means)
{
    float values[RUN * MOST_POOL] = {0}, sums[RUN * MOST_POOL] = {0};
    const int span = count * pool.x;
    for (int row = 0; row < pool.y; row++) {
        gather(grid, grid->top + y * pool.y + row, x * pool.x, span, values);
        curve(grid->measure, gain, values, span);
        for (int i = 0; i < span; i++)
            sums[i] += values[i];
    }
    const float share = 1.0F / (float)(pool.x * pool.y);
    for (int i = 0; i < count; i++) {
        float sum = 0;
        for (int j = 0; j < pool.x; j++)
            sum += sums[i * pool.x + j];
        means[i] = sum * share;
    }
}

Exposure tone_measure(const Grid *grid, Pool pool)
{
    Exposure exposure = {1, 1};
    if (grid->measure == MEASURE_INK)
        return exposure;
    Histogram histogram = {{0}, 0};
    float values[RUN];
    for (int row = grid->top; row < grid->top + grid->rows; row++)
        for (int x = 0; x < grid->width; x += RUN) {
            gather(grid, row, x, min_int(RUN, grid->width - x), values);
            tally(&histogram, values, min_int(RUN, grid->width - x));
        }
    if (grid->measure == MEASURE_ESCAPE) {
        exposure.gain = 1 / (float)clamp(quantile(&histogram, 0.1), 1e-6, 0.99);
        return exposure;
    }
    exposure.gain = (float)lesser(2 / (double)quantile(&histogram, 0.5), 1e37);
    histogram = (Histogram){{0}, 0};
    const int width = grid->width / pool.x;
    for (int y = 0; y < grid->rows / pool.y; y++)
        for (int x = 0; x < width; x += RUN) {
            pool_run(grid, pool, exposure.gain, x, y, min_int(RUN, width - x), values);
            tally(&histogram, values, min_int(RUN, width - x));
        }
    /* An even measure would be white all over; leave it the room that the fern's tip takes. */
    const double white = quantile(&histogram, WHITE_RANK), median = quantile(&histogram, 0.5);
    exposure.white = (float)clamp(white, 1.6 * median, 3.5 * median);
    return exposure;
}

static uint8_t main_layer(const Grid *grid, Pool pool, int x, int y)
{
    int best = 0;
    double most = 0;
    for (int layer = 0; layer < grid->layers; layer++) {
        double sum = 0;
        for (int row = 0; row < pool.y; row++)
            for (int column = 0; column < pool.x; column++)
                sum += grid_row(grid, layer, grid->top + y * pool.y + row)[x * pool.x + column];
        if (sum > most) {
            most = sum;
            best = layer;
        }
    }
    return (uint8_t)best;
}

bool tone_apply(const Grid *grid, Pool pool, Exposure exposure, Image *image)
{
    const int width = grid->width / pool.x, height = grid->rows / pool.y;
    if (!image_shape(image, width, height, grid->measure))
        return false;
    Pixel *pixels = image->pixels;
    float means[RUN];
    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x += RUN) {
            const int count = min_int(RUN, width - x);
            pool_run(grid, pool, exposure.gain, x, y, count, means);
            for (int i = 0; i < count; i++) {
                const uint8_t tone =
                    means[i] > 0 ? (uint8_t)clamp(TONE_MAX * means[i] / exposure.white, 1, TONE_MAX)
                                 : 0;
                *pixels++ =
                    (Pixel){tone, tone && grid->layers > 1 ? main_layer(grid, pool, x + i, y) : 0};
            }
        }
    return true;
}
