#include "easel.h"

#include "check.h"

enum { GLYPH_WIDTH = 5, GLYPH_HEIGHT = 7 };

static const char GLYPH_NAMES[] = "FERN 0123";
static const char *const GLYPH_ROWS[GLYPH_HEIGHT] = {
    "##### ##### ####  #   #        ###    #    ###  #### ",
    "#     #     #   # ##  #       #   #  ##   #   #     #",
    "#     #     #   # ##  #       #   #   #       #     #",
    "####  ####  ####  # # #       #   #   #     ##   ### ",
    "#     #     # #   #  ##       #   #   #    #        #",
    "#     #     #  #  #  ##       #   #   #   #         #",
    "#     ##### #   # #   #        ###   ###  ##### #### ",
};

Easel easel_create(int width, int height, PhotoPixel background)
{
    Easel easel;
    require(photo_create(&easel.photo, width, height), "no memory");
    require(figure_create(&easel.truth, width, height), "no memory");
    easel_fill(&easel, (Rect){0, 0, width, height}, background);
    return easel;
}

void easel_free(Easel *easel)
{
    photo_free(&easel->photo);
    figure_free(&easel->truth);
}

PhotoPixel *easel_pixel(Easel *easel, int x, int y)
{
    const Rect whole = {0, 0, easel->photo.width, easel->photo.height};
    require(rect_holds(whole, x, y), "(%d, %d) is outside the picture", x, y);
    return &easel->photo.pixels[y * easel->photo.width + x];
}

void easel_dot(Easel *easel, int x, int y, PhotoPixel colour)
{
    *easel_pixel(easel, x, y) = colour;
    easel->truth.ink[y * easel->truth.width + x] = 1;
}

void easel_fern(Easel *easel, Rect box, int points, PhotoPixel colour)
{
    /* Each row ends with the sum of the weights so far. */
    static const double MAPS[][7] = {
        {0, 0, 0, 0.16, 0, 0, 0.02},
        {0.85, 0.04, -0.04, 0.85, 0, 1.6, 0.84},
        {0.2, -0.26, 0.23, 0.22, 0, 1.6, 0.92},
        {-0.15, 0.28, 0.26, 0.24, 0, 0.44, 1},
    };
    Rng rng = {DEFAULT_SEED};
    double x = 0, y = 0;
    for (int i = 0; i < points; i++) {
        const double lot = rng_unit(&rng);
        int chosen = 0;
        while (lot >= MAPS[chosen][6])
            chosen++;
        const double *map = MAPS[chosen];
        const double next_x = map[0] * x + map[1] * y + map[4];
        y = map[2] * x + map[3] * y + map[5];
        x = next_x;
        const int column = (int)((x + 2.2) / 4.9 * box.width), row = (int)(y / 10 * box.height);
        easel_dot(easel, box.x + column, box.y + box.height - 1 - row, colour);
    }
}

void easel_triangle(Easel *easel, int left, int top, int side, PhotoPixel colour)
{
    for (int y = 0; y < side; y++)
        for (int x = 0; x < side; x++)
            if ((x & (side - 1 - y)) == 0)
                easel_dot(easel, left + x, top + y, colour);
}

static bool in_carpet(int x, int y)
{
    for (; x > 0 && y > 0; x /= 3, y /= 3)
        if (x % 3 == 1 && y % 3 == 1)
            return false;
    return true;
}

void easel_carpet(Easel *easel, int left, int top, int side, PhotoPixel colour)
{
    for (int y = 0; y < side; y++)
        for (int x = 0; x < side; x++)
            if (in_carpet(x, y))
                easel_dot(easel, left + x, top + y, colour);
}

void easel_fill(Easel *easel, Rect box, PhotoPixel colour)
{
    for (int y = box.y; y < box.y + box.height; y++)
        for (int x = box.x; x < box.x + box.width; x++)
            *easel_pixel(easel, x, y) = colour;
}

void easel_outline(Easel *easel, Rect box, PhotoPixel colour)
{
    easel_fill(easel, (Rect){box.x, box.y, box.width, 1}, colour);
    easel_fill(easel, (Rect){box.x, box.y + box.height - 1, box.width, 1}, colour);
    easel_fill(easel, (Rect){box.x, box.y, 1, box.height}, colour);
    easel_fill(easel, (Rect){box.x + box.width - 1, box.y, 1, box.height}, colour);
}

void easel_text(Easel *easel, int left, int top, const char *text, PhotoPixel colour)
{
    for (; *text; text++, left += GLYPH_WIDTH + 1) {
        const char *name = strchr(GLYPH_NAMES, *text);
        require(name, "there is no glyph for '%c'", *text);
        const int first = (int)(name - GLYPH_NAMES) * (GLYPH_WIDTH + 1);
        for (int y = 0; y < GLYPH_HEIGHT; y++)
            for (int x = 0; x < GLYPH_WIDTH; x++)
                if (GLYPH_ROWS[y][first + x] == '#')
                    *easel_pixel(easel, left + x, top + y) = colour;
    }
}

void easel_speckle(Easel *easel, int most)
{
    Rng rng = {DEFAULT_SEED};
    for (int i = 0; i < easel->photo.width * easel->photo.height; i++) {
        PhotoPixel *pixel = &easel->photo.pixels[i];
        const int change = rng_below(&rng, 2 * most + 1) - most;
        pixel->red = (uint8_t)clamp_int(pixel->red + change, 0, 255);
        pixel->green = (uint8_t)clamp_int(pixel->green + change, 0, 255);
        pixel->blue = (uint8_t)clamp_int(pixel->blue + change, 0, 255);
    }
}

Figure easel_extract(const Easel *easel)
{
    Figure figure;
    Error error;
    require(figure_extract(&figure, &easel->photo, &error), "refused: %s", error.text);
    assert_int_equal(figure.width, easel->photo.width);
    assert_int_equal(figure.height, easel->photo.height);
    return figure;
}

Mistakes easel_mistakes(const Easel *easel)
{
    Figure figure = easel_extract(easel);
    Mistakes mistakes = {0};
    for (int i = 0; i < figure.width * figure.height; i++) {
        if (easel->truth.ink[i])
            mistakes.shape++;
        if (easel->truth.ink[i] && !figure.ink[i])
            mistakes.lost++;
        if (!easel->truth.ink[i] && figure.ink[i])
            mistakes.extra++;
    }
    figure_free(&figure);
    return mistakes;
}

void easel_expect_exact(Easel *easel)
{
    const Mistakes mistakes = easel_mistakes(easel);
    easel_free(easel);
    require(mistakes.lost == 0 && mistakes.extra == 0, "of %d pixels, %d are lost and %d are extra",
            mistakes.shape, mistakes.lost, mistakes.extra);
}

void easel_expect_refusal(Easel *easel, const char *reason)
{
    Figure figure;
    Error error;
    require(!figure_extract(&figure, &easel->photo, &error), "the picture was accepted");
    easel_free(easel);
    assert_contains(error.text, reason);
}
