/* A picture without a shape is refused with the reason, and no picture does any harm. */
#include "check.h"
#include "easel.h"

enum { SIDE = 160 };

static PhotoPixel random_colour(Rng *rng)
{
    const uint64_t bits = rng_next(rng);
    return (PhotoPixel){(uint8_t)bits, (uint8_t)(bits >> 8), (uint8_t)(bits >> 16), 255};
}

static PhotoPixel grey_of(double light)
{
    const uint8_t value = (uint8_t)(255 * light);
    return (PhotoPixel){value, value, value, 255};
}

static Rect random_box(Rng *rng, int width, int height)
{
    const int x = rng_below(rng, width), y = rng_below(rng, height);
    return (Rect){x, y, 1 + rng_below(rng, width - x), 1 + rng_below(rng, height - y)};
}

TEST(a_blank_picture_is_refused)
{
    const PhotoPixel colours[] = {WHITE, GREEN, CLEAR};
    for (int i = 0; i < COUNT(colours); i++) {
        Easel easel = easel_create(SIDE, SIDE, colours[i]);
        easel_expect_refusal(&easel, "no shape stands out");
    }
}

TEST(a_shape_of_a_few_pixels_is_refused)
{
    Easel easel = easel_create(SIDE, SIDE, WHITE);
    easel_triangle(&easel, 70, 70, 4, BLACK);
    easel_expect_refusal(&easel, "too small to match: it has only 9 pixels");
}

TEST(scattered_dots_are_refused)
{
    const double shares[] = {0.05, 0.5};
    for (int i = 0; i < COUNT(shares); i++) {
        Easel easel = easel_create(SIDE, SIDE, WHITE);
        Rng rng = {DEFAULT_SEED};
        for (int j = 0; j < SIDE * SIDE; j++)
            if (rng_unit(&rng) < shares[i])
                easel.photo.pixels[j] = BLACK;
        easel_expect_refusal(&easel, "noise");
    }
}

TEST(a_bare_speckled_table_is_refused)
{
    const int speckles[] = {3, 12, 60};
    for (int i = 0; i < COUNT(speckles); i++) {
        Easel easel = easel_create(SIDE, SIDE, GREY);
        easel_speckle(&easel, speckles[i]);
        easel_expect_refusal(&easel, "shape");
    }
}

TEST(smooth_gradients_are_refused)
{
    Easel linear = easel_create(SIDE, SIDE, BLACK), round = easel_create(SIDE, SIDE, BLACK);
    for (int y = 0; y < SIDE; y++) {
        for (int x = 0; x < SIDE; x++) {
            *easel_pixel(&linear, x, y) = grey_of((double)x / SIDE);
            *easel_pixel(&round, x, y) = grey_of(1 - hypot(x - 80, y - 80) / SIDE);
        }
    }
    easel_expect_refusal(&linear, "no shape");
    easel_expect_refusal(&round, "change smoothly");
}

TEST(a_busy_scene_is_refused_with_advice)
{
    enum { PATCH = 10 };
    Easel easel = easel_create(SIDE, SIDE, BLACK);
    Rng rng = {DEFAULT_SEED};
    for (int y = 0; y < SIDE; y += PATCH)
        for (int x = 0; x < SIDE; x += PATCH)
            easel_fill(&easel, (Rect){x, y, PATCH, PATCH}, random_colour(&rng));
    easel_expect_refusal(&easel, "--crop");
}

static Easel random_boxes(Rng *rng, int width, int height)
{
    Easel easel = easel_create(width, height, WHITE);
    for (int boxes = rng_below(rng, 12); boxes > 0; boxes--) {
        const Rect box = random_box(rng, width, height);
        const PhotoPixel colour = rng_below(rng, 2) ? BLACK : random_colour(rng);
        if (rng_below(rng, 2))
            easel_fill(&easel, box, colour);
        else
            easel_outline(&easel, box, colour);
    }
    if (rng_below(rng, 3) == 0)
        easel_speckle(&easel, rng_below(rng, 30));
    return easel;
}

TEST(any_picture_of_any_size_gives_some_ink_or_a_reason_and_does_so_again)
{
    const int sides[] = {1, 2, 3, 9, 40, 130};
    Rng rng = {DEFAULT_SEED};
    for (int trial = 0; trial < 100; trial++) {
        const int width = sides[rng_below(&rng, COUNT(sides))];
        const int height = sides[rng_below(&rng, COUNT(sides))];
        Easel easel = random_boxes(&rng, width, height);
        Figure first;
        Error error;
        if (!figure_extract(&first, &easel.photo, &error)) {
            assert_contains(error.text, "shape");
            easel_expect_refusal(&easel, error.text);
            continue;
        }
        Figure second = easel_extract(&easel);
        assert_true(figure_bounds(&first).width > 0);
        assert_memory_equal(first.ink, second.ink, (size_t)width * (size_t)height);
        figure_free(&first);
        figure_free(&second);
        easel_free(&easel);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_blank_picture_is_refused),
        cmocka_unit_test(a_shape_of_a_few_pixels_is_refused),
        cmocka_unit_test(scattered_dots_are_refused),
        cmocka_unit_test(a_bare_speckled_table_is_refused),
        cmocka_unit_test(smooth_gradients_are_refused),
        cmocka_unit_test(a_busy_scene_is_refused_with_advice),
        cmocka_unit_test(any_picture_of_any_size_gives_some_ink_or_a_reason_and_does_so_again),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
