/* Tests of whether some numbers could be the chances of a system's maps. The whole is 1 or 100, and
 * a little rounding is allowed. */
#ifndef FROND_TABLE_CHANCES_H
#define FROND_TABLE_CHANCES_H

#include <stdbool.h>

/* `0.01, 0.85, 0.14`: none is negative, and together they make the whole. */
bool chances_sum_to_whole(const double *numbers, int count);

/* `0.01, 0.86, 1`: running sums of three or more. Two rising numbers could too easily be a point.
 */
bool chances_rise_to_whole(const double *numbers, int count);

/* Either of the two above. */
bool chances_are_plausible(const double *numbers, int count);

#endif
