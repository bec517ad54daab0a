/* Thin lines are widened in large pictures, and nothing else changes. Most of these pictures are
 * drawn by a formula, so that the right answer is known. */
#include "paint/strokes.h"

#include "check.h"
#include "paint/strips.h"
#include "zoo.h"

enum { FINENESS = 2, WIDTH = 900, HEIGHT = 400 }; /* the pen is then 2 pixels wide */
static const Pool POOL = {FINENESS, FINENESS};

/* Returns the layer that lights a sub-pixel, or -1. */
typedef int Drawing(int column, int row, int shift);

static int upright_line(int column, UNUSED int row, int shift)
{
    return column == 600 + shift ? 1 : -1;
}

static int slanting_lines(int column, int row, UNUSED int shift)
{
    return (column + row / 3) % 97 == 0 || row % 101 == 0 ? column % 2 : -1;
}

/* A square with a gap of one pixel in every three. */
static int grating(int column, int row, UNUSED int shift)
{
    const bool in_square = column >= 200 && column < 600 && row >= 200 && row < 600;
    return in_square && column / FINENESS % 3 != 0 ? 0 : -1;
}

static void fill_grid(Grid *grid, Drawing *drawing, int shift, int top, int rows)
{
    assert_true(grid_resize(grid, WIDTH * FINENESS, top * FINENESS, rows * FINENESS, 2));
    grid->measure = MEASURE_INK;
    grid_clear(grid, grid->top, grid->rows);
    for (int row = grid->top; row < grid->top + grid->rows; row++) {
        for (int column = 0; column < grid->width; column++) {
            const int layer = drawing(column, row, shift);
            if (layer >= 0)
                grid_row(grid, layer, row)[column] = 0.5;
        }
    }
}

static bool append_rows(void *context, const Image *rows)
{
    Image *image = context;
    assert_true(image->height + rows->height <= HEIGHT);
    image_paste(image, rows, 0, image->height);
    image->height += rows->height;
    return true;
}

/* Tones the drawing in strips of so many rows, with or without strokes. */
static Image paint(Drawing *drawing, int shift, int strip_rows, bool widened)
{
    Image image = {0}, strip = {0};
    assert_true(image_resize(&image, WIDTH, HEIGHT, MEASURE_INK));
    image.height = 0;
    Strokes *strokes = strokes_new(WIDTH, HEIGHT, INFINITY, append_rows, &image);
    Grid grid = {0};
    for (int top = 0; top < HEIGHT; top += strip_rows) {
        fill_grid(&grid, drawing, shift, top, min_int(strip_rows, HEIGHT - top));
        Exposure exposure;
        tone_measure(&grid, POOL, &exposure);
        assert_true(tone_apply(&grid, POOL, &exposure, &strip));
        if (widened)
            assert_true(strokes_add(strokes, &strip, &grid, POOL, &exposure));
        else
            append_rows(&image, &strip);
    }
    assert_int_equal(image.height, HEIGHT);
    strokes_free(strokes);
    grid_free(&grid);
    image_free(&strip);
    return image;
}

static double mean_tone(const Image *image)
{
    double sum = 0;
    for (int i = 0; i < image->width * image->height; i++)
        sum += image->pixels[i].tone;
    return sum / image->width / image->height;
}

static void expect_same_and_free(Image *a, Image *b)
{
    assert_memory_equal(a->pixels, b->pixels, (size_t)(a->width * a->height) * sizeof(Pixel));
    image_free(a);
    image_free(b);
}

/* If the width changed as the line moved across the pixels, it would flicker in a film. */
TEST(a_hairline_is_about_as_wide_as_the_pen_wherever_it_lies)
{
    const double pen = strokes_pen_width(WIDTH, HEIGHT);
    Range widths = {INFINITY, 0};
    for (int shift = 0; shift < 4; shift++) {
        Image image = paint(upright_line, shift, HEIGHT, true);
        const double width = mean_tone(&image) * WIDTH / (0.5 * TONE_MAX);
        range_unite(&widths, (Range){width, width});
        for (int i = 0; i < WIDTH * HEIGHT; i++)
            assert_true(image.pixels[i].tone == 0 || image.pixels[i].layer == 1);
        image_free(&image);
    }
    assert_between(widths.low, 0.65 * pen, pen);
    assert_between(widths.high / widths.low, 1, 1.03);
}

TEST(a_dense_part_keeps_its_edges_and_gaps)
{
    Image plain = paint(grating, 0, HEIGHT, false), widened = paint(grating, 0, HEIGHT, true);
    expect_same_and_free(&plain, &widened);
}

TEST(strips_leave_no_seams)
{
    static const int STRIP_ROWS[] = {1, 37};
    for (int i = 0; i < COUNT(STRIP_ROWS); i++) {
        Image whole = paint(slanting_lines, 0, HEIGHT, true);
        Image cut = paint(slanting_lines, 0, STRIP_ROWS[i], true);
        expect_same_and_free(&whole, &cut);
    }
}

static Image export_of(const char *name, int side, int threads)
{
    const System *system = zoo_named(name);
    Scene *scene = zoo_scene(system);
    RenderRequest request = zoo_request(system, scene, side, side);
    request.points = 1e6;
    request.threads = threads;
    Canvas canvas = {0};
    assert_int_equal(strips_gather(&canvas, scene, &request, 0), WORK_DONE);
    grid_free(&canvas.grid);
    scene_free(scene);
    return canvas.image;
}

/* The mean tone is what is left of a line when the picture is shrunk. */
TEST(curves_do_not_fade_as_the_picture_grows)
{
    static const char *const CURVES[] = {"koch", "sprout"};
    for (int i = 0; i < COUNT(CURVES); i++) {
        Image small = export_of(CURVES[i], 400, 2), large = export_of(CURVES[i], 1400, 2);
        assert_between(mean_tone(&large) / mean_tone(&small), 0.7, 2);
        image_free(&small);
        image_free(&large);
    }
}

/* The same grid is toned without strokes, for comparison. */
TEST(stray_samples_around_a_cloud_are_not_widened)
{
    const System *system = zoo_named("overlap-41");
    Scene *scene = zoo_scene(system);
    RenderRequest request = zoo_request(system, scene, 520, 520);
    request.points = 1e6;
    Canvas canvas = {0};
    assert_int_equal(strips_gather(&canvas, scene, &request, 2), WORK_DONE);
    const double widened = mean_tone(&canvas.image);
    assert_true(canvas_tone(&canvas, POOL));
    assert_between(widened / mean_tone(&canvas.image), 1, 1.002);
    canvas_free(&canvas);
    scene_free(scene);
}

TEST(threads_do_not_change_the_strokes)
{
    Image one = export_of("sprout", 560, 1), three = export_of("sprout", 560, 3);
    expect_same_and_free(&one, &three);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_hairline_is_about_as_wide_as_the_pen_wherever_it_lies),
        cmocka_unit_test(a_dense_part_keeps_its_edges_and_gaps),
        cmocka_unit_test(strips_leave_no_seams),
        cmocka_unit_test(curves_do_not_fade_as_the_picture_grows),
        cmocka_unit_test(stray_samples_around_a_cloud_are_not_widened),
        cmocka_unit_test(threads_do_not_change_the_strokes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
