/* Whatever the sizes, tiles cover the image, stay inside it, and keep to the terminal's limits. */
#include "formats/write/tiles.h"
#include "base/rng.h"
#include "check.h"

enum { MOST_COLUMNS = 200, MOST_ROWS = 70 };

static void check_tiling(const Tiling *tiling)
{
    const Style *style = &tiling->style;
    bool covered[MOST_ROWS][MOST_COLUMNS] = {{false}};
    for (int i = 0; i < tiling->across * tiling->down; i++) {
        const Rect cells = tiling_cells(tiling, i);
        assert_between(cells.x, 0, tiling->columns - cells.width);
        assert_between(cells.y, 0, tiling->rows - cells.height);
        assert_between(cells.width * style->cell_width, 1, style->sixel.width);
        assert_between(cells.height * style->cell_height, 1, style->sixel.height);
        if (tiling->rows >= 6)
            assert_int_equal(cells.height * style->cell_height % 6, 0);
        for (int y = cells.y; y < cells.y + cells.height; y++)
            for (int x = cells.x; x < cells.x + cells.width; x++)
                covered[y][x] = true;
    }
    for (int y = 0; y < tiling->rows; y++)
        for (int x = 0; x < tiling->columns; x++)
            assert_true(covered[y][x]);
}

TEST(sixel_tiles_cover_the_image_in_whole_bands)
{
    Rng rng = {22};
    for (int i = 0; i < 500; i++) {
        const Style style = {
            .pixels = PIXELS_SIXEL,
            .cell_width = 4 + rng_below(&rng, 16),
            .cell_height = 8 + rng_below(&rng, 32),
            .sixel = {.width = 240 + rng_below(&rng, 900), .height = 240 + rng_below(&rng, 900)}};
        const Image image = {.width = style.cell_width * (1 + rng_below(&rng, MOST_COLUMNS)),
                             .height = style.cell_height * (1 + rng_below(&rng, MOST_ROWS))};
        const Tiling tiling =
            tiling_make(&style, &image, MOST_ROWS, i % 2 ? INFINITY : (double)rng_below(&rng, 300));
        check_tiling(&tiling);
    }
}

TEST(a_sixel_with_too_many_bytes_is_split)
{
    static IndexedColours indexed = {.count = 100};
    Image image = {0};
    Rng rng = {1};
    assert_true(image_resize(&image, 400, 120, MEASURE_MASS));
    for (int i = 0; i < image.width * image.height; i++)
        image.pixels[i] = (Pixel){(uint8_t)rng_below(&rng, indexed.count), 0};
    for (int tone = 0; tone < indexed.count; tone++)
        indexed.index[0][tone] = (uint8_t)tone;
    const Style style = {.pixels = PIXELS_SIXEL,
                         .cell_width = 10,
                         .cell_height = 20,
                         .sixel = {1000, 1000, .bytes = 50000}};
    const Tiling tiling = tiling_make(&style, &image, MOST_ROWS, INFINITY);
    Buffer out = {0};
    tiling_write(&out, &tiling, 0, &image, &indexed, (TileOrigin){0});
    int sixels = 0;
    for (const char *at = strstr(out.bytes, "\033P"); at; at = strstr(at + 1, "\033P")) {
        assert_between((double)(strstr(at, "\033\\") - at), 1000, 50000);
        sixels++;
    }
    assert_between(sixels, 2, 8);
    buffer_free(&out);
    image_free(&image);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sixel_tiles_cover_the_image_in_whole_bands),
        cmocka_unit_test(a_sixel_with_too_many_bytes_is_split),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
