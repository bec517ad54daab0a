/* Grain and detail are told apart by their scale. In a smooth region, the sub-pixels of a pixel
 * differ only by chance, and their scatter predicts how much whole pixels will differ from each
 * other. Real detail makes pixels differ several times more than predicted.
 *
 * So for each pixel, we compare the predicted and the actual variance in a square neighbourhood.
 * The pixel moves to the neighbourhood's mean only where chance explains most of the actual
 * variance. Pixels near an unlit pixel, or near the left or right edge, are left alone. */
#include "paint/grain.h"

#include "base/util.h"

/* A neighbourhood reaches this many pixels each way from its centre. */
enum { REACH = 2, SIDE = 2 * REACH + 1 };

/* Smoothing goes from none to full as chance explains more of the variance, between these shares.
 */
#define NO_SMOOTHING_SHARE 0.45F
#define FULL_SMOOTHING_SHARE 0.8F

/* Adding this to a sum of squares makes the variance look so great that nothing is smoothed. */
#define FORBID_SMOOTHING 1e12F

/* Sums over several pixels. */
typedef struct {
    float tones;
    float squares;   /* of the tones */
    float variances; /* as predicted from the sub-pixels */
} Sums;

/* Sets sums[x] to the sums over the SIDE pixels of row `y` that are centred on x. A `y` beyond the
 * image gives the nearest row. */
static void sum_row(const Image *image, const float *variances, int y, Sums *sums)
{
    const size_t start = (size_t)clamp_int(y, 0, image->height - 1) * (size_t)image->width;
    const Pixel *row = image->pixels + start;
    for (int x = 0; x < image->width; x++) {
        const bool is_near_edge = x < REACH || x + REACH >= image->width;
        if (row[x].tone == 0 || is_near_edge) {
            sums[x] = (Sums){.squares = FORBID_SMOOTHING};
            continue;
        }
        Sums sum = {0};
        for (int i = x - REACH; i <= x + REACH; i++) {
            const float tone = row[i].tone;
            sum.tones += tone;
            sum.squares += row[i].tone > 0 ? tone * tone : FORBID_SMOOTHING;
            sum.variances += variances[start + (size_t)i];
        }
        sums[x] = sum;
    }
}

/* The sums for the last SIDE rows are kept in a ring. This returns the place in the ring for row
 * `y`, which may be as low as -REACH. */
static Sums *ring_row(Sums *ring, int width, int y)
{
    const int slot = (y - REACH + SIDE) % SIDE;
    return ring + (ptrdiff_t)slot * width;
}

/* Returns the sums over the neighbourhood of column `x` in the middle row of the ring. */
static Sums sum_neighbourhood(const Sums *ring, int width, int x)
{
    Sums all = {0};
    for (int slot = 0; slot < SIDE; slot++) {
        const Sums *row = &ring[slot * width + x];
        all.tones += row->tones;
        all.squares += row->squares;
        all.variances += row->variances;
    }
    return all;
}

static uint8_t smoothed(uint8_t tone, Sums neighbourhood)
{
    const float mean = neighbourhood.tones / (SIDE * SIDE);

    /* The sum of the squared differences from the mean, plus 1 so that it is never 0. */
    const float scatter = neighbourhood.squares - mean * neighbourhood.tones + 1;
    const float explained = neighbourhood.variances / scatter;
    const double strength =
        clamp((explained - NO_SMOOTHING_SHARE) / (FULL_SMOOTHING_SHARE - NO_SMOOTHING_SHARE), 0, 1);
    return (uint8_t)(tone + strength * (mean - (float)tone) + 0.5);
}

bool grain_remove(const Image *image, const float *variances)
{
    const int width = image->width;
    Sums *ring = malloc((size_t)width * SIDE * sizeof *ring);
    if (!ring)
        return false;

    /* Each row is summed before it is smoothed, so the sums are always of the original tones. */
    for (int y = -REACH; y < REACH; y++)
        sum_row(image, variances, y, ring_row(ring, width, y));
    for (int y = 0; y < image->height; y++) {
        sum_row(image, variances, y + REACH, ring_row(ring, width, y + REACH));
        Pixel *row = image->pixels + (ptrdiff_t)y * width;
        for (int x = 0; x < width; x++)
            if (row[x].tone > 0)
                row[x].tone = smoothed(row[x].tone, sum_neighbourhood(ring, width, x));
    }
    free(ring);
    return true;
}
