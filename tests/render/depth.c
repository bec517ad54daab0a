/* Deep views: by exact self-similarity, against a plain recursion, and for what they must not lose.
 */
#include "check.h"
#include "density.h"
#include "render/ifs/model/model_build.h"
#include "render/ifs/picture/plan.h"

/* For a look inside. They last until the next call. */
static Plan *plan_of(const char *text)
{
    static Model model;
    static Plan plan;
    const System *system = system_from(text);
    plan_free(&plan);
    model_free(&model);
    assert_true(model_build(&model, system->maps, system->count, 2, 1, &(Error){0}));
    plan = (Plan){.model = &model};
    return &plan;
}

static const Pieces *pieces_for(Plan *plan, const RenderRequest *request, size_t cap)
{
    const PlanRequest plan_request = {
        .view = request->view, .window = request_window(request), .cap = cap};
    assert_int_equal(plan_build(plan, &plan_request, &request->cancel), WORK_DONE);
    return &plan->pieces;
}

static const char LEAFY[] = "22222234";
static const char LOPSIDED[] = ".5 0 0 .5 0 0 .6 / .5 0 0 .5 .5 0 .3 / .5 0 0 .5 .25 .5 .1";
static const char OVERLAPPING[] = ".7 0 0 .7 0 0 1 / .7 0 0 .7 1 0 1 / .7 0 0 .7 .5 1 1";

static double distance_to(Scene *scene, const RenderRequest *request, double *want)
{
    double *got = density_of(scene, request);
    const double distance = density_distance(got, want, request);
    free(got);
    free(want);
    return distance;
}

/* Moves a view to its image under a map that is a plain scaling by a power of two. */
static void shrink(View *view, const Affine *f)
{
    MPFR_DECL_INIT(value, COORDINATE_BITS);
    view->span *= f->m[0][0];
    for (int axis = 0; axis < 2; axis++) {
        view_get_coordinate(view, axis, value);
        mpfr_mul_d(value, value, f->m[0][0], MPFR_RNDN);
        mpfr_add_d(value, value, f->t[axis], MPFR_RNDN);
        mpfr_snprintf(view->centre[axis], COORDINATE_SIZE, "%.420Rg", value);
    }
}

TEST(a_word_of_a_thousand_maps_shows_the_same_picture)
{
    const System *system = system_from(LOPSIDED);
    Scene *scene = scene_from(LOPSIDED);
    const RenderRequest top = request_at(0.47, 0.33, 0.4, 48, 32, 2e6);
    RenderRequest deep = top;
    Rng rng = {5};
    for (int depth = 1; depth <= 990; depth++) {
        shrink(&deep.view, &system->maps[rng_below(&rng, 3)].f);
        if (depth == 20 || depth % 165 == 0)
            assert_between(distance_to(scene, &deep, density_of(scene, &top)), 0, 0.004);
    }
    assert_between(deep.view.span, 0, 1e-298);
    scene_free(scene);
}

/* The fern's second map turns as it shrinks, so the picture at its fixed point repeats whenever the
 * turns add up to whole ones. */
TEST(the_ferns_tip_repeats_itself)
{
    const double turn = atan2(0.04, 0.85), shrinking = hypot(0.85, 0.04);
    Scene *scene = scene_from("fern");
    const RenderRequest top = request_at_address(system_from("fern"), "", "2", 6000, 0.5);
    int best = 3000;
    for (int n = 3000; n < 4200; n++)
        best = fabs(remainder(n * turn, 2 * PI)) < fabs(remainder(best * turn, 2 * PI)) ? n : best;
    const RenderRequest deep =
        request_at_address(system_from("fern"), "", "2", 6000, 0.5 * pow(shrinking, best));
    assert_between(deep.view.span, 0, 1e-200);
    assert_between(distance_to(scene, &deep, density_of(scene, &top)), 0, 0.02);
    scene_free(scene);
}

TEST(leaflets_and_stems_match_a_plain_recursion)
{
    static const struct {
        const char *system, *prefix, *letters;
        double span;
    } VIEWS[] = {{"fern", "", LEAFY, 1e-3},      {"fern", "4", LEAFY, 1e-9},
                 {"fern", "231", LEAFY, 1e-2},   {"fern", "1", LEAFY, 1e-3},
                 {"bracken", "", "11123", 1e-7}, {"levy", "", "12", 1e-8}};
    for (int i = 0; i < COUNT(VIEWS); i++) {
        Scene *scene = scene_from(VIEWS[i].system);
        const System *system = system_from(VIEWS[i].system);
        RenderRequest request =
            request_at_address(system, VIEWS[i].prefix, VIEWS[i].letters, 400, VIEWS[i].span);
        request.width = 25;
        request.height = 17;
        const double distance =
            distance_to(scene, &request, density_by_words(system, &request, 4000000));
        require(distance < 0.02 && !scene_outcome(scene)->sketch, "view %d is off by %.3f", i,
                distance);
        scene_free(scene);
    }
}

