/* Builds the cloud, the points that every piece is drawn with.
 *
 * Random points would leave clumps and holes, and each piece would repeat them. So point i of n
 * takes a number from the stretch [i/n, (i+1)/n), and reads it as a word: the first map is the
 * one whose share of [0, 1) holds the number, and the rest follow in the same way. A word of
 * mass m thus gets m n points, give or take one or two.
 *
 * Invariant: points are stored in bit-reversed order of i, so every aligned block of 2^k points
 * is itself an even sample. A piece with a small budget takes just one block. */
#include "render/ifs/model/cloud.h"

#include <math.h>
#include <stdlib.h>

#include "base/util.h"

enum { LONGEST_WORD = 48, LARGE_CLOUD = 32768 };

/* The core leaves out so many of so many points on each side. */
enum { CORE_POINTS = 512, CORE_TAIL = 16 };

static int reverse_bits(int value, int count)
{
    int reversed = 0;
    for (int bit = 1; bit < count; bit *= 2)
        reversed = reversed * 2 + ((value & bit) != 0);
    return reversed;
}

/* Reads `draw` as a word, as an arithmetic decoder would, and applies that word to `point`. Evenly
 * spaced draws thus give each word its fair number of points. */
static Point apply_word(const Model *model, double draw, double resolution, Point point)
{
    int word[LONGEST_WORD], length = 0;
    for (double mass = 1; mass > resolution && length < LONGEST_WORD; length++) {
        word[length] = model_pick(model, draw);
        const ModelMap *part = &model->parts[word[length]];
        draw = (draw - part->below) / part->p;
        mass *= part->p;
    }
    while (length > 0)
        point = affine_apply(&model->parts[word[--length]].f, point);
    return point;
}

static void set_side(Box *box, int axis, double low, double high)
{
    box->centre.v[axis] = (low + high) / 2;
    box->half.v[axis] = (high - low) / 2;
}

static void measure(Model *model)
{
    Cloud *cloud = &model->cloud;
    double spread = 0;
    for (int c = 0; c < model->dims; c++) {
        double sum = 0, distance = 0, low = INFINITY, high = -INFINITY;
        for (int i = 0; i < cloud->count; i++) {
            sum += cloud->axis[c][i];
            low = lesser(low, cloud->axis[c][i]);
            high = greater(high, cloud->axis[c][i]);
        }
        set_side(&cloud->box, c, low, high);
        model->mean.v[c] = sum / cloud->count;
        for (int i = 0; i < cloud->count; i++)
            distance += fabs(cloud->axis[c][i] - model->mean.v[c]);
        spread = greater(spread, distance / cloud->count);
    }
    model->occupied_fraction = spread > 1e-6 ? lesser(5 * spread, 1) : 1;
}

/* Keeps the greatest values, in descending order. */
static void rank(float top[CORE_TAIL], float value)
{
    int at = CORE_TAIL - 1;
    if (value <= top[at])
        return;
    for (; at > 0 && value > top[at - 1]; at--)
        top[at] = top[at - 1];
    top[at] = value;
}

/* It holds most of the mass, and most of the samples, which reach further into faint parts. */
static void find_core(Model *model)
{
    float tops[3][2][CORE_TAIL];
    for (int i = 0; i < 6 * CORE_TAIL; i++)
        tops[i % 3][i / 3 % 2][i / 6] = -INFINITY;
    Rng rng = {3};
    Point point = model->start;
    for (int i = 0; i < CORE_POINTS; i++) {
        if (model->proven)
            model_step_by_share(model, &point, &rng);
        for (int c = 0; c < 3; c++) {
            const float even = model->cloud.axis[c][i], faint = (float)point.v[c];
            rank(tops[c][0], even < faint ? -even : -faint);
            rank(tops[c][1], even > faint ? even : faint);
        }
    }
    for (int c = 0; c < model->dims; c++)
        set_side(&model->core, c, -tops[c][0][CORE_TAIL - 1], tops[c][1][CORE_TAIL - 1]);
}

bool cloud_build(Model *model)
{
    Cloud *cloud = &model->cloud;
    /* Where its images stay large, the cloud's own unevenness would show across the picture. */
    cloud->count =
        model_shrinks_slowly(model) || model_overlaps_heavily(model) ? LARGE_CLOUD : SMALLEST_CLOUD;
    while (cloud->count < 64 * model->count)
        cloud->count *= 2;
    cloud->axis[0] = malloc((size_t)cloud->count * 3 * sizeof(float));
    if (!cloud->axis[0])
        return false;
    cloud->axis[1] = cloud->axis[0] + cloud->count;
    cloud->axis[2] = cloud->axis[1] + cloud->count;

    Rng rng = {rng_mix(model->seed)};
    Point orbit = model->start;
    const int stride = (int)clamp(0.3 / model->rate, 1, 24);
    for (int i = 0; i < cloud->count; i++) {
        for (int step = 0; step < stride; step++)
            model_step(model, &orbit, &rng);
        const double draw = (i + rng_unit(&rng)) / cloud->count;
        const Point point = apply_word(model, draw, 0.5 / cloud->count, orbit);
        const int slot = reverse_bits(i, cloud->count);
        for (int c = 0; c < 3; c++)
            cloud->axis[c][slot] = (float)clamp(point.v[c], -1e6, 1e6);
    }
    measure(model);
    find_core(model);
    return true;
}
