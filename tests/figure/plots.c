/* All that a plotting program or a window puts around a fractal is left out of the figure. */
#include "check.h"
#include "easel.h"

enum { WIDTH = 320, HEIGHT = 300, POINTS = 20000, TICK = 4, TICK_SPACING = 48 };

static const Rect PLOT = {40, 24, 245, 245};
static const Rect FERN_BOX = {62, 36, 200, 220};

/* Draws the left and bottom axes, with numbers and a title. Ticks point inwards or outwards. */
static void draw_axes(Easel *easel, bool ticks_inside, PhotoPixel colour)
{
    const int bottom = PLOT.y + PLOT.height - 1;
    const int shift = ticks_inside ? 0 : TICK;
    easel_fill(easel, (Rect){PLOT.x, PLOT.y, 1, PLOT.height}, colour);
    easel_fill(easel, (Rect){PLOT.x, bottom, PLOT.width, 1}, colour);
    for (int along = 20; along < PLOT.width; along += TICK_SPACING) {
        easel_fill(easel, (Rect){PLOT.x + along, bottom - TICK + shift, 1, TICK + 1}, colour);
        easel_fill(easel, (Rect){PLOT.x - shift, PLOT.y + along, TICK + 1, 1}, colour);
        easel_text(easel, PLOT.x + along - 2, bottom + 10, "2", colour);
        easel_text(easel, PLOT.x - 22, PLOT.y + along - 3, "10", colour);
    }
    easel_text(easel, 130, 6, "FERN 2013", colour);
}

/* `dash` is the length of the dashes and of the gaps between them. */
static void draw_grid(Easel *easel, int dash, PhotoPixel colour)
{
    for (int line = 20; line < PLOT.width; line += TICK_SPACING) {
        for (int along = 0; along < PLOT.width; along += 2 * dash) {
            const int length = min_int(dash, PLOT.width - along);
            easel_fill(easel, (Rect){PLOT.x + along, PLOT.y + line, length, 1}, colour);
            easel_fill(easel, (Rect){PLOT.x + line, PLOT.y + along, 1, length}, colour);
        }
    }
}

/* Where a line passes between two of the shape's pixels, nobody can tell what lies under it. So
 * the figure may differ from the shape only in a pixel that has the shape close on both sides. */
static void expect_exact_but_for_crossings(Easel *easel)
{
    Figure figure = easel_extract(easel);
    const uint8_t *truth = easel->truth.ink;
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        require(figure.ink[i] || !truth[i], "(%d, %d) is lost", i % WIDTH, i / WIDTH);
        if (!figure.ink[i] || truth[i])
            continue;
        int neighbours = 0;
        for (int step = -4; step <= 4; step++)
            neighbours += truth[i + step] + truth[i + step * WIDTH];
        require(neighbours >= 2, "(%d, %d) is extra", i % WIDTH, i / WIDTH);
    }
    figure_free(&figure);
    easel_free(easel);
}

static void check_axes(PhotoPixel ink, bool closed, bool ticks_inside)
{
    Easel easel = easel_create(WIDTH, HEIGHT, WHITE);
    draw_axes(&easel, ticks_inside, BLACK);
    if (closed)
        easel_outline(&easel, PLOT, BLACK);
    easel_fern(&easel, FERN_BOX, POINTS, ink);
    easel_expect_exact(&easel);
}

TEST(axes_go_whether_open_or_closed_and_in_any_ink)
{
    const PhotoPixel inks[] = {BLACK, GREEN};
    for (int i = 0; i < COUNT(inks); i++) {
        check_axes(inks[i], false, false);
        check_axes(inks[i], false, true);
        check_axes(inks[i], true, false);
        check_axes(inks[i], true, true);
    }
}

TEST(a_coloured_carpet_may_fill_its_frame)
{
    Easel easel = easel_create(WIDTH, HEIGHT, WHITE);
    draw_axes(&easel, false, BLACK);
    easel_outline(&easel, PLOT, BLACK);
    easel_carpet(&easel, PLOT.x + 1, PLOT.y + 1, 243, GREEN);
    easel_expect_exact(&easel);
}

static void check_grid(PhotoPixel ink, int dash, bool with_axes)
{
    Easel easel = easel_create(WIDTH, HEIGHT, WHITE);
    draw_grid(&easel, dash, GREY);
    easel_text(&easel, 14, 40, "3", BLACK);
    if (with_axes)
        draw_axes(&easel, false, BLACK);
    /* The stem lies on a grid line. */
    easel_fern(&easel, (Rect){67, 36, 200, 220}, POINTS, ink);
    expect_exact_but_for_crossings(&easel);
}

