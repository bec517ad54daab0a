/* The small maps of the search, held to the general ones of system/affine.h. */
#include "check.h"
#include "find/geometry/map_set.h"
#include "find/geometry/moments.h"
#include "find/geometry/random.h"

TEST(transforms_agree_with_affine_maps)
{
    Rng rng = {DEFAULT_SEED};
    for (int i = 0; i < 200; i++) {
        const Transform p = random_jolt(&rng, (Transform){0}, 0.45);
        const Transform q = random_jolt(&rng, transform_scaling(1, 1), 0.4);
        const Affine affine_p = transform_to_affine(p), affine_q = transform_to_affine(q);

        const Affine product = affine_compose(&affine_p, &affine_q);
        assert_near(transform_distance(transform_compose(p, q), transform_from_affine(&product)), 0,
                    1e-12);
        assert_near(transform_stretches(p).most, affine_stretches(&affine_p).v[0], 1e-7);
        assert_near(transform_stretches(p).least, affine_stretches(&affine_p).v[1], 1e-7);

        Point fixed;
        assert_true(affine_fixed_point(&affine_p, &fixed));
        const Vector moved = transform_apply(q, (Vector){fixed.v[0], fixed.v[1]});
        assert_near(vector_distance(transform_fixed_point(transform_conjugate(q, p)), moved), 0,
                    1e-9);
    }
}

TEST(an_ellipse_recovers_a_stretch_that_does_not_turn)
{
    const Transform stretch = {3, 1, 1, 2, -5, 7};
    const Vector corners[] = {{1, 1}, {1, -1}, {-1, 1}, {-1, -1}};
    Vector points[COUNT(corners)];
    for (int i = 0; i < COUNT(corners); i++)
        points[i] = transform_apply(stretch, corners[i]);
    assert_near(transform_distance(points_ellipse(points, COUNT(points), 0), stretch), 0, 1e-12);

    const Vector line[] = {{-1, 0}, {1, 0}};
    assert_near(transform_stretches(points_ellipse(line, COUNT(line), 0.1)).least, 0.1, 1e-12);
}

TEST(shares_follow_areas_but_a_stem_gets_one_too)
{
    const MapSet fern = {4,
                         {{.d = 0.16},
                          {0.85, 0.04, -0.04, 0.85, 0, 1.6},
                          {0.2, -0.26, 0.23, 0.22, 0, 1.6},
                          {-0.15, 0.28, 0.26, 0.24, 0, 0.44}}};
    double shares[4];
    map_set_shares(&fern, shares);
    assert_near(shares[0] + shares[1] + shares[2] + shares[3], 1, 1e-12);
    assert_between(shares[0], 0.002, 0.02);
    assert_between(shares[1], 0.7, 0.8);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(transforms_agree_with_affine_maps),
        cmocka_unit_test(an_ellipse_recovers_a_stretch_that_does_not_turn),
        cmocka_unit_test(shares_follow_areas_but_a_stem_gets_one_too),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
