/* The user's picture behind the fractal, and the copies of its shape. */
#include "check.h"
#include "paint/cells.h"
#include "paint/collage.h"
#include "paint/indexed_colours.h"

/* The picture is SIDE pixels square, with a block of ink towards its top left. At PLACE it covers
 * the world from 0,0 to 4,4, and the block lies from 1,2 to 2,3.5. */
enum { SIDE = 40 };
static const Rect BLOCK = {.x = 10, .y = 5, .width = 10, .height = 15};
static const FigurePlace PLACE = {.left = 0, .bottom = 0, .pixel = 0.1};
static const PhotoPixel WHITE = {255, 255, 255, 255}, BLACK = {0, 0, 0, 255};

static Image image;
static RenderRequest request;

static Backdrop block_on(PhotoPixel paper, PhotoPixel ink)
{
    Photo photo;
    assert_true(photo_create(&photo, SIDE, SIDE));
    for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++)
            photo.pixels[y * SIDE + x] = rect_holds(BLOCK, x, y) ? ink : paper;
    Backdrop backdrop;
    assert_true(backdrop_from_photo(&backdrop, &photo));
    photo_free(&photo);
    return backdrop;
}

/* Makes an empty square image of a view. */
static void look_at(double x, double y, double span, int side)
{
    request = (RenderRequest){.width = side, .height = side, .aspect = 1};
    view_place(&request.view, x, y, span);
    assert_true(image_resize(&image, side, side, MEASURE_MASS));
    memset(image.pixels, 0, sizeof(Pixel[side][side]));
}

/* Fails unless the pixels of this layer that are brighter than `tone` are just those of `rect`. */
static void expect_only(Rect rect, int layer, int tone)
{
    for (int y = 0; y < image.height; y++) {
        for (int x = 0; x < image.width; x++) {
            const Pixel pixel = image.pixels[y * image.width + x];
            const bool is_lit = pixel.layer == layer && pixel.tone > tone;
            require(is_lit == rect_holds(rect, x, y), "pixel %d,%d has tone %d", x, y, pixel.tone);
        }
    }
}

TEST(ink_is_bright_and_paper_is_dark_whatever_their_colours)
{
    const PhotoPixel clear = {200, 10, 10, 0}, pencil = {215, 215, 215, 255};
    const PhotoPixel green = {60, 140, 60, 255}, brown = {160, 95, 50, 255};
    const PhotoPixel pairs[][2] = {
        {WHITE, BLACK}, {BLACK, WHITE}, {clear, BLACK}, {WHITE, pencil}, {brown, green}};
    for (int i = 0; i < COUNT(pairs); i++) {
        Backdrop backdrop = block_on(pairs[i][0], pairs[i][1]);
        look_at(2, 2, 4, SIDE);
        backdrop_draw(&backdrop, PLACE, &request, &image);
        expect_only(BLOCK, LAYER_BACKDROP, 0);
        expect_only(BLOCK, LAYER_BACKDROP, BACKDROP_TONE_MAX - 1);
        backdrop_free(&backdrop);
    }
}

TEST(the_backdrop_follows_the_view)
{
    Backdrop backdrop = block_on(WHITE, BLACK);
    look_at(0, 0, 8, 16); /* a pixel is half a unit */
    backdrop_draw(&backdrop, PLACE, &request, &image);
    expect_only((Rect){.x = 10, .y = 1, .width = 2, .height = 3}, LAYER_BACKDROP, 0);

    look_at(2, 2, 2, 100); /* the block's bottom right corner is in the middle */
    backdrop_draw(&backdrop, PLACE, &request, &image);
    assert_int_equal(image.pixels[46 * 100 + 46].tone, BACKDROP_TONE_MAX);
    assert_between(image.pixels[20 * 100 + 50].tone, 1, BACKDROP_TONE_MAX - 1);
    assert_int_equal(image.pixels[20 * 100 + 53].tone, 0);
    assert_int_equal(image.pixels[53 * 100 + 20].tone, 0);
    backdrop_free(&backdrop);
}

TEST(nothing_is_drawn_in_a_deep_or_a_distant_view)
{
    Backdrop backdrop = block_on(WHITE, BLACK);
    const double views[][3] = {{1.5, 3, 0.2}, {1.5, 3, 1e-30}, {1.5, 3, MIN_SPAN},
                               {1e199, 3, 4}, {1.5, -1e9, 4},  {1.5, 3, MAX_SPAN}};
    for (int i = 0; i < COUNT(views); i++) {
        look_at(views[i][0], views[i][1], views[i][2], 30);
        backdrop_draw(&backdrop, PLACE, &request, &image);
        assert_int_equal(image_classify(&image), FILL_EMPTY);
    }
    backdrop_free(&backdrop);
}