TEST(a_grid_goes_and_a_stem_on_it_stays)
{
    const PhotoPixel inks[] = {BLACK, GREEN};
    for (int i = 0; i < COUNT(inks); i++) {
        check_grid(inks[i], PLOT.width, true);
        check_grid(inks[i], PLOT.width, false);
        check_grid(inks[i], 3, true);
    }
}

TEST(a_plot_area_may_have_its_own_colour)
{
    const PhotoPixel pale = {234, 234, 242, 255}, purple = {68, 1, 84, 255};
    const PhotoPixel schemes[][3] = {
        {WHITE, pale, GREEN}, {WHITE, BLACK, WHITE}, {CLEAR, WHITE, BLACK}, {WHITE, purple, GREEN}};
    for (int i = 0; i < COUNT(schemes); i++) {
        Easel easel = easel_create(WIDTH, HEIGHT, schemes[i][0]);
        easel_fill(&easel, PLOT, schemes[i][1]);
        draw_axes(&easel, false, BLACK);
        easel_fern(&easel, FERN_BOX, POINTS, schemes[i][2]);
        easel_expect_exact(&easel);
    }
}

TEST(a_heat_map_may_be_filled_by_a_carpet)
{
    Easel easel = easel_create(WIDTH, HEIGHT, WHITE);
    easel_fill(&easel, (Rect){40, 24, 243, 243}, (PhotoPixel){68, 1, 84, 255});
    easel_carpet(&easel, 40, 24, 243, (PhotoPixel){250, 230, 40, 255});
    const Mistakes mistakes = easel_mistakes(&easel);
    assert_int_equal(mistakes.extra, 0);
    assert_between(mistakes.lost, 0, 4 * 243 * 3); /* the rim, where an outline could be */
    easel_free(&easel);
}

TEST(a_caption_goes_without_any_axes)
{
    Easel easel = easel_create(WIDTH, HEIGHT, WHITE);
    easel_text(&easel, 130, 6, "FERN 2013", BLACK);
    easel_text(&easel, 10, 60, "N 3012", BLACK);
    easel_fern(&easel, FERN_BOX, POINTS, BLACK);
    easel_expect_exact(&easel);
}

TEST(a_colour_bar_goes_without_any_axes)
{
    Easel easel = easel_create(WIDTH, HEIGHT, WHITE);
    for (int y = 0; y < 240; y++)
        easel_fill(&easel, (Rect){280, 30 + y, 12, 1}, (PhotoPixel){(uint8_t)y, 60, 120, 255});
    easel_text(&easel, 298, 30, "1", BLACK);
    easel_fern(&easel, FERN_BOX, POINTS, GREEN);
    easel_expect_exact(&easel);
}

TEST(a_legend_goes_with_its_marker)
{
    Easel easel = easel_create(WIDTH, HEIGHT, WHITE);
    draw_axes(&easel, false, BLACK);
    easel_outline(&easel, (Rect){50, 32, 56, 20}, GREY);
    easel_fill(&easel, (Rect){56, 40, 4, 4}, GREEN);
    easel_text(&easel, 72, 38, "FERN", BLACK);
    easel_fern(&easel, FERN_BOX, POINTS, GREEN);
    easel_expect_exact(&easel);
}

TEST(a_window_goes_whatever_the_colour_of_its_title_bar)
{
    const PhotoPixel bars[] = {GREY, WHITE, {40, 80, 200, 255}};
    for (int i = 0; i < COUNT(bars); i++) {
        Easel easel = easel_create(WIDTH, HEIGHT, WHITE);
        easel_fill(&easel, (Rect){0, 0, WIDTH, 20}, bars[i]);
        easel_outline(&easel, (Rect){0, 0, WIDTH, HEIGHT}, GREY);
        easel_text(&easel, 8, 6, "FERN 1", BLACK);
        easel_outline(&easel, (Rect){300, 6, 7, 7}, BLACK);
        easel_fern(&easel, FERN_BOX, POINTS, BLACK);
        easel_expect_exact(&easel);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(axes_go_whether_open_or_closed_and_in_any_ink),
        cmocka_unit_test(a_coloured_carpet_may_fill_its_frame),
        cmocka_unit_test(a_grid_goes_and_a_stem_on_it_stays),
        cmocka_unit_test(a_plot_area_may_have_its_own_colour),
        cmocka_unit_test(a_heat_map_may_be_filled_by_a_carpet),
        cmocka_unit_test(a_caption_goes_without_any_axes),
        cmocka_unit_test(a_colour_bar_goes_without_any_axes),
        cmocka_unit_test(a_legend_goes_with_its_marker),
        cmocka_unit_test(a_window_goes_whatever_the_colour_of_its_title_bar),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
