#include "formats/read/table/polar.h"

#include "base/number.h"
#include "base/util.h"
#include "system/affine.h"

enum { KEPT_DIGITS = 12 }; /* of a coefficient, which hides the rounding errors */

void polar_note_angles(PolarAngles *angles, const double row[POLAR_COLUMNS])
{
    for (int column = POLAR_THETA; column <= POLAR_PHI; column++) {
        angles->any_large |= fabs(row[column]) >= 2 * PI;
        angles->any_fine |= 2 * row[column] != floor(2 * row[column]);
    }
}

bool polar_in_radians(PolarAngles angles)
{
    return !angles.any_large && angles.any_fine;
}

void polar_to_matrix(double row[POLAR_COLUMNS], bool in_radians)
{
    const double degrees_per_unit = in_radians ? 1 / DEGREE : 1;
    const Affine by_theta = affine_rotation(0, 1, row[POLAR_THETA] * degrees_per_unit);
    const Affine by_phi = affine_rotation(0, 1, row[POLAR_PHI] * degrees_per_unit);
    const double matrix[POLAR_COLUMNS] = {
        row[POLAR_R] * by_theta.m[0][0], row[POLAR_S] * by_phi.m[0][1],
        row[POLAR_R] * by_theta.m[1][0], row[POLAR_S] * by_phi.m[1][1]};
    for (int i = 0; i < POLAR_COLUMNS; i++)
        row[i] = number_without_negative_zero(number_round(matrix[i], KEPT_DIGITS));
}
