#include "system/similarity.h"

#include "base/util.h"
#include "system/kind.h"

/* Rounding a similarity's coefficients to three places makes its stretches differ by up to
 * ROUNDING_ERROR. They must also agree to within MAX_DISTORTION of the longest, or every tiny map
 * would pass. */
#define ROUNDING_ERROR 0.002
#define MAX_DISTORTION 0.05

enum { BISECTIONS = 50 };

/* Returns the factor by which a similarity scales, or NaN for any other map. */
static double similarity_ratio(const Affine *f, int axes)
{
    const Point stretches = affine_stretches(f);
    const double longest = stretches.v[0];
    const double shortest = stretches.v[axes - 1];
    if (longest - shortest > lesser(ROUNDING_ERROR, MAX_DISTORTION * longest))
        return NAN;
    return (longest + shortest) / 2;
}

static double sum_of_powers(const double *ratios, int count, double power)
{
    double sum = 0;
    for (int i = 0; i < count; i++)
        sum += pow(ratios[i], power);
    return sum;
}

double similarity_dimension(const System *system)
{
    double ratios[MAX_MAPS];
    int count = 0;
    for (int i = 0; i < system->count; i++) {
        if (system->maps[i].p == 0)
            continue;
        const double ratio = similarity_ratio(&system->maps[i].f, kind_axes(system));
        if (isnan(ratio) || ratio >= 1)
            return NAN;
        ratios[count++] = ratio;
    }
    if (count == 0)
        return NAN;

    /* The sum falls as the power rises. */
    double low = 0;
    double high = 1;
    while (sum_of_powers(ratios, count, high) > 1)
        high *= 2;
    for (int i = 0; i < BISECTIONS; i++) {
        const double middle = (low + high) / 2;
        if (sum_of_powers(ratios, count, middle) > 1)
            low = middle;
        else
            high = middle;
    }
    return high;
}
