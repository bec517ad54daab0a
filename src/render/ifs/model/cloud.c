/* Builds the cloud, the points with which every part of a picture is drawn.
 *
 * Random points would leave clumps and holes, and every image of the cloud would repeat them. So
 * the sample is stratified: point i of n takes a number from the interval [i/n, (i+1)/n), and
 * decodes it into a word (a sequence of maps) as an arithmetic decoder would. The first map is the
 * one whose part of [0, 1) holds the number. That part is divided in the same way to give the
 * second map, and so on. With two maps, A with probability 0.75 and B with 0.25:
 *
 *     0                                   0.75         1
 *     |                 A                  |     B     |
 *     |            AA             |   AB   |   BA   |BB|
 *
 * The numbers are evenly spaced, so a word of probability m gets m n points, give or take one or
 * two. Each point is its word applied to some point of an ordinary orbit.
 *
 * Invariant: points are stored in bit-reversed order of i, so every aligned block of 2^k points is
 * itself an even sample. A part of the picture that needs few points takes just one block. */
#include "render/ifs/model/cloud.h"

#include <math.h>
#include <stdlib.h>

#include "base/util.h"

enum { LONGEST_WORD = 48, LARGE_CLOUD = 32768, FEWEST_POINTS_PER_MAP = 64 };

/* Between one point and the next, the orbit takes enough steps to shrink distances by
 * e^-STRIDE_FOLDS, so that neighbouring points do not start from nearly the same place. */
#define STRIDE_FOLDS 0.3
enum { LONGEST_STRIDE = 24 };

/* The rare far points of an unproven model are clamped to this, in model coordinates. */
#define FARTHEST_POINT 1e6

/* Nearly all the mass is taken to lie within this many mean deviations of the mean. A cloud with
 * less than the least deviation is a single point. */
#define OCCUPIED_DEVIATIONS 5
#define LEAST_DEVIATION 1e-6

/* The core is measured on CORE_POINTS points. Each of its sides lies at the CORE_TAIL-th point from
 * the outside. */
enum { CORE_POINTS = 512, CORE_TAIL = 16 };

/* Reverses the bits of an index below `count`, which is a power of two. */
static int reverse_bits(int index, int count)
{
    int reversed = 0;
    for (int bit = 1; bit < count; bit *= 2) {
        reversed *= 2;
        if (index & bit)
            reversed++;
    }
    return reversed;
}

/* Decodes `draw` into a word whose probability is at most `resolution`, or which is as long as
 * allowed, and applies that word to `point`. */
static Point apply_decoded_word(const Model *model, double draw, double resolution, Point point)
{
    const ModelMap *word[LONGEST_WORD];
    int length = 0;
    double mass = 1;
    while (mass > resolution && length < LONGEST_WORD) {
        const ModelMap *map = &model->maps[model_pick(model, draw)];
        word[length++] = map;
        draw = (draw - map->p_before) / map->p;
        mass *= map->p;
    }
    /* The first map of a word is the outermost, so it is applied last. */
    for (int i = length - 1; i >= 0; i--)
        point = affine_apply(&word[i]->f, point);
    return point;
}

static void place_points(Model *model)
{
    Cloud *cloud = &model->cloud;
    Rng rng = {rng_mix(model->seed)};
    Point orbit = model->start;
    const int stride = (int)clamp(STRIDE_FOLDS / model->rate, 1, LONGEST_STRIDE);
    for (int i = 0; i < cloud->count; i++) {
        for (int step = 0; step < stride; step++)
            model_step(model, &orbit, &rng);
        const double draw = (i + rng_unit(&rng)) / cloud->count;
        const Point point = apply_decoded_word(model, draw, 0.5 / cloud->count, orbit);
        const int slot = reverse_bits(i, cloud->count);
        for (int c = 0; c < 3; c++)
            cloud->axis[c][slot] = (float)clamp(point.v[c], -FARTHEST_POINT, FARTHEST_POINT);
    }
}

