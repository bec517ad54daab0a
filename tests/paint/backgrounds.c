/* The names of backgrounds, and the colours that every palette takes on them. */
#include "check.h"
#include "paint/recolour.h"

static const Layering LAYERINGS[] = {LAYERS_ONE, LAYERS_BY_MAP, LAYERS_HIGHLIGHT};

static Background named(const char *name)
{
    Background background;
    Error error;
    require(background_parse(name, &background, &error), "%s: %s", name, error.text);
    return background;
}

/* BT.709's weights, which are not the ones that the program uses. */
static double luma(Rgb rgb)
{
    return 0.2126 * rgb.r + 0.7152 * rgb.g + 0.0722 * rgb.b;
}

static Palette custom(Rgb own_background, Rgb sparse, Rgb dense)
{
    return (Palette){.index = -1, .count = 3, .stops = {own_background, sparse, dense}};
}

/* Calls `check` for each layer of each built-in palette, in each way of colouring. */
static void check_every_layer(const char *background, void (*check)(const ColourMap *, int layer))
{
    ColourMap colour_map;
    for (int index = 0; index < palette_count(); index++) {
        const Palette palette = palette_builtin(index);
        for (int i = 0; i < COUNT(LAYERINGS); i++) {
            recolour_map(&palette, named(background), COLORS_NONE, LAYERINGS[i], &colour_map);
            for (int layer = 0; layer < MAX_LAYERS; layer++)
                check(&colour_map, layer);
        }
    }
}

TEST(a_background_has_one_name_and_other_words_are_refused)
{
    static const char *const NAMES[][2] = {
        {"WHITE", "white"},     {"#FFFFFF", "white"},           {"#000000", "black"},
        {"#0aB1c2", "#0ab1c2"}, {"Transparent", "transparent"}, {"default", "default"}};
    for (int i = 0; i < COUNT(NAMES); i++)
        assert_string_equal(background_name(named(NAMES[i][0])).text, NAMES[i][1]);

    static const char *const BAD[] = {"", "#", "#fff", "ffffff", "#fffffg", "#fffffff", "#-1-1-1"};
    for (int i = 0; i < COUNT(BAD); i++) {
        Background background = named("white");
        Error error;
        assert_false(background_parse(BAD[i], &background, &error));
        assert_string_equal(background_name(background).text, "white");
    }
}

/* Rounding each channel can move a colour's luma by this much. */
#define ROUNDING 1.0

static void expect_darkening(const ColourMap *colour_map, int layer)
{
    const Rgb *exact = colour_map->rgb[layer];
    double darkest = luma(exact[0]);
    for (int tone = 1; tone <= TONE_MAX; tone++) {
        assert_between(luma(exact[tone]), 0, darkest + ROUNDING);
        darkest = lesser(darkest, luma(exact[tone]));
    }
    assert_between(darkest, 0, 0.6 * luma(exact[0]));
}

TEST(denser_is_darker_on_light_colours)
{
    check_every_layer("white", expect_darkening);
    check_every_layer("#f3e6c4", expect_darkening);
    check_every_layer("#909090", expect_darkening);
}

static void expect_nothing_darker_than_the_background(const ColourMap *colour_map, int layer)
{
    const Rgb *exact = colour_map->rgb[layer];
    for (int tone = 1; tone <= TONE_MAX; tone++)
        assert_between(luma(exact[tone]), luma(exact[0]) - ROUNDING, 256);
    assert_between(luma(exact[TONE_MAX]), luma(exact[0]) + 50, 256);
}

TEST(a_dark_colour_gets_no_darker_fringe)
{
    check_every_layer("black", expect_nothing_darker_than_the_background);
    check_every_layer("#20305a", expect_nothing_darker_than_the_background);
    check_every_layer("#505050", expect_nothing_darker_than_the_background);
}

static void expect_edges_of_full_ink(const ColourMap *colour_map, int layer)
{
    const uint8_t *opacity = colour_map->opacity[layer];
    const Rgb *exact = colour_map->rgb[layer];
    assert_true(colour_map->is_transparent && opacity[0] == 0 && opacity[TONE_MAX] == OPAQUE);
    assert_between(luma(exact[TONE_MAX]), 40, 200); /* so it shows on black and on white */
    for (int tone = 1; tone <= TONE_MAX; tone++) {
        assert_between(opacity[tone] - opacity[tone - 1], 0, 3);
        assert_between(luma(exact[tone - 1]), luma(exact[TONE_MAX]) - ROUNDING, 200);
    }
}

TEST(transparent_edges_fade_smoothly_and_are_no_darker_than_the_middle)
{
    check_every_layer("transparent", expect_edges_of_full_ink);
}

static Rgb densest(Palette palette, const char *background)
{
    ColourMap colour_map;
    recolour_map(&palette, named(background), COLORS_NONE, LAYERS_ONE, &colour_map);
    return colour_map.rgb[0][TONE_MAX];
}

static void expect_colour(Rgb rgb, const char *digits)
{
    assert_string_equal(colour_digits(rgb).text, digits);
}

TEST(the_users_colours_are_kept_unless_the_dense_parts_would_be_lost)
{
    const Rgb black = {0, 0, 0};
    const Rgb white = {255, 255, 255};
    const Rgb red = {255, 0, 0};
    const Rgb navy = {0, 0, 128};
    expect_colour(densest(custom(black, navy, red), "white"), "ff0000");
    expect_colour(densest(custom(black, red, navy), "white"), "000080");
    expect_colour(densest(custom(black, navy, red), "transparent"), "ff0000");
    expect_colour(densest(custom(black, navy, white), "white"), "000080");
    expect_colour(densest(custom(white, red, black), "black"), "ff0000");
    assert_between(luma(densest(custom(black, white, white), "white")), 100, 200);
}

TEST(a_custom_ramp_from_dark_to_light_makes_no_dark_fringe)
{
    const Rgb black = {0, 0, 0};
    const Palette palettes[] = {custom(black, black, (Rgb){255, 255, 255}),
                                custom(black, black, (Rgb){140, 140, 140}),
                                custom(black, (Rgb){20, 20, 0}, (Rgb){130, 130, 0})};
    for (int i = 0; i < COUNT(palettes); i++) {
        ColourMap colour_map;
        recolour_map(&palettes[i], named("transparent"), COLORS_NONE, LAYERS_ONE, &colour_map);
        expect_edges_of_full_ink(&colour_map, 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_background_has_one_name_and_other_words_are_refused),
        cmocka_unit_test(denser_is_darker_on_light_colours),
        cmocka_unit_test(a_dark_colour_gets_no_darker_fringe),
        cmocka_unit_test(transparent_edges_fade_smoothly_and_are_no_darker_than_the_middle),
        cmocka_unit_test(the_users_colours_are_kept_unless_the_dense_parts_would_be_lost),
        cmocka_unit_test(a_custom_ramp_from_dark_to_light_makes_no_dark_fringe),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
