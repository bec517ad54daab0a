/* Tone, palettes and cells. */
#include "base/rng.h"
#include "check.h"
#include "density.h"
#include "paint/canvas.h"

static const Style HALF = {GLYPHS_HALF, COLORS_256, .cell_aspect = USUAL_CELL_ASPECT};

static Cells draw_fern(const Style *style, double points)
{
    Scene *scene = scene_from("fern");
    Canvas canvas = {0};
    Cells cells = {0};
    cells_of(scene, request_at(0.24, 5, 10.4, 1, 1, points), 60, 22, style, &canvas, &cells);
    canvas_free(&canvas);
    scene_free(scene);
    return cells;
}

TEST(tone_does_not_drift_with_the_budget)
{
    Cells few = draw_fern(&HALF, 1e6), many = draw_fern(&HALF, 3e7);
    for (int i = 0; i < 60 * 44; i++)
        assert_near(few.seen.pixels[i].tone, many.seen.pixels[i].tone, 12);
    cells_free(&few);
    cells_free(&many);
}

TEST(the_stem_shows_and_the_leaflets_part_at_80x24)
{
    Cells cells = draw_fern(&HALF, 0);
    const Pixel *pixels = cells.seen.pixels;
    for (int y = 38; y < 42; y++) /* x = 0 is in column 28 */
        assert_between(pixels[y * 60 + 28].tone, 50, 255);
    int dips = 0;
    for (int y = 10; y < 38; y++) {
        const int tone = pixels[y * 60 + 35].tone;
        dips += tone + 25 < pixels[(y - 1) * 60 + 35].tone &&
                tone + 25 < pixels[(y + 1) * 60 + 35].tone;
    }
    assert_between(dips, 4, 14);
    cells_free(&cells);
}

TEST(a_faint_patch_is_visible_beside_a_line_1e20_times_brighter)
{
    Grid grid = {0};
    Image image = {0};
    assert_true(grid_resize(&grid, 64, 0, 64, 1));
    for (int i = 0; i < 64 * 64; i++)
        grid.values[i] = i % 64 == 9 ? 1e-2 : i % 64 >= 32 ? 1e-22 : 0;
    Exposure exposure;
    tone_measure(&grid, (Pool){4, 4}, &exposure);
    assert_true(tone_apply(&grid, (Pool){4, 4}, &exposure, &image));
    assert_int_equal(image.pixels[0].tone, 0);
    assert_between(image.pixels[2].tone, 200, 255);
    assert_between(image.pixels[12].tone, 100, 200);
    image_free(&image);
    grid_free(&grid);
}

TEST(every_glyph_mode_keeps_the_ferns_proportions)
{
    for (int mode = 0; mode < 2 * GLYPHS_KINDS; mode++) {
        const Style style = {(Glyphs)(mode / 2), COLORS_NONE, .cell_aspect = mode % 2 ? 0.4 : 0.5};
        Cells cells = draw_fern(&style, 0);
        int left = 60, right = 0;
        for (int i = 0; i < 60 * 22; i++)
            if (cells.items[i].glyph != ' ') {
                left = min_int(left, i % 60);
                right = max_int(right, i % 60);
            }
        assert_near(right - left + 1, 4.8378 / 10.4 * 22 / style.cell_aspect, 1.6);
        cells_free(&cells);
    }
}

TEST(an_overlay_reaches_the_cells_and_not_the_image)
{
    const Overlay across = {
        .window = {{1, 0.5}}, .count = 1, .segments = {{{0, 0.1}, {9, 0}}}, .inks = {OUTLINE_INK}};
    Scene *scene = scene_from("fern");
    Canvas canvas = {0};
    Cells cells = {0};
    ColourMap colour_map;
    palette_colour_map(&(Palette){0}, COLORS_256, LAYERS_ONE, &colour_map);
    cells_of(scene, request_at(0.24, 5, 10.4, 1, 1, 1e5), 60, 22, &HALF, &canvas, &cells);
    assert_true(cells_make(&cells, &canvas.image, &across, GLYPHS_HALF, &colour_map));
    for (int i = 0; i < 60 * 44; i++) {
        assert_int_equal(cells.seen.pixels[i].layer == LAYER_OUTLINE, i / 60 == 17);
        assert_int_equal(canvas.image.pixels[i].layer, 0);
    }
    cells_free(&cells);
    canvas_free(&canvas);
    scene_free(scene);
}

