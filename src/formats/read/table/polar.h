/* Some books give a map's matrix as two scales and two angles, in the columns r s theta phi:
 *
 *     a = r cos theta        b = -s sin phi
 *     c = r sin theta        d =  s cos phi
 */
#ifndef FROND_TABLE_POLAR_H
#define FROND_TABLE_POLAR_H

#include <stdbool.h>

enum { POLAR_R, POLAR_S, POLAR_THETA, POLAR_PHI, POLAR_COLUMNS };

/* What a table's angles are like. Start from {0}. */
typedef struct {
    bool any_large; /* an angle would be a whole turn or more, in radians */
    bool any_fine;  /* an angle is not a multiple of a half, as angles in degrees mostly are */
} PolarAngles;

void polar_note_angles(PolarAngles *angles, const double row[POLAR_COLUMNS]);

/* Angles are taken for degrees, unless all are small and some are fine. */
bool polar_in_radians(PolarAngles angles);

/* Replaces r s theta phi with a b c d. */
void polar_to_matrix(double row[POLAR_COLUMNS], bool in_radians);

#endif
