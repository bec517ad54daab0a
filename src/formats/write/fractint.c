/* frond saves in Fractint's format, but accepts systems that Fractint would draw differently or not
 * at all. This file finds the differences, so that the user can be warned when saving. The function
 * is declared in save.h. */
#include "formats/write/save.h"

#include <math.h>
#include <string.h>

#include "base/util.h"
#include "system/kind.h"
#include "system/weights.h"

enum { FRACTINT_MOST_MAPS = 63, FRACTINT_LONGEST_NAME = 18 };

/* A map's chance may be off by this fraction unnoticed, as with the weights .33, .33 and .33. */
#define UNNOTICED_FRACTION 0.05

/* Allows for rounding, where a chance should be exactly 0. */
#define ROUNDING_ERROR 1e-9

/* Whether Fractint would pick each map about as often as frond does. frond gives each map its share
 * of the sum of the weights. Fractint draws a number from [0, 1) and takes the first map whose
 * running sum of weights reaches the number, or else the last map. */
static bool fractint_weighs_alike(const System *system)
{
    const double sum = system_weight_sum(system);
    double taken = 0; /* the part of [0, 1) that goes to earlier maps */
    for (int i = 0; i < system->count; i++) {
        const double weight = system->maps[i].p;
        const bool is_last = i == system->count - 1;
        const double fractint_chance = is_last ? 1 - taken : lesser(weight, 1 - taken);
        const double frond_chance = weight / sum;
        const double tolerance = UNNOTICED_FRACTION * weight / sum + ROUNDING_ERROR;
        if (fabs(fractint_chance - frond_chance) > tolerance)
            return false;
        taken += fractint_chance;
    }
    return true;
}

bool save_suits_fractint(const System *system, Error *warning)
{
    char kind[80] = "", weights[80] = "";
    if (system->count == 0)
        snprintf(kind, sizeof kind, "; it shows %s as one point", kind_rules(system)->noun);
    if (!fractint_weighs_alike(system))
        snprintf(weights, sizeof weights, "; it needs weights that sum to 1, not %.3g",
                 system_weight_sum(system));
    const char *count = system->count > FRACTINT_MOST_MAPS ? "; it reads at most 63 maps" : "";
    const bool has_long_name = strlen(system->head.name) > FRACTINT_LONGEST_NAME;
    const char *name = has_long_name ? "; it needs a name of at most 18 characters" : "";

    char differences[300];
    snprintf(differences, sizeof differences, "%s%s%s%s", kind, weights, count, name);
    return differences[0] == '\0' ||
           error_set(warning, "Fractint would not draw this the same way%s", differences);
}