static void halve(UNUSED void *context, Exposure *exposure)
{
    exposure->white *= 2;
}

TEST(the_caller_may_choose_the_exposure)
{
    Scene *scene = scene_from("fern");
    const RenderRequest request = request_at(0.24, 5, 10.4, 40, 40, 1e5);
    const Pool pool = {2, 2};
    Canvas usual = {0}, dim = {.adjust = halve};
    assert_int_equal(canvas_render(&usual, scene, &request, pool), WORK_DONE);

    assert_int_equal(canvas_render(&dim, scene, &request, pool), WORK_DONE);
    assert_int_equal(image_classify(&dim.image), FILL_VARIED);
    for (int i = 0; i < 20 * 20; i++)
        if (usual.image.pixels[i].tone < TONE_MAX)
            assert_near(dim.image.pixels[i].tone, usual.image.pixels[i].tone / 2.0, 1);
    canvas_free(&usual);
    canvas_free(&dim);
    scene_free(scene);
}

static double luminance(Rgb rgb)
{
    return 0.2126 * pow(rgb.r / 255.0, 2.2) + 0.7152 * pow(rgb.g / 255.0, 2.2) +
           0.0722 * pow(rgb.b / 255.0, 2.2);
}

TEST(ramps_rise_in_lightness)
{
    ColourMap colour_map;
    assert_true(palette_count() >= 5);
    assert_string_equal(palette_name(&(Palette){0}), "forest");
    for (int i = 0; i < 2 * palette_count(); i++) {
        palette_colour_map(&(Palette){.index = i / 2}, COLORS_256,
                           i % 2 ? LAYERS_BY_MAP : LAYERS_ONE, &colour_map);
        for (int layer = 0; layer < MAX_LAYERS; layer++)
            for (int tone = 1; tone <= TONE_MAX; tone++)
                require(luminance(colour_rgb(colour_map.colour[layer][tone])) >=
                            luminance(colour_rgb(colour_map.colour[layer][tone - 1])),
                        "palette %d, layer %d darkens at colour %d", i / 2, layer,
                        colour_map.colour[layer][tone]);
    }
}

TEST(forest_and_bracken_have_the_colours_asked_for)
{
    ColourMap colour_map;
    palette_colour_map(&(Palette){0}, COLORS_NONE, LAYERS_ONE, &colour_map);
    assert_memory_equal(&colour_map.rgb[0][0], (&(Rgb){7, 12, 10}), sizeof(Rgb));
    assert_memory_equal(&colour_map.rgb[0][199], (&(Rgb){123, 206, 100}), sizeof(Rgb));
    assert_memory_equal(&colour_map.rgb[0][255], (&(Rgb){228, 247, 196}), sizeof(Rgb));
    palette_colour_map(&(Palette){.index = palette_find("bracken")}, COLORS_NONE, LAYERS_BY_MAP,
                       &colour_map);
    assert_memory_equal(&colour_map.rgb[2][PURE_TONE], (&(Rgb){0xcc, 0, 0x33}), sizeof(Rgb));
}

static int block_mask(uint32_t glyph, int count)
{
    static const uint32_t QUADRANTS[16] = {' ',    0x2598, 0x259d, 0x2580, 0x2596, 0x258c,
                                           0x259e, 0x259b, 0x2597, 0x259a, 0x2590, 0x259c,
                                           0x2584, 0x2599, 0x259f, 0x2588};
    uint32_t next = 0x1fb00;
    for (int mask = 0; mask < 1 << count; mask++)
        if (glyph == (count == 4   ? QUADRANTS[mask]
                      : mask == 0  ? ' '
                      : mask == 21 ? 0x258c
                      : mask == 42 ? 0x2590
                                   : next++))
            return mask;
    fail_msg("U+%x is no block", glyph);
    return 0;
}

static double squared_error(const Rgb *wanted, int count, int mask, const double colours[2][3])
{
    double sum = 0;
    for (int i = 0; i < count; i++) {
        const double *got = colours[mask >> i & 1];
        sum += pow(got[0] - wanted[i].r, 2) + pow(got[1] - wanted[i].g, 2) +
               pow(got[2] - wanted[i].b, 2);
    }
    return sum;
}