TEST(the_fractal_stays_in_front_and_is_sharpened_as_if_alone)
{
    Backdrop backdrop = block_on(WHITE, BLACK);
    const int at = 10 * SIDE + 15;
    look_at(2, 2, 4, SIDE);
    image.pixels[at].tone = 40;
    image_sharpen(&image);
    const Pixel alone = image.pixels[at];

    image.pixels[at].tone = 40;
    backdrop_draw(&backdrop, PLACE, &request, &image);
    image_sharpen(&image);
    assert_memory_equal(&image.pixels[at], &alone, sizeof alone);
    assert_int_equal(image.pixels[at + 1].tone, BACKDROP_TONE_MAX);
    backdrop_free(&backdrop);
}

TEST(sixteen_colours_hold_the_maps_the_lines_and_the_backdrop)
{
    static ColourMap colour_map;
    const Palette palette = palette_builtin(0);
    palette_colour_map(&palette, COLORS_NONE, LAYERS_BY_MAP, &colour_map);
    IndexedColours indexed;
    const int steps = indexed_colours_backdrop_steps(16);
    indexed_colours_make(&indexed, &colour_map, MAX_LAYERS, TONE_MAX, 16 - steps, true);
    indexed_colours_add_backdrop(&indexed, &colour_map, steps);
    assert_between(indexed.count, MAX_LAYERS + 4, 16);
    const Rgb grey = indexed.rgb[indexed.index[LAYER_BACKDROP][BACKDROP_TONE_MAX]];
    assert_between(grey.g, 60, 90);
    assert_near(grey.r, grey.g, 5);
    assert_near(grey.b, grey.g, 5);
}

TEST(no_palette_shares_its_colours_with_the_backdrop)
{
    static ColourMap colour_map;
    for (int i = 0; i < palette_count(); i++) {
        const Palette palette = palette_builtin(i);
        palette_colour_map(&palette, COLORS_256, LAYERS_ONE, &colour_map);
        const Colour backdrop = colour_map.colour[LAYER_BACKDROP][BACKDROP_TONE_MAX];
        for (int tone = 0; tone <= TONE_MAX; tone++)
            assert_int_not_equal(colour_map.colour[0][tone], backdrop);
    }
}

TEST(a_collage_has_each_maps_copy_of_the_shape)
{
    Figure figure;
    assert_true(figure_create(&figure, SIDE, SIDE));
    for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++)
            figure.ink[y * SIDE + x] = rect_holds(BLOCK, x, y);
    static const System SYSTEM = {
        .count = 4,
        .maps = {{.f = {.m = {{0.4, 0}, {0, 0.4}}}},                 /* 0.4,0.8 to 0.8,1.4 */
                 {.f = {.m = {{0, -0.4}, {0.4, 0}}, .t = {4.4, 0}}}, /* 3,0.4 to 3.6,0.8 */
                 {.f = {.m = {{0, 0}, {0, 0.5}}, .t = {3, 1}}},      /* flat */
                 {.f = {.m = {{1e100, 0}, {0, 1e100}}}}}};
    Collage collage = {&figure, BLOCK, PLACE, &SYSTEM, .selected = 1, .shows_others = true};
    look_at(2, 2, 4, SIDE);
    collage_draw(&collage, &request, &image);
    expect_only((Rect){.x = 4, .y = 26, .width = 4, .height = 6}, 0, 0);
    expect_only((Rect){.x = 30, .y = 32, .width = 6, .height = 4}, 1, 0);
    expect_only((Rect){0}, 2, 0);
    expect_only((Rect){0}, 3, 0);

    collage.shows_others = false;
    look_at(2, 2, 4, SIDE);
    collage_draw(&collage, &request, &image);
    expect_only((Rect){0}, 0, 0);
    figure_free(&figure);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ink_is_bright_and_paper_is_dark_whatever_their_colours),
        cmocka_unit_test(the_backdrop_follows_the_view),
        cmocka_unit_test(nothing_is_drawn_in_a_deep_or_a_distant_view),
        cmocka_unit_test(the_fractal_stays_in_front_and_is_sharpened_as_if_alone),
        cmocka_unit_test(sixteen_colours_hold_the_maps_the_lines_and_the_backdrop),
        cmocka_unit_test(no_palette_shares_its_colours_with_the_backdrop),
        cmocka_unit_test(a_collage_has_each_maps_copy_of_the_shape),
    };
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    image_free(&image);
    return failures;
}
