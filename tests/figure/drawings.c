/* The shape in a drawing is exactly the pixels that were drawn. */
#include "check.h"
#include "figure/extract.h"

enum { SIDE = 80, MARGIN = 8 };

static bool in_triangle(int x, int y)
{
    const Rect square = {MARGIN, MARGIN, SIDE - 2 * MARGIN, SIDE - 2 * MARGIN};
    return rect_holds(square, x, y) && ((x - MARGIN) & (y - MARGIN)) == 0;
}

TEST(a_triangle_comes_through_exactly)
{
    const PhotoPixel black = {0, 0, 0, 255}, white = {255, 255, 255, 255};
    Photo photo;
    assert_true(photo_create(&photo, SIDE, SIDE));
    for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++)
            photo.pixels[y * SIDE + x] = in_triangle(x, y) ? black : white;
    Figure figure;
    Error error;
    assert_true(figure_extract(&figure, &photo, &error));
    for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++)
            assert_int_equal(figure.ink[y * SIDE + x], in_triangle(x, y) ? 255 : 0);
    figure_free(&figure);
    photo_free(&photo);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_triangle_comes_through_exactly),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