/* Against every mask with its means. Rounding to whole levels costs at most 0.75 a pixel. */
TEST(no_other_block_and_colours_fit_a_cell_better)
{
    Rng rng = {5};
    ColourMap colour_map;
    palette_colour_map(&(Palette){0}, COLORS_24BIT, LAYERS_BY_MAP, &colour_map);
    for (int round = 0; round < 400; round++) {
        const int count = round % 2 ? 6 : 4;
        Pixel pixels[6];
        Rgb wanted[6];
        for (int i = 0; i < count; i++) {
            pixels[i] = (Pixel){(uint8_t)rng_next(&rng), (uint8_t)rng_below(&rng, 3)};
            wanted[i] = colour_map.rgb[pixels[i].layer][pixels[i].tone];
        }
        const Cell cell = glyph_choose(&(Image){2, count / 2, .pixels = pixels}, 0, 0,
                                       round % 2 ? GLYPHS_SEXTANT : GLYPHS_QUADRANT, &colour_map);
        const Rgb fg = colour_rgb(cell.fg), bg = colour_rgb(cell.bg);
        const double error =
            squared_error(wanted, count, block_mask(cell.glyph, count),
                          (const double[2][3]){{bg.r, bg.g, bg.b}, {fg.r, fg.g, fg.b}});
        for (int mask = 1; mask < (1 << count) - 1; mask++) {
            double means[2][3] = {{0}};
            for (int i = 0; i < count; i++) {
                const double size = mask >> i & 1 ? __builtin_popcount((unsigned)mask)
                                                  : count - __builtin_popcount((unsigned)mask);
                means[mask >> i & 1][0] += wanted[i].r / size;
                means[mask >> i & 1][1] += wanted[i].g / size;
                means[mask >> i & 1][2] += wanted[i].b / size;
            }
            assert_between(error, 0, squared_error(wanted, count, mask, means) + 0.75 * count);
        }
    }
}

TEST(an_even_cell_is_a_space_and_a_half_block_hides_its_seam)
{
    static const struct {
        uint8_t tones[6]; /* of three cells, one above another */
        uint32_t glyph;   /* of the middle one */
    } CASES[] = {
        {{200, 200, 0, 0, 200, 200}, ' '},
        {{0, 0, 200, 200, 0, 0}, ' '},
        {{0, 0, 200, 0, 0, 0}, 0x2580}, /* a dark line joins the dark above */
        {{0, 0, 0, 200, 0, 0}, 0x2584},
        {{200, 200, 200, 0, 200, 200}, 0x2584}, /* a bright line joins the bright below */
        {{200, 200, 200, 0, 0, 0}, 0x2580},     /* either would show, and the dark one less */
    };
    ColourMap colour_map;
    palette_colour_map(&(Palette){0}, COLORS_256, LAYERS_ONE, &colour_map);
    for (int i = 0; i < COUNT(CASES); i++) {
        Pixel pixels[6];
        for (int y = 0; y < 6; y++)
            pixels[y] = (Pixel){CASES[i].tones[y], 0};
        const Cell cell =
            glyph_choose(&(Image){1, 6, .pixels = pixels}, 0, 1, GLYPHS_HALF, &colour_map);
        assert_int_equal(cell.glyph, CASES[i].glyph);
        assert_int_equal(cell.glyph == 0x2580 ? cell.fg : cell.bg,
                         colour_map.colour[0][pixels[2].tone]);
        assert_int_equal(cell.glyph == 0x2584 ? cell.fg : cell.bg,
                         colour_map.colour[0][pixels[3].tone]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tone_does_not_drift_with_the_budget),
        cmocka_unit_test(the_stem_shows_and_the_leaflets_part_at_80x24),
        cmocka_unit_test(a_faint_patch_is_visible_beside_a_line_1e20_times_brighter),
        cmocka_unit_test(every_glyph_mode_keeps_the_ferns_proportions),
        cmocka_unit_test(an_overlay_reaches_the_cells_and_not_the_image),
        cmocka_unit_test(the_caller_may_choose_the_exposure),
        cmocka_unit_test(ramps_rise_in_lightness),
        cmocka_unit_test(forest_and_bracken_have_the_colours_asked_for),
        cmocka_unit_test(no_other_block_and_colours_fit_a_cell_better),
        cmocka_unit_test(an_even_cell_is_a_space_and_a_half_block_hides_its_seam),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
