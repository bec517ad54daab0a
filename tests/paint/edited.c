/* Pictures of systems that are an edit or two from a preset. */
#include "check.h"
#include "density.h"
#include "paint/strips.h"
#include "zoo.h"

#define SQUARE ".5 0 0 .5 0 0 1 / .5 0 0 .5 0 1 1 / .5 0 0 .5 1 0 1 / .5 0 0 .5 1 1 1"

/* The share of lit pixels that have the top colour of the 256. */
static double burnt_share(const Image *image)
{
    ColourMap colour_map;
    palette_colour_map(&(Palette){0}, COLORS_256, LAYERS_ONE, &colour_map);
    double lit = 0, burnt = 0;
    for (int i = 0; i < image->width * image->height; i++) {
        lit += image->pixels[i].tone > 0;
        burnt += colour_map.colour[0][image->pixels[i].tone] == colour_map.colour[0][TONE_MAX];
    }
    require(lit > 0, "the picture is empty");
    return burnt / lit;
}

TEST(no_picture_is_burnt)
{
    const Style style = {GLYPHS_HALF, COLORS_256, .cell_aspect = USUAL_CELL_ASPECT};
    Canvas canvas = {0};
    Cells cells = {0};
    for (int i = 0; i < ZOO_SIZE; i++) {
        const System *system = zoo_system(i);
        Scene *scene = zoo_scene(system);
        cells_of(scene, zoo_request(system, scene, 100, 96), 100, 48, &style, &canvas, &cells);
        require(burnt_share(&canvas.image) < 0.05 && burnt_share(&cells.seen) < 0.05,
                "%s: %.3f, sharpened %.3f", system->head.name, burnt_share(&canvas.image),
                burnt_share(&cells.seen));
        scene_free(scene);
    }
    canvas_free(&canvas);
    cells_free(&cells);
}

/* The tip is the fixed point of the second map, whatever the weights. */
TEST(the_fit_holds_a_tip_that_is_faint)
{
    Scene *scene = zoo_scene(zoo_named("cropped"));
    Range box[2];
    scene_bounds(scene, &(View){0}, box);
    assert_near(box[1].high, 9.9983, 0.02);
    assert_near(box[0].high, 2.6558, 0.02);
    scene_free(scene);
}

/* How much pixels differ from those two to their right, in the middle of the picture. */
static double roughness(const char *name, double zoom)
{
    const System *system = zoo_named(name);
    Scene *scene = zoo_scene(system);
    RenderRequest request = zoo_request(system, scene, 240, 240);
    request.view.span /= zoom;
    request.points = 72 * 240 * 240; /* as a default PNG has */
    Canvas canvas = {0};
    assert_int_equal(strips_gather(&canvas, scene, &request, 3), WORK_DONE);
    double squares = 0;
    for (int i = 0; i < 100 * 100; i++) {
        const Pixel *pixel = canvas.image.pixels + (ptrdiff_t)(70 + i / 100) * 240 + 70 + i % 100;
        squares += pow(pixel[0].tone - pixel[2].tone, 2);
    }
    canvas_free(&canvas);
    scene_free(scene);
    return sqrt(squares) / 100;
}

TEST(grain_goes_and_detail_stays)
{
    assert_between(roughness(SQUARE, 1), 0, 3); /* 5.5 with the grain left in */
    assert_between(roughness("dragon", 40), 0, 3);
    assert_between(roughness("overlap-41", 10), 0, 8);
    assert_between(roughness("maple", 1), 15, 255);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_picture_is_burnt),
        cmocka_unit_test(the_fit_holds_a_tip_that_is_faint),
        cmocka_unit_test(grain_goes_and_detail_stays),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
