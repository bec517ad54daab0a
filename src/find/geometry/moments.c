#include "find/geometry/moments.h"

#include "base/util.h"

/* The matrix is the square root of the covariance C, which for 2x2 matrices is
 * (C + r I) / sqrt(trace C + 2 r), where r is the square root of the determinant of C. */
Transform moments_ellipse(const Moments *moments, double blur)
{
    const double x = moments->x / moments->weight, y = moments->y / moments->weight;
    const double xx = moments->xx / moments->weight - x * x + blur * blur;
    const double xy = moments->xy / moments->weight - x * y;
    const double yy = moments->yy / moments->weight - y * y + blur * blur;
    const double root = sqrt(greater(xx * yy - xy * xy, 0));
    const double scale = 1 / sqrt(xx + yy + 2 * root);
    return (Transform){(xx + root) * scale, xy * scale, xy * scale, (yy + root) * scale, x, y};
}

Transform points_ellipse(const Vector *points, int count, double blur)
{
    Moments moments = {0};
    for (int i = 0; i < count; i++)
        moments_add(&moments, points[i], 1);
    return moments_ellipse(&moments, blur);
}
