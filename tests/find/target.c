/* The grids and samples that the search makes from a figure. */
#include "check.h"
#include "density.h"
#include "find/geometry/moments.h"
#include "find/target/dots.h"
#include "known_target.h"
#include "raster.h"

static double true_distance(const Stencil *stencil, int cell)
{
    double least = INFINITY;
    for (int i = 0; i < stencil->lit_count; i++)
        least = lesser(least, vector_distance(stencil_cell_centre(stencil, cell),
                                              stencil_cell_centre(stencil, stencil->lit_cells[i])));
    return least;
}

TEST(each_cell_knows_the_way_to_the_shape)
{
    const Stencil *stencil = &known_target("spiral", 100)->target.stencils[DETAIL_COARSE];
    for (int cell = 0; cell < stencil->width * stencil->height; cell += 7) {
        const Offset step = stencil->nearest[cell];
        assert_true(stencil->lit[cell + step.y * stencil->width + step.x]);
        assert_near(hypot(step.x, step.y), true_distance(stencil, cell), 0.1);
    }
}

TEST(a_narrow_shape_is_stretched_until_it_is_round)
{
    const Target *target = &known_target("cyclosorus", 200)->target;
    const Stretches undone = transform_stretches(target->sharp.to_picture);
    assert_between(undone.most / undone.least, 2.5, 5);

    const Stencil *stencil = &target->stencils[DETAIL_FINE];
    const Transform to_frame = transform_inverse(stencil->to_cells);
    Moments moments = {0};
    for (int i = 0; i < stencil->lit_count; i++)
        moments_add(&moments,
                    transform_apply(to_frame, stencil_cell_centre(stencil, stencil->lit_cells[i])),
                    1);
    assert_near(transform_distance(moments_ellipse(&moments, 0), transform_scaling(1, 1)), 0, 0.03);
}

TEST(samples_lie_on_the_shape_and_mostly_on_its_edge)
{
    const Target *target = &known_target("dragon", 200)->target;
    const Stencil *stencil = &target->sharp;
    int on_edge = 0;
    for (int i = 0; i < SAMPLE_COUNT; i++) {
        const Vector p = transform_apply(stencil->to_cells, target->samples[i]);
        const int cell = (int)p.y * stencil->width + (int)p.x;
        assert_true(stencil->lit[cell]);
        if (stencil_is_edge(stencil, cell))
            on_edge++;
    }
    assert_between((double)stencil->edge_count / stencil->lit_count, 0, 0.3);
    assert_between((double)on_edge / SAMPLE_COUNT, 0.55, 1);

    const Transform first_few = points_ellipse(target->samples, 64, 0);
    assert_between(transform_distance(first_few, points_ellipse(target->samples, SAMPLE_COUNT, 0)),
                   0, 0.1);
}

TEST(a_speck_is_refused)
{
    Figure figure;
    assert_true(figure_create(&figure, 50, 50));
    memset(figure.ink + 520, 255, 5);
    static Target target;
    Error error;
    assert_false(target_prepare(&target, &figure, &error));
    assert_contains(error.text, "only 5 pixels across");
    target_free(&target);
    figure_free(&figure);
}

/* Prepares a figure, and frees it. The result lasts until the next call. */
static const Target *target_of(Figure figure)
{
    static Target target;
    target_free(&target);
    Error error;
    require(target_prepare(&target, &figure, &error), "%s", error.text);
    figure_free(&figure);
    return &target;
}

TEST(the_pen_is_measured)
{
    for (int radius = 0; radius <= 3; radius++) {
        Figure thin = raster_whole(system_from("koch"), 400);
        /* A square pen reaches further at its corners, and where the curve bends. */
        assert_between(target_of(raster_thicken(&thin, radius))->stencils[DETAIL_FINE].pen, radius,
                       2 * radius);
        figure_free(&thin);
    }
    assert_near(target_of(raster_whole(system_from("maple"), 400))->stencils[DETAIL_FINE].pen, 0,
                0);
}

TEST(scattered_dots_lower_the_resolution_but_a_true_dust_does_not)
{
    const System *carpet = system_from("carpet");
    Figure figure = raster_draw(carpet, raster_fit(carpet, 600), 600, 600, 40000);
    assert_between(dots_reduction(&figure, 1), 3, 6);
    figure_free(&figure);

    const char *const WHOLE[] = {"fern", "spiral",
                                 ".3 0 0 .3 0 0 1 / .3 0 0 .3 1 0 1 / .3 0 0 .3 .4 1 1"};
    for (int i = 0; i < COUNT(WHOLE); i++) {
        figure = raster_whole(system_from(WHOLE[i]), 500);
        assert_int_equal(dots_reduction(&figure, 1), 1);
        figure_free(&figure);
    }
}

TEST(each_leaflet_is_a_lobe)
{
    assert_int_equal(target_of(raster_pinnate_leaf(300, 5, 0.97))->lobes.count, 10);
    Figure oval;
    assert_true(figure_create(&oval, 200, 200));
    raster_ellipse(&oval, 100, 100, 180, 90, 30);
    assert_int_equal(target_of(oval)->lobes.count, 1);
}

TEST(a_frond_is_divided_and_a_lobed_leaf_is_not)
{
    assert_true(target_is_divided(target_of(raster_pinnate_leaf(300, 12, 0.9))));
    Figure lobed = raster_pinnate_leaf(300, 4, 0.9);
    raster_ellipse(&lobed, 150, 160, 230, 110, 90);
    assert_false(target_is_divided(target_of(lobed)));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_cell_knows_the_way_to_the_shape),
        cmocka_unit_test(a_narrow_shape_is_stretched_until_it_is_round),
        cmocka_unit_test(samples_lie_on_the_shape_and_mostly_on_its_edge),
        cmocka_unit_test(a_speck_is_refused),
        cmocka_unit_test(the_pen_is_measured),
        cmocka_unit_test(scattered_dots_lower_the_resolution_but_a_true_dust_does_not),
        cmocka_unit_test(each_leaflet_is_a_lobe),
        cmocka_unit_test(a_frond_is_divided_and_a_lobed_leaf_is_not),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
