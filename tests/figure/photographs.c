/* A leaf in a photograph gives a solid figure, without the table and without its shadow. */
#include "check.h"
#include "easel.h"

enum { SIDE = 240, MIDDLE = SIDE / 2, SHADOW = 7, STALK_END = 228 };

static const PhotoPixel LEAF = {60, 110, 45, 255};
static const PhotoPixel PAPER = {235, 232, 225, 255}, STONE = {165, 155, 155, 255};
static const PhotoPixel WOOD = {190, 140, 90, 255}, SLATE = {30, 30, 34, 255};

typedef bool Outline(int x, int y);

static bool in_ellipse(int x, int y, int half_width, int half_height)
{
    return hypot((double)x / half_width, (double)y / half_height) <= 1;
}

static bool in_stalk(int x, int y)
{
    return abs(x - MIDDLE) <= 1 && y >= 30 && y <= STALK_END;
}

static bool in_blade(int x, int y)
{
    return in_ellipse(x - MIDDLE, y - 105, 70, 90) || in_stalk(x, y);
}

/* Leaflets are 20 pixels apart, from row 40 down. */
static bool in_frond(int x, int y)
{
    for (int row = 40; row <= 180; row += 20)
        if (in_ellipse(abs(x - MIDDLE) - row / 4, y - row, row / 4 + 2, 7))
            return true;
    return in_stalk(x, y);
}

static PhotoPixel dimmed(PhotoPixel colour, double light)
{
    return (PhotoPixel){(uint8_t)(colour.red * light), (uint8_t)(colour.green * light),
                        (uint8_t)(colour.blue * light), 255};
}

/* The light comes from the top left, and fades across the picture. */
static Easel photograph(Outline *outline, PhotoPixel table)
{
    Easel easel = easel_create(SIDE, SIDE, table);
    for (int y = 0; y < SIDE; y++) {
        for (int x = 0; x < SIDE; x++) {
            const double light = 1 - 0.3 * x / SIDE - 0.1 * y * y / (SIDE * SIDE);
            const double shade = outline(x - SHADOW, y - SHADOW) ? 0.5 : 1;
            *easel_pixel(&easel, x, y) = dimmed(table, light * shade);
            if (outline(x, y))
                easel_dot(&easel, x, y, dimmed(LEAF, light));
        }
    }
    return easel;
}

static int ink_of(const Figure *figure, int x, int y)
{
    return figure->ink[y * SIDE + x];
}

/* The shadow alone would add a tenth to the blade. */
TEST(a_leaf_is_found_on_any_table_without_its_shadow)
{
    const PhotoPixel tables[] = {PAPER, STONE, WOOD, SLATE};
    const int speckles[] = {3, 40, 15, 10};
    for (int i = 0; i < COUNT(tables); i++) {
        Easel easel = photograph(in_blade, tables[i]);
        easel_speckle(&easel, speckles[i]);
        const Mistakes mistakes = easel_mistakes(&easel);
        assert_between(mistakes.lost + mistakes.extra, 0, 0.03 * mistakes.shape);
        easel_free(&easel);
    }
}

TEST(a_frond_keeps_its_stalk_and_the_gaps_between_its_leaflets)
{
    const int speckles[] = {3, 30};
    for (int i = 0; i < COUNT(speckles); i++) {
        Easel easel = photograph(in_frond, STONE);
        easel_speckle(&easel, speckles[i]);
        Figure figure = easel_extract(&easel);
        for (int y = 32; y < STALK_END; y++)
            assert_int_equal(ink_of(&figure, MIDDLE, y), 255);
        for (int row = 40; row < 180; row += 20) {
            assert_int_equal(ink_of(&figure, MIDDLE + row / 4, row), 255);
            assert_int_equal(ink_of(&figure, MIDDLE + row / 4, row + 10), 0);
        }
        figure_free(&figure);
        easel_free(&easel);
    }
}

TEST(crumbs_and_blemishes_go_and_a_true_hole_stays)
{
    Easel easel = photograph(in_blade, PAPER);
    const PhotoPixel table_there = dimmed(PAPER, 0.83);
    easel_fill(&easel, (Rect){20, 200, 4, 4}, LEAF);
    easel_fill(&easel, (Rect){100, 60, 1, 1}, WHITE);
    easel_fill(&easel, (Rect){90, 120, 8, 8}, (PhotoPixel){70, 68, 66, 255});
    easel_fill(&easel, (Rect){116, 96, 8, 8}, table_there);
    easel_speckle(&easel, 3);
    Figure figure = easel_extract(&easel);
    assert_int_equal(ink_of(&figure, 21, 201), 0);
    assert_int_equal(ink_of(&figure, 100, 60), 255);
    assert_int_equal(ink_of(&figure, 94, 124), 255);
    assert_int_equal(ink_of(&figure, 120, 100), 0);
    figure_free(&figure);
    easel_free(&easel);
}

TEST(a_grey_subject_is_found_by_its_darkness)
{
    Easel easel = easel_create(SIDE, SIDE, PAPER);
    for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++)
            if (in_blade(x, y))
                easel_dot(&easel, x, y, dimmed(PAPER, 0.3));
    easel_speckle(&easel, 5);
    easel_expect_exact(&easel);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_leaf_is_found_on_any_table_without_its_shadow),
        cmocka_unit_test(a_frond_keeps_its_stalk_and_the_gaps_between_its_leaflets),
        cmocka_unit_test(crumbs_and_blemishes_go_and_a_true_hole_stays),
        cmocka_unit_test(a_grey_subject_is_found_by_its_darkness),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
