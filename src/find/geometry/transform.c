#include "find/geometry/transform.h"

double *transform_number(Transform *map, int index)
{
    double *const numbers[] = {&map->a, &map->b, &map->c, &map->d, &map->e, &map->f};
    return numbers[index];
}

Transform transform_scaling(double along_x, double along_y)
{
    return (Transform){.a = along_x, .d = along_y};
}

Transform transform_rotation(double radians)
{
    const double cosine = cos(radians), sine = sin(radians);
    return (Transform){.a = cosine, .b = -sine, .c = sine, .d = cosine};
}

Transform transform_turn(double radians, bool mirrored)
{
    return transform_compose(transform_rotation(radians), transform_scaling(mirrored ? -1 : 1, 1));
}

Transform transform_compose(Transform outer, Transform inner)
{
    const Vector shift = transform_apply(outer, (Vector){inner.e, inner.f});
    return (Transform){
        .a = outer.a * inner.a + outer.b * inner.c,
        .b = outer.a * inner.b + outer.b * inner.d,
        .c = outer.c * inner.a + outer.d * inner.c,
        .d = outer.c * inner.b + outer.d * inner.d,
        .e = shift.x,
        .f = shift.y,
    };
}

Transform transform_inverse(Transform map)
{
    const double determinant = transform_determinant(map);
    const Transform matrix = {
        .a = map.d / determinant,
        .b = -map.b / determinant,
        .c = -map.c / determinant,
        .d = map.a / determinant,
    };
    return transform_pinned(matrix, (Vector){map.e, map.f}, (Vector){0, 0});
}

Transform transform_conjugate(Transform change, Transform map)
{
    return transform_compose(change, transform_compose(map, transform_inverse(change)));
}

Transform transform_pinned(Transform map, Vector from, Vector to)
{
    map.e = to.x - (map.a * from.x + map.b * from.y);
    map.f = to.y - (map.c * from.x + map.d * from.y);
    return map;
}

Vector transform_fixed_point(Transform map)
{
    const Transform identity_minus_map = {.a = 1 - map.a, .b = -map.b, .c = -map.c, .d = 1 - map.d};
    return transform_apply(transform_inverse(identity_minus_map), (Vector){map.e, map.f});
}

/* Every matrix is the sum of a scaled rotation and a scaled reflection. The two scales add along
 * one axis of the ellipse, and cancel along the other. */
Stretches transform_stretches(Transform map)
{
    const double rotation = hypot(map.a + map.d, map.c - map.b) / 2;
    const double reflection = hypot(map.a - map.d, map.c + map.b) / 2;
    return (Stretches){.most = rotation + reflection, .least = fabs(rotation - reflection)};
}

double transform_distance(Transform p, Transform q)
{
    const double a = p.a - q.a, b = p.b - q.b, c = p.c - q.c;
    const double d = p.d - q.d, e = p.e - q.e, f = p.f - q.f;
    return sqrt(a * a + b * b + c * c + d * d + e * e + f * f);
}

Transform transform_from_affine(const Affine *affine)
{
    return (Transform){affine->m[0][0], affine->m[0][1], affine->m[1][0],
                       affine->m[1][1], affine->t[0],    affine->t[1]};
}

Affine transform_to_affine(Transform map)
{
    return (Affine){.m = {{map.a, map.b}, {map.c, map.d}}, .t = {map.e, map.f}};
}
