/* Deep views of Julia sets, against plain iteration of each pixel in MPFR. */
#include "check.h"
#include "density.h"

enum { WIDTH = 16, HEIGHT = 12 };

static Scene *scene_of(double re, double im, int limit)
{
    System *system = system_from("julia");
    system->head.julia = (Julia){re, im, limit};
    return scene_new(system, 1, &(Error){0});
}

static int count_in_mpfr(const Julia *julia, const View *view, int column, int row)
{
    mpfr_t z[2], xx, yy;
    mpfr_inits2((mpfr_prec_t)(128 - 2 * log2(view->span)), z[0], z[1], xx, yy, (mpfr_ptr)NULL);
    for (int axis = 0; axis < 2; axis++) {
        mpfr_set_d(xx, axis ? HEIGHT / 2.0 - row - 0.5 : column + 0.5 - WIDTH / 2.0, MPFR_RNDN);
        mpfr_mul_d(xx, xx, view->span, MPFR_RNDN);
        mpfr_div_ui(xx, xx, HEIGHT, MPFR_RNDN);
        view_get_coordinate(view, axis, z[axis]);
        mpfr_add(z[axis], z[axis], xx, MPFR_RNDN);
    }
    int n = 0;
    for (; n < julia->limit && hypot(mpfr_get_d(z[0], MPFR_RNDN), mpfr_get_d(z[1], MPFR_RNDN)) <= 2;
         n++) {
        mpfr_sqr(xx, z[0], MPFR_RNDN);
        mpfr_sqr(yy, z[1], MPFR_RNDN);
        mpfr_mul(z[1], z[1], z[0], MPFR_RNDN);
        mpfr_mul_2ui(z[1], z[1], 1, MPFR_RNDN);
        mpfr_add_d(z[1], z[1], julia->im, MPFR_RNDN);
        mpfr_sub(z[0], xx, yy, MPFR_RNDN);
        mpfr_add_d(z[0], z[0], julia->re, MPFR_RNDN);
    }
    mpfr_clears(z[0], z[1], xx, yy, (mpfr_ptr)NULL);
    return n;
}

/* Under every kernel, and in a view with many different counts. */
static void expect_exact(Julia julia, const View *view)
{
    Scene *scene = scene_of(julia.re, julia.im, julia.limit);
    RenderRequest request = {.view = *view, .width = WIDTH, .height = HEIGHT, .aspect = 1};
    int counts[WIDTH * HEIGHT], changes = 0;
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        counts[i] = count_in_mpfr(&julia, view, i % WIDTH, i / WIDTH);
        changes += i > 0 && counts[i] != counts[i - 1];
    }
    assert_between(changes, 30, WIDTH * HEIGHT);
    Grid grid = {0};
    for (int k = 0; (request.kernel = kernel_available(k)); k++) {
        assert_int_equal(scene_render(scene, &request, 0, HEIGHT, &grid), WORK_DONE);
        for (int i = 0; i < WIDTH * HEIGHT; i++)
            assert_near(grid.values[i] * julia.limit, counts[i], 0.01);
    }
    grid_free(&grid);
    scene_free(scene);
}

static void expect_exact_below(double re, double im, View view, double span)
{
    Scene *scene = scene_of(re, im, 160);
    assert_true(scene_steer_down(scene, (Steering){view, .freedom = NEAR_CENTRE}, span, &view));
    expect_exact((Julia){re, im, scene_needed_iterations(scene, &view)}, &view);
    scene_free(scene);
}

TEST(deep_views_match_mpfr)
{
    const View whole = request_at(0.3, 0.1, 2, 1, 1, 0).view;
    expect_exact_below(-0.73, 0.19, whole, 1e-9);
    expect_exact_below(-0.73, 0.19, whole, 1e-100);
    expect_exact_below(-0.12, 0.75, whole, 1e-30);
    expect_exact_below(-0.73, 0.19, whole, 3e-300);
}

/* 0 is in the set of c = i, and its first step squares the size of the view. */
TEST(views_about_zero_match_mpfr)
{
    for (int power = 9; power < 300; power *= 3) {
        const double span = pow(10, -power);
        expect_exact((Julia){0, 1, 4000}, &(View){.centre = {"0", "0"}, .span = span});
        const RenderRequest beside = request_at(0.21 * span, 0.13 * span, span, 1, 1, 0);
        expect_exact((Julia){0, 1, 4000}, &beside.view);
    }
}

/* The orbit of 0 has period 13 at -1.9999997794..., so a little to its side the set has a copy of
 * another about 0, some 1e-7 across. */
TEST(orbits_that_return_to_zero_match_mpfr)
{
    long double c = -2 + 2.2e-7L;
    for (int round = 0; round < 20; round++) {
        long double z = 0, slope = 0;
        for (int n = 0; n < 13; n++) {
            slope = 2 * z * slope + 1;
            z = z * z + c;
        }
        c -= z / slope;
    }
    const RenderRequest request = request_at(3e-8, 2e-8, 2.5e-7, 1, 1, 0);
    expect_exact((Julia){(double)c, 1e-14, 1500}, &request.view);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(deep_views_match_mpfr),
        cmocka_unit_test(views_about_zero_match_mpfr),
        cmocka_unit_test(orbits_that_return_to_zero_match_mpfr),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
