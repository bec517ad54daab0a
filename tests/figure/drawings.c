/* The shape in a drawing is exactly the pixels that were drawn. */
#include "check.h"
#include "easel.h"

enum { SIDE = 200, DENSE = 30000, SPARSE = 800 };

static const Rect FERN_BOX = {30, 10, 140, 180};

TEST(any_ink_on_any_background)
{
    const PhotoPixel navy = {10, 20, 70, 255}, cream = {250, 240, 200, 255};
    const PhotoPixel dim = {0, 14, 0, 255};
    const PhotoPixel pairs[][2] = {{BLACK, WHITE}, {WHITE, BLACK}, {GREEN, cream}, {cream, navy},
                                   {BLACK, CLEAR}, {WHITE, CLEAR}, {dim, BLACK}};
    for (int i = 0; i < COUNT(pairs); i++) {
        Easel easel = easel_create(SIDE, SIDE, pairs[i][1]);
        easel_fern(&easel, FERN_BOX, DENSE, pairs[i][0]);
        easel_expect_exact(&easel);
    }
}

TEST(sparse_dots_and_far_dust_stay_as_they_are)
{
    Easel easel = easel_create(SIDE, SIDE, WHITE);
    easel_fern(&easel, FERN_BOX, SPARSE, BLACK);
    easel_dot(&easel, 3, 3, BLACK);
    easel_dot(&easel, 195, 150, BLACK);
    easel_expect_exact(&easel);
}

TEST(dim_parts_stay_beside_bright_ones_and_have_less_ink)
{
    Easel easel = easel_create(SIDE, SIDE, BLACK);
    easel_fern(&easel, FERN_BOX, DENSE, (PhotoPixel){16, 0, 20, 255});
    easel_fern(&easel, FERN_BOX, DENSE / 10, (PhotoPixel){255, 220, 60, 255});
    Figure figure = easel_extract(&easel);
    for (int i = 0; i < SIDE * SIDE; i++)
        if (easel.truth.ink[i])
            assert_int_equal(figure.ink[i], easel.photo.pixels[i].red == 255 ? 255 : 20);
    figure_free(&figure);
    easel_expect_exact(&easel);
}

TEST(the_colour_of_transparent_pixels_does_not_matter)
{
    Easel easel = easel_create(SIDE, SIDE, CLEAR);
    easel_speckle(&easel, 200);
    easel_fern(&easel, FERN_BOX, DENSE, GREEN);
    easel_expect_exact(&easel);
}

TEST(straight_edges_are_not_axes_with_any_margin)
{
    const int margins[] = {0, 1, 5, 40};
    const PhotoPixel inks[] = {BLACK, GREEN};
    for (int i = 0; i < COUNT(margins); i++) {
        for (int j = 0; j < COUNT(inks); j++) {
            const int margin = margins[i];
            Easel triangle = easel_create(128 + 2 * margin, 128 + 2 * margin, WHITE);
            easel_triangle(&triangle, margin, margin, 128, inks[j]);
            easel_expect_exact(&triangle);
            Easel carpet = easel_create(243 + 2 * margin, 243 + 2 * margin, WHITE);
            easel_carpet(&carpet, margin, margin, 243, inks[j]);
            easel_expect_exact(&carpet);
        }
    }
}

TEST(a_fern_may_touch_all_four_edges)
{
    Easel easel = easel_create(SIDE, SIDE, WHITE);
    easel_fern(&easel, (Rect){0, 0, SIDE, SIDE}, DENSE, BLACK);
    easel_expect_exact(&easel);
}

TEST(a_map_may_be_drawn_in_black_among_coloured_ones)
{
    Easel easel = easel_create(SIDE, SIDE, WHITE);
    easel_triangle(&easel, 20, 20, 64, BLACK);
    easel_triangle(&easel, 20, 84, 64, GREEN);
    easel_triangle(&easel, 84, 84, 64, (PhotoPixel){220, 0, 0, 255});
    easel_expect_exact(&easel);
}

TEST(a_row_of_like_pieces_is_not_text)
{
    Easel easel = easel_create(SIDE, SIDE, WHITE);
    easel_triangle(&easel, 30, 10, 128, BLACK);
    for (int i = 0; i < 8; i++)
        easel_triangle(&easel, 30 + 12 * i, 170, 8, BLACK);
    easel_expect_exact(&easel);
}

TEST(a_field_of_dashes_around_a_hole_is_not_text)
{
    Easel easel = easel_create(SIDE, SIDE, WHITE);
    const Rect hole = {60, 60, 80, 80};
    for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x += 4)
            if (y % 10 < 6 && !rect_holds(hole, x, y))
                easel_dot(&easel, x, y, BLACK);
    easel_expect_exact(&easel);
}

TEST(noise_goes_and_the_dots_stay)
{
    Easel easel = easel_create(SIDE, SIDE, (PhotoPixel){240, 240, 240, 255});
    easel_fern(&easel, FERN_BOX, 5 * SPARSE, BLACK);
    easel_speckle(&easel, 4);
    easel_expect_exact(&easel);
}

TEST(a_noisy_picture_of_solid_pieces_keeps_the_small_ones)
{
    Easel easel = easel_create(SIDE, SIDE, (PhotoPixel){240, 240, 240, 255});
    for (int y = 20; y < 180; y++) {
        for (int x = 20; x < 180; x++) {
            const bool in_small_piece = y >= 120 && x % 20 < 12 && y % 20 < 12;
            if (y < 100 || in_small_piece)
                easel_dot(&easel, x, y, BLACK);
        }
    }
    easel_speckle(&easel, 3);
    easel_expect_exact(&easel);
}

/* JPEG takes the colour out of thin lines. */
TEST(a_long_grey_stem_is_not_an_axis)
{
    Easel easel = easel_create(SIDE, SIDE, WHITE);
    easel_triangle(&easel, 100, 10, 64, GREEN);
    for (int y = 74; y < 190; y++)
        easel_dot(&easel, 132, y, BLACK);
    easel_expect_exact(&easel);
}

TEST(a_background_may_be_a_gradient)
{
    Easel easel = easel_create(SIDE, SIDE, BLACK);
    for (int y = 0; y < SIDE; y++)
        easel_fill(&easel, (Rect){0, y, SIDE, 1}, (PhotoPixel){0, 0, (uint8_t)(20 + y / 2), 255});
    easel_fern(&easel, FERN_BOX, 5 * SPARSE, WHITE);
    easel_expect_exact(&easel);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_ink_on_any_background),
        cmocka_unit_test(sparse_dots_and_far_dust_stay_as_they_are),
        cmocka_unit_test(dim_parts_stay_beside_bright_ones_and_have_less_ink),
        cmocka_unit_test(the_colour_of_transparent_pixels_does_not_matter),
        cmocka_unit_test(straight_edges_are_not_axes_with_any_margin),
        cmocka_unit_test(a_fern_may_touch_all_four_edges),
        cmocka_unit_test(a_map_may_be_drawn_in_black_among_coloured_ones),
        cmocka_unit_test(a_row_of_like_pieces_is_not_text),
        cmocka_unit_test(a_field_of_dashes_around_a_hole_is_not_text),
        cmocka_unit_test(noise_goes_and_the_dots_stay),
        cmocka_unit_test(a_noisy_picture_of_solid_pieces_keeps_the_small_ones),
        cmocka_unit_test(a_long_grey_stem_is_not_an_axis),
        cmocka_unit_test(a_background_may_be_a_gradient),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