static void set_side(Box *box, int axis, double low, double high)
{
    box->centre.v[axis] = (low + high) / 2;
    box->half.v[axis] = (high - low) / 2;
}

/* Sets the cloud's box, and the model's mean and occupied fraction. */
static void measure_cloud(Model *model)
{
    Cloud *cloud = &model->cloud;
    double largest_deviation = 0;
    for (int c = 0; c < model->dims; c++) {
        double sum = 0, low = INFINITY, high = -INFINITY;
        for (int i = 0; i < cloud->count; i++) {
            sum += cloud->axis[c][i];
            low = lesser(low, cloud->axis[c][i]);
            high = greater(high, cloud->axis[c][i]);
        }
        set_side(&cloud->box, c, low, high);
        model->mean.v[c] = sum / cloud->count;

        double deviations = 0;
        for (int i = 0; i < cloud->count; i++)
            deviations += fabs(cloud->axis[c][i] - model->mean.v[c]);
        largest_deviation = greater(largest_deviation, deviations / cloud->count);
    }
    model->occupied_fraction = 1;
    if (largest_deviation > LEAST_DEVIATION)
        model->occupied_fraction = lesser(OCCUPIED_DEVIATIONS * largest_deviation, 1);
}

/* Inserts `value` into a list of the greatest values so far, which is in descending order. */
static void keep_greatest(float greatest[CORE_TAIL], float value)
{
    int place = CORE_TAIL - 1;
    if (value <= greatest[place])
        return;
    while (place > 0 && value > greatest[place - 1]) {
        greatest[place] = greatest[place - 1];
        place--;
    }
    greatest[place] = value;
}

/* Finds the core, a box that holds most of the mass and also most of a picture's samples. The cloud
 * shows where the mass is. Samples go further into faint parts, so each point of the cloud is
 * paired with a point of an orbit that follows the maps' shares, and the outer of the two
 * counts. */
static void find_core(Model *model)
{
    float highest[3][CORE_TAIL];
    float negated_lowest[3][CORE_TAIL];
    for (int c = 0; c < 3; c++) {
        for (int i = 0; i < CORE_TAIL; i++) {
            highest[c][i] = -INFINITY;
            negated_lowest[c][i] = -INFINITY;
        }
    }
    Rng rng = {3};
    Point sample = model->start;
    for (int i = 0; i < CORE_POINTS; i++) {
        if (model->proven)
            model_step_by_share(model, &sample, &rng);
        for (int c = 0; c < 3; c++) {
            const float by_mass = model->cloud.axis[c][i];
            const float by_share = (float)sample.v[c];
            keep_greatest(negated_lowest[c], by_mass < by_share ? -by_mass : -by_share);
            keep_greatest(highest[c], by_mass > by_share ? by_mass : by_share);
        }
    }
    for (int c = 0; c < model->dims; c++)
        set_side(&model->core, c, -negated_lowest[c][CORE_TAIL - 1], highest[c][CORE_TAIL - 1]);
}

static int cloud_size(const Model *model)
{
    /* Where images of the cloud stay large, its own unevenness would show across the picture. */
    const bool images_stay_large = model_shrinks_slowly(model) || model_overlaps_heavily(model);
    int count = images_stay_large ? LARGE_CLOUD : SMALLEST_CLOUD;
    while (count < FEWEST_POINTS_PER_MAP * model->count)
        count *= 2;
    return count;
}

bool cloud_build(Model *model)
{
    Cloud *cloud = &model->cloud;
    cloud->count = cloud_size(model);
    cloud->axis[0] = malloc((size_t)cloud->count * 3 * sizeof(float));
    if (!cloud->axis[0])
        return false;
    cloud->axis[1] = cloud->axis[0] + cloud->count;
    cloud->axis[2] = cloud->axis[1] + cloud->count;

    place_points(model);
    measure_cloud(model);
    find_core(model);
    return true;
}