TEST(a_deep_stem_is_an_even_line_in_the_right_place)
{
    Scene *scene = scene_from("fern");
    for (int power = 12; power <= 300; power += 48) {
        RenderRequest request =
            request_at_address(system_from("fern"), "1", LEAFY, 3000, pow(10, -power));
        request.width = 95;
        double *got = density_of(scene, &request);
        for (int row = 0; row < request.height; row++)
            assert_near(got[row * request.width + 47] * request.height, 1, 0.02);
        assert_false(scene_outcome(scene)->sketch);
        free(got);
    }
    scene_free(scene);
}

/* Two stems cross, and each is smooth along its length, so their brightnesses keep their ratio. */
TEST(a_flattened_stem_keeps_its_mass_against_its_neighbours)
{
    static const char STEMMED[] =
        "0 0 0 .5 .5 0 .02 / 0 .5 0 .125 .25 .25 .06 / .7 0 0 .7 0 0 .3 / "
        ".6 .1 0 .63 .3 .3 .3 / .65 0 .1 .6 0 .33 .3";
    Scene *scene = scene_from(STEMMED);
    double upright[2] = {0, 0};
    for (int i = 0; i < 2; i++) { /* first followed in full, then flattened */
        const RenderRequest request = request_at(0.5, 0.3125, i ? 1e-40 : 2e-3, 31, 31, 2e7);
        double *got = density_of(scene, &request);
        for (int row = 0; row < 31; row++)
            upright[i] += got[row * 31 + 15];
        assert_int_equal(pieces_for(plan_of(STEMMED), &request, 100000)->items[0].flat, i);
        free(got);
    }
    assert_near(upright[1] / upright[0], 1, 0.15);
    scene_free(scene);
}

/* Where a stem is a copy of a stem seen end on, its mass lies in points, and is never even. */
TEST(a_stem_of_points_is_not_flattened)
{
    Scene *scene = scene_from(
        "0 0 0 .5 .5 0 .1 / 0 .5 0 0 .3 .21 .3 / .7 0 0 .7 0 0 .3 / .6 .1 0 .63 .3 .3 .3");
    const RenderRequest request = request_at(0.5, 0.2345, 1e-12, 31, 31, 1e6);
    double *got = density_of(scene, &request), brightest = 0;
    for (int i = 0; i < 31 * 31; i++)
        brightest = greater(brightest, got[i]);
    assert_between(brightest * 31, 2, 31);
    assert_true(scene_outcome(scene)->sketch);
    free(got);
    scene_free(scene);
}

TEST(faint_leaflets_stay_lit_beside_a_bright_stem)
{
    Scene *scene = scene_from("fern");
    const RenderRequest request = request_at(1.6362874, 3.4823501, 0.1, 48, 32, 1e6);
    double *got = density_of(scene, &request),
           *want = density_by_words(system_from("fern"), &request, 3000000);
    int lost = 0;
    for (int i = 0; i < 48 * 32; i++)
        lost += want[i] > 1e-6 && got[i] == 0;
    assert_between(density_lit(want, &request), 200, 48 * 32);
    assert_between(lost, 0, 2);
    free(got);
    free(want);
    scene_free(scene);
}

/* Pieces in step along a strand must not be mistaken for an even one: the upper row of this carpet
 * has half the mass of the lower, at every depth. */
TEST(a_stretched_carpet_keeps_its_stripes)
{
    static const char CARPET[] = ".25 0 0 .5 0 0 1 / .25 0 0 .5 .75 0 1 / .25 0 0 .5 .375 .5 1";
    Scene *scene = scene_from(CARPET);
    RenderRequest request = request_at_address(system_from(CARPET), "", "123", 300, 0x1p-80);
    MPFR_DECL_INIT(y, COORDINATE_BITS);
    view_get_coordinate(&request.view, 1, y);
    mpfr_mul_2ui(y, y, 80, MPFR_RNDN);
    mpfr_floor(y, y);
    mpfr_add_d(y, y, 0.5, MPFR_RNDN);
    mpfr_div_2ui(y, y, 80, MPFR_RNDN);
    view_set_coordinate(&request.view, 1, y);
    request.height = 2;
    request.width = 3;
    double *got = density_of(scene, &request);
    assert_near(got[0] + got[1] + got[2], 1.0 / 3, 0.01);
    free(got);
    scene_free(scene);
}

TEST(heavy_overlap_is_even_and_bounded_at_any_depth)
{
    Scene *scene = scene_from(OVERLAPPING);
    RenderRequest request =
        request_at_address(system_from(OVERLAPPING), "123321", "123", 2500, 1e-200);
    request.width = request.height = 4;
    double *got = density_of(scene, &request);
    for (int i = 0; i < 16; i++)
        assert_near(got[i] * 16, 1, 0.1);
    assert_between((double)pieces_for(plan_of(OVERLAPPING), &request, 4000)->count, 100, 20000);
    assert_false(scene_outcome(scene)->sketch);
    free(got);
    scene_free(scene);
}

