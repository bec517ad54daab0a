/* Finds the affinity dimension by bisection.
 *
 * For similarities with ratios r, the dimension d solves sum(r^d) = 1. An affine map has a ratio
 * for each axis, its singular values s1 >= s2 >= s3, and r^d becomes a product of d of them: for
 * d = 1.4 it is s1 * s2^0.4. The sum is taken over all words (sequences of maps) of one length, and
 * falls as d rises. */
#include "render/ifs/model/dimension.h"

#include <math.h>

#include "base/util.h"

enum { MOST_WORDS = 5000, LONGEST_WORD = 12 };

#define LEAST_STRETCH 1e-300 /* stands in for 0, which has no logarithm */
#define TOLERANCE 1e-6

typedef struct {
    Point *log_stretches; /* for each word, the logarithms of its singular values */
    int count;
} WordList;

/* Adds to the list every word that is `word` followed by `length` more maps. */
static void list_words(const Model *model, const Affine *word, int length, WordList *list)
{
    if (length == 0) {
        Point logs = affine_stretches(word);
        for (int i = 0; i < 3; i++)
            logs.v[i] = log(greater(logs.v[i], LEAST_STRETCH));
        list->log_stretches[list->count++] = logs;
        return;
    }
    for (int i = 0; i < model->count; i++) {
        const Affine longer = affine_compose(word, &model->maps[i].world);
        list_words(model, &longer, length - 1, list);
    }
}

/* The sum that is 1 at the affinity dimension, and greater at any lower dimension. */
static double singular_value_sum(const WordList *list, double dimension)
{
    double sum = 0;
    for (int word = 0; word < list->count; word++) {
        double log_product = 0;
        for (int i = 0; i < 3; i++)
            log_product += clamp(dimension - i, 0, 1) * list->log_stretches[word].v[i];
        sum += exp(log_product);
    }
    return sum;
}

double dimension_affinity(const Model *model)
{
    if (!model->proven)
        return NAN;
    WordList list = {.log_stretches = malloc(MOST_WORDS * sizeof(Point))};
    if (!list.log_stretches)
        return -1;
    int length = 1;
    while (length < LONGEST_WORD && pow(model->count, length + 1) <= MOST_WORDS)
        length++;
    const Affine identity = affine_identity(model->dims);
    list_words(model, &identity, length, &list);

    double low = 0;
    double high = model->dims;
    while (high - low > TOLERANCE) {
        const double middle = (low + high) / 2;
        if (singular_value_sum(&list, middle) > 1)
            low = middle;
        else
            high = middle;
    }
    free(list.log_stretches);
    return high;
}
