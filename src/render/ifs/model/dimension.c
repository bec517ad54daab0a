#include "render/ifs/model/dimension.h"

#include <math.h>

#include "base/util.h"

enum { MOST_WORDS = 5000, LONGEST_WORD = 12 };

/* Appends the logarithms of the singular values of every word `length` maps longer. */
static Point *list_words(const Model *model, const Affine *word, int length, Point *out)
{
    if (length == 0) {
        *out = affine_stretches(word);
        for (int i = 0; i < 3; i++)
            out->v[i] = log(greater(out->v[i], 1e-300));
        return out + 1;
    }
    for (int i = 0; i < model->count; i++) {
        const Affine next = affine_compose(word, &model->parts[i].world);
        out = list_words(model, &next, length - 1, out);
    }
    return out;
}

/* The sum over words of s1 s2 ... to the power that adds up to `dimension` factors. */
static double pressure(const Point *words, const Point *end, double dimension)
{
    double sum = 0;
    for (; words < end; words++) {
        double exponent = 0;
        for (int i = 0; i < 3; i++)
            exponent += clamp(dimension - i, 0, 1) * words->v[i];
        sum += exp(exponent);
    }
    return sum;
}

double dimension_affinity(const Model *model)
{
    if (!model->proven)
        return NAN;
    Point *words = malloc(MOST_WORDS * sizeof(Point));
    if (!words)
        return -1;
    int length = 1;
    while (length < LONGEST_WORD && pow(model->count, length + 1) <= MOST_WORDS)
        length++;
    const Affine identity = affine_identity(model->dims);
    const Point *end = list_words(model, &identity, length, words);
    double low = 0, high = model->dims;
    while (high - low > 1e-6) {
        const double middle = (low + high) / 2;
        *(pressure(words, end, middle) > 1 ? &low : &high) = middle;
    }
    free(words);
    return high;
}