TEST(what_cannot_be_drawn_truly_is_called_a_sketch)
{
    static const char SLOW[] = ".995 0 0 .995 0 0 1 / .995 0 0 .995 1 0 1 / .995 0 0 .995 0 1 1";
    Scene *scene = scene_from(SLOW);
    const RenderRequest request = request_at(66, 66, 1e-20, 16, 16, 1e5);
    free(density_of(scene, &request));
    assert_true(scene_outcome(scene)->sketch);
    scene_free(scene);
}

TEST(a_picture_does_not_depend_on_the_way_to_it)
{
    Scene *cold = scene_from("fern"), *warm = scene_from("fern");
    RenderRequest request = request_at_address(system_from("fern"), "", LEAFY, 1500, 1e-60),
                  before = request;
    request.points = before.points = 1e5;
    Plan *plan = plan_of("fern");
    for (int i = 0; i < 3; i++) {
        view_move(&before.view, (Spot){0.3, -0.2}, ((const double[]){1e-50, 1e-90, 1e-58})[i]);
        free(density_of(warm, &before));
        pieces_for(plan, &before, 1024);
    }
    const ExactPiece *top = plan->cache.levels[3].pieces.items;
    pieces_for(plan, &request, 1024);
    double *a = density_of(cold, &request), *b = density_of(warm, &request);
    assert_memory_equal(a, b, sizeof(double[96 * 64]));
    assert_true(density_lit(a, &request) > 0);
    assert_non_null(top);
    assert_ptr_equal(plan->cache.levels[3].pieces.items, top); /* the cached level was reused */
    free(a);
    free(b);
    scene_free(cold);
    scene_free(warm);
}

TEST(steering_stays_on_leaves_all_the_way_down)
{
    Scene *scene = scene_from("fern");
    RenderRequest request = request_at(-1.9, 8, 3, 48, 32, 1e5); /* in a gap */
    for (int step = 1; step <= 300; step++) {
        View target;
        assert_true(scene_steer(scene, &(Steering){request.view, .freedom = NEAR_CENTRE}, &target));
        view_move(&request.view, view_locate(&request.view, &target), request.view.span / 1.9);
        double *got = step % 30 ? NULL : density_of(scene, &request);
        require(!got || density_lit(got, &request) > 150, "step %d is bare", step);
        free(got);
    }
    scene_free(scene);
}

TEST(an_anchor_follows_its_address_through_an_edit)
{
    System edited;
    system_copy(&edited, system_from("fern"));
    edited.maps[1].f.m[0][1] = 0.05;
    Scene *before = scene_from("fern"), *after = scene_new(&edited, 1, &(Error){0});
    const View home = request_at_address(system_from("fern"), "", LEAFY, 900, 1e-40).view;
    const View moved = request_at_address(&edited, "", LEAFY, 900, 1e-60).view;
    Anchor anchor = {0};
    View view = home;
    bool found;
    assert_int_equal(scene_drop_anchor(before, &home, &(Cancellation){0}, &anchor, &found),
                     WORK_DONE);
    assert_true(found);
    assert_true(scene_follow_anchor(after, &anchor, &view));
    const Spot spot = view_locate(&view, &moved);
    assert_between(hypot(spot.x, spot.y), 0, 1);
    assert_between(view.span / home.span, 0.2, 5);
    assert_true(scene_follow_anchor(before, &anchor, &view));
    assert_true(view_equal(&view, &home));
    word_renumber(&anchor.word, 2, -1);
    assert_false(scene_follow_anchor(before, &anchor, &view));
    free(anchor.word.letters);
    scene_free(before);
    scene_free(after);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_word_of_a_thousand_maps_shows_the_same_picture),
        cmocka_unit_test(the_ferns_tip_repeats_itself),
        cmocka_unit_test(leaflets_and_stems_match_a_plain_recursion),
        cmocka_unit_test(a_deep_stem_is_an_even_line_in_the_right_place),
        cmocka_unit_test(a_flattened_stem_keeps_its_mass_against_its_neighbours),
        cmocka_unit_test(a_stem_of_points_is_not_flattened),
        cmocka_unit_test(faint_leaflets_stay_lit_beside_a_bright_stem),
        cmocka_unit_test(a_stretched_carpet_keeps_its_stripes),
        cmocka_unit_test(heavy_overlap_is_even_and_bounded_at_any_depth),
        cmocka_unit_test(what_cannot_be_drawn_truly_is_called_a_sketch),
        cmocka_unit_test(a_picture_does_not_depend_on_the_way_to_it),
        cmocka_unit_test(steering_stays_on_leaves_all_the_way_down),
        cmocka_unit_test(an_anchor_follows_its_address_through_an_edit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
