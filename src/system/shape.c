/* Converts between a matrix and its shape, by QR decomposition.
 *
 * Any matrix is a rotation times an upper triangular matrix. Each column of the triangular matrix
 * is the image of one axis, so the column's length is that axis's scale, and its lean from the axis
 * is a shear. In 2D:
 *
 *     matrix = rotation(turn) * | wide   tall sin(shear) |
 *                               | 0      tall cos(shear) |
 *
 * In 3D there are three rotations, and the third column is `deep` times
 *
 *     (sin(skew) cos(slope), sin(slope), cos(skew) cos(slope)).
 *
 * shape_of undoes the rotations one at a time, choosing each angle to clear one entry below the
 * diagonal (these are Givens rotations). */
#include "system/shape.h"

#include <math.h>

#include "base/number.h"
#include "base/util.h"

/* Results are rounded to so many significant digits, which hides the errors of the trigonometry. */
enum { SHAPE_DIGITS = 11, MATRIX_DIGITS = 12 };

/* Anything smaller than these is rounding error, and becomes 0. */
#define NEGLIGIBLE_DEGREES 1e-9
#define NEGLIGIBLE_ENTRY 1e-11 /* as a fraction of the scale of the entry's column */

/* The planes of the rotations. The rotation in XY is applied last, and is the only one in 2D. */
enum { PLANE_XY, PLANE_XZ, PLANE_YZ };
static const int PLANE_AXES[3][2] = {[PLANE_XY] = {0, 1}, [PLANE_XZ] = {0, 2}, [PLANE_YZ] = {1, 2}};

static int rotation_count(int dims)
{
    return dims == 2 ? 1 : 3;
}

/* Like atan2, but in degrees, and the signs of zeros make no difference. */
static double angle(double y, double x)
{
    if (x == 0 && y == 0)
        return 0;
    return atan2(y + 0.0, x) / DEGREE; /* adding 0.0 changes -0 to 0, and so -180 to 180 */
}

/* Adds or subtracts half a turn, if needed, to bring an angle into [-90, 90]. */
static double within_quarter_turn(double degrees)
{
    if (degrees > 90)
        return degrees - 180;
    if (degrees < -90)
        return degrees + 180;
    return degrees;
}

/* Changes `f` so that it ends with a rotation in the given plane. */
static void rotate(Affine *f, int plane, double degrees)
{
    const Affine rotation = affine_rotation(PLANE_AXES[plane][0], PLANE_AXES[plane][1], degrees);
    *f = affine_compose(&rotation, f);
}

/* Returns the map's rotation in the XY plane, which is normally the direction of the image of the x
 * axis. */
static double xy_rotation(const Affine *f)
{
    const bool flattens_x = f->m[0][0] == 0 && f->m[1][0] == 0;
    if (flattens_x)
        return angle(-f->m[0][1], f->m[1][1]); /* how far the y axis has turned */

    /* A mirroring map can have a negative width, or a negative height and half a turn more. Choose
     * whichever needs the smaller rotation. */
    const double degrees = angle(f->m[1][0], f->m[0][0]);
    const bool mirrors = f->m[0][0] * f->m[1][1] < f->m[0][1] * f->m[1][0];
    return mirrors ? within_quarter_turn(degrees) : degrees;
}

/* Writes the map's rotations to `turn`, and returns the triangular matrix that is left. */
static Affine remove_rotations(const Affine *f, int dims, double *turn)
{
    Affine upper = *f;
    turn[PLANE_XY] = xy_rotation(f);
    rotate(&upper, PLANE_XY, -turn[PLANE_XY]);
    if (dims == 3) {
        turn[PLANE_XZ] = within_quarter_turn(angle(upper.m[2][0], upper.m[0][0]));
        rotate(&upper, PLANE_XZ, -turn[PLANE_XZ]);
        turn[PLANE_YZ] = within_quarter_turn(angle(upper.m[2][1], upper.m[1][1]));
        rotate(&upper, PLANE_YZ, -turn[PLANE_YZ]);
    }
    return upper;
}

static void round_shape(Shape *shape, int dims)
{
    for (int i = 0; i < dims * dims; i++) {
        const bool is_angle = i >= dims;
        if (is_angle && fabs(shape->v[i]) < NEGLIGIBLE_DEGREES)
            shape->v[i] = 0;
        else
            shape->v[i] = number_round(shape->v[i], SHAPE_DIGITS);
    }
}

Shape shape_of(const Affine *f, int dims)
{
    Shape shape = {{0}};
    double *scale = shape.v;
    double *turn = scale + dims;
    double *shear = turn + rotation_count(dims);
    const Affine upper = remove_rotations(f, dims, turn);

    /* A scale takes the sign of its diagonal entry, which keeps the shears within 90 degrees. */
    scale[0] = upper.m[0][0];
    const double y_sign = upper.m[1][1] < 0 ? -1 : 1;
    scale[1] = y_sign * hypot(upper.m[0][1], upper.m[1][1]);
    shear[0] = angle(y_sign * upper.m[0][1], fabs(upper.m[1][1]));
    if (dims == 3) {
        const double z_sign = upper.m[2][2] < 0 ? -1 : 1;
        const double xz_length = hypot(upper.m[0][2], upper.m[2][2]);
        scale[2] = z_sign * hypot(xz_length, upper.m[1][2]);
        shear[1] = angle(z_sign * upper.m[0][2], fabs(upper.m[2][2]));
        shear[2] = angle(z_sign * upper.m[1][2], xz_length);
    }
    round_shape(&shape, dims);
    return shape;
}

void shape_apply(const Shape *shape, int dims, Affine *f)
{
    const double *scale = shape->v;
    const double *turn = scale + dims;
    const double *shear = turn + rotation_count(dims);

    Affine built = {0};
    built.m[0][0] = scale[0];
    built.m[0][1] = scale[1] * sin(shear[0] * DEGREE);
    built.m[1][1] = scale[1] * cos(shear[0] * DEGREE);
    if (dims == 3) {
        built.m[0][2] = scale[2] * sin(shear[1] * DEGREE) * cos(shear[2] * DEGREE);
        built.m[1][2] = scale[2] * sin(shear[2] * DEGREE);
        built.m[2][2] = scale[2] * cos(shear[1] * DEGREE) * cos(shear[2] * DEGREE);
    }
    for (int plane = rotation_count(dims) - 1; plane >= 0; plane--)
        rotate(&built, plane, turn[plane]);

    for (int r = 0; r < dims; r++) {
        for (int c = 0; c < dims; c++) {
            const bool negligible = fabs(built.m[r][c]) <= NEGLIGIBLE_ENTRY * fabs(scale[c]);
            f->m[r][c] = negligible ? 0 : number_round(built.m[r][c], MATRIX_DIGITS);
        }
    }
}
