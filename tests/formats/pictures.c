/* Every form of PNG, JPEG and GIF gives the pixels that were put into it, upright, cropped and
 * shrunk. tests/formats/bad_pictures.c has the files that must be refused. */
#include "check.h"

#include <png.h>

#include "encoders.h"
#include "formats/read/photo_file.h"
#include "sandbox.h"

/* At the best quality, a JPEG still rounds in its transform and in each change of colour space. */
enum { JPEG_SLACK = 5 };

static Photo read_photo(const char *path, Rect crop)
{
    Photo photo;
    Error error;
    require(photo_file_read(path, crop, &photo, &error), "%s: %s", path, error.text);
    return photo;
}

static PhotoPixel pixel_at(const Photo *photo, int x, int y)
{
    return photo->pixels[y * photo->width + x];
}

static int difference(PhotoPixel a, PhotoPixel b)
{
    return max_int(max_int(abs(a.red - b.red), abs(a.green - b.green)),
                   max_int(abs(a.blue - b.blue), abs(a.alpha - b.alpha)));
}

/* The file, read with the crop, must give that part of `wanted`. */
static void expect_part(const char *path, Rect crop, const Photo *wanted, int slack)
{
    Photo photo = read_photo(path, crop);
    assert_int_equal(photo.width, crop.width ? crop.width : wanted->width);
    assert_int_equal(photo.height, crop.width ? crop.height : wanted->height);
    for (int y = 0; y < photo.height; y++) {
        for (int x = 0; x < photo.width; x++) {
            const int off =
                difference(pixel_at(&photo, x, y), pixel_at(wanted, crop.x + x, crop.y + y));
            require(off <= slack, "%s: the pixel at %d,%d is off by %d", path, x, y, off);
        }
    }
    photo_free(&photo);
}

/* Changes the photo to what is left of it in a PNG of this form. */
static void reduce_to_form(Photo *photo, PngForm form)
{
    const bool is_grey = !(form.colour_type & PNG_COLOR_MASK_COLOR);
    const bool has_alpha = form.colour_type & (PNG_COLOR_MASK_ALPHA | PNG_COLOR_MASK_PALETTE);
    for (int i = 0; i < photo->width * photo->height; i++) {
        PhotoPixel *pixel = &photo->pixels[i];
        if (form.depth == 1)
            pixel->red = pixel->red < 128 ? 0 : 255;
        if (is_grey)
            pixel->green = pixel->blue = pixel->red;
        if (!has_alpha && !form.black_is_clear)
            pixel->alpha = 255;
    }
}

TEST(every_form_of_png_is_read_exactly)
{
    static const PngForm FORMS[] = {
        {.colour_type = PNG_COLOR_TYPE_GRAY, .depth = 1},
        {.colour_type = PNG_COLOR_TYPE_GRAY, .depth = 2, .black_is_clear = true},
        {.colour_type = PNG_COLOR_TYPE_GRAY, .depth = 4},
        {.colour_type = PNG_COLOR_TYPE_GRAY, .depth = 8},
        {.colour_type = PNG_COLOR_TYPE_GRAY, .depth = 16, .black_is_clear = true},
        {.colour_type = PNG_COLOR_TYPE_GRAY_ALPHA, .depth = 8},
        {.colour_type = PNG_COLOR_TYPE_GRAY_ALPHA, .depth = 16},
        {.colour_type = PNG_COLOR_TYPE_PALETTE, .depth = 2},
        {.colour_type = PNG_COLOR_TYPE_PALETTE, .depth = 8},
        {.colour_type = PNG_COLOR_TYPE_RGB, .depth = 8},
        {.colour_type = PNG_COLOR_TYPE_RGB, .depth = 8, .black_is_clear = true},
        {.colour_type = PNG_COLOR_TYPE_RGB, .depth = 16},
        {.colour_type = PNG_COLOR_TYPE_RGBA, .depth = 8},
        {.colour_type = PNG_COLOR_TYPE_RGBA, .depth = 16},
    };
    /* The small sizes leave some of the passes of an interlaced picture empty. */
    static const int SIZES[][2] = {{37, 21}, {1, 1}, {1, 9}, {9, 1}, {3, 4}};
    for (int f = 0; f < COUNT(FORMS); f++) {
        for (int s = 0; s < COUNT(SIZES); s++) {
            PngForm form = FORMS[f];
            Photo photo = speckled_photo(SIZES[s][0], SIZES[s][1], INK_COUNT);
            reduce_to_form(&photo, form);
            encode_png("plain", &photo, form);
            expect_part("plain", NO_CROP, &photo, 0);
            form.interlaced = true;
            encode_png("interlaced", &photo, form);
            expect_part("interlaced", NO_CROP, &photo, 0);
            photo_free(&photo);
        }
    }
}

TEST(every_form_of_jpeg_gives_its_colours)
{
    static const JpegForm FORMS[] = {
        {.colour = STORED_YCC},  {.colour = STORED_YCC, .restart_rows = 1},
        {.colour = STORED_RGB},  {.colour = STORED_YCC, .arithmetic = true},
        {.colour = STORED_CMYK}, {.colour = STORED_CMYK, .no_adobe_mark = true},
        {.colour = STORED_YCCK}, {.colour = STORED_GREY},
    };
    for (int f = 0; f < COUNT(FORMS); f++) {
        JpegForm form = FORMS[f];
        Photo photo = speckled_photo(37, 21, INK_COUNT - 1);
        if (form.colour == STORED_GREY)
            reduce_to_form(&photo, (PngForm){.colour_type = PNG_COLOR_TYPE_GRAY});
        encode_jpeg("plain", &photo, form);
        expect_part("plain", NO_CROP, &photo, JPEG_SLACK);
        form.progressive = true;
        encode_jpeg("progressive", &photo, form);
        expect_part("progressive", NO_CROP, &photo, JPEG_SLACK);
        photo_free(&photo);
    }
}

/* Only the progressive file passes through frond's store of packed blocks, and both files hold the
 * same coefficients. Flat parts, faint grain, speckles and hard edges give each form of packed
 * line. */
TEST(a_progressive_jpeg_gives_exactly_the_pixels_of_a_plain_one)
{
    Photo photo = speckled_photo(75, 93, INK_COUNT - 1);
    for (int i = 0; i < photo.width * photo.height / 2; i++)
        photo.pixels[i] = INKS[i % photo.width < 29 ? 0 : 2];
    for (int i = 0; i < photo.width * photo.height / 4; i++)
        photo.pixels[i].green += i % 7;
    for (int subsampled = 0; subsampled <= 1; subsampled++) {
        encode_jpeg("plain", &photo, (JpegForm){.subsampled = subsampled});
        encode_jpeg("progressive", &photo,
                    (JpegForm){.subsampled = subsampled, .progressive = true});
        Photo plain = read_photo("plain", NO_CROP);
        expect_part("progressive", NO_CROP, &plain, 0);
        photo_free(&plain);
    }
    photo_free(&photo);
}

TEST(every_form_of_gif_is_read_exactly)
{
    static const GifForm FORMS[] = {{0}, {.interlaced = true}, {.local_palette = true}};
    for (int f = 0; f < COUNT(FORMS); f++) {
        for (int height = 1; height < 20; height += 3) {
            Photo photo = speckled_photo(13, height, INK_COUNT);
            encode_gif("picture", &photo, FORMS[f]);
            expect_part("picture", NO_CROP, &photo, 0);
            photo_free(&photo);
        }
    }
}

TEST(a_gif_has_its_canvas_around_the_frame)
{
    Photo frame = speckled_photo(6, 5, INK_COUNT - 1);
    for (int opaque = 0; opaque <= 1; opaque++) {
        Photo canvas;
        assert_true(photo_create(&canvas, 10, 9));
        for (int i = 0; opaque && i < canvas.width * canvas.height; i++)
            canvas.pixels[i] = INKS[1];
        for (int y = 0; y < frame.height; y++)
            for (int x = 0; x < frame.width; x++)
                canvas.pixels[(y + 2) * canvas.width + x + 2] = pixel_at(&frame, x, y);
        encode_gif("picture", &frame, (GifForm){.margin = 2, .opaque = opaque});
        expect_part("picture", NO_CROP, &canvas, 0);
        photo_free(&canvas);
    }
    photo_free(&frame);
}

typedef enum { TOP, BOTTOM, LEFT, RIGHT } Side;

/* As the EXIF standard defines each value: the sides of the upright picture on which the first
 * stored row and the first stored column lie. */
static const Side FIRST_ROW[] = {0, TOP, TOP, BOTTOM, BOTTOM, LEFT, RIGHT, RIGHT, LEFT};
static const Side FIRST_COLUMN[] = {0, LEFT, RIGHT, RIGHT, LEFT, TOP, TOP, BOTTOM, BOTTOM};

/* The pixels as a camera that was held in this orientation would store them. */
static Photo store_turned(const Photo *upright, int orientation)
{
    const bool is_sideways = FIRST_ROW[orientation] >= LEFT;
    Photo stored;
    assert_true(photo_create(&stored, is_sideways ? upright->height : upright->width,
                             is_sideways ? upright->width : upright->height));
    for (int y = 0; y < upright->height; y++) {
        for (int x = 0; x < upright->width; x++) {
            const int distance_from[] = {y, upright->height - 1 - y, x, upright->width - 1 - x};
            const int row = distance_from[FIRST_ROW[orientation]];
            const int column = distance_from[FIRST_COLUMN[orientation]];
            stored.pixels[row * stored.width + column] = pixel_at(upright, x, y);
        }
    }
    return stored;
}

TEST(all_eight_orientations_come_out_upright_and_are_cropped_so)
{
    Photo upright = speckled_photo(19, 11, INK_COUNT - 1);
    const Rect crop = {2, 1, 9, 4};
    for (uint8_t value = 1; value <= 8; value++) {
        /* A header, a count of two, an entry for the width, and one for the orientation. */
        const uint8_t big[] = {'M', 'M', 0, 42, 0, 0, 0,    8, 0, 2, 1, 0, 0, 3, 0,     0, 0,
                               1,   0,   6, 0,  0, 1, 0x12, 0, 3, 0, 0, 0, 1, 0, value, 0, 0};
        const uint8_t little[] = {'I', 'I', 42, 0, 8, 0,    0, 0, 2, 0, 0, 1, 3, 0,     1, 0, 0,
                                  0,   6,   0,  0, 0, 0x12, 1, 3, 0, 1, 0, 0, 0, value, 0, 0, 0};
        Photo stored = store_turned(&upright, value);
        encode_jpeg("big", &stored, (JpegForm){.exif = {big, sizeof big}});
        encode_jpeg("little", &stored, (JpegForm){.exif = {little, sizeof little}});
        encode_png(
            "png", &stored,
            (PngForm){.colour_type = PNG_COLOR_TYPE_RGB, .depth = 8, .exif = {big, sizeof big}});
        expect_part("big", NO_CROP, &upright, JPEG_SLACK);
        expect_part("little", crop, &upright, JPEG_SLACK);
        expect_part("png", crop, &upright, 0);
        photo_free(&stored);
    }
    photo_free(&upright);
}

/* How much of the pixel from `pixel` to `pixel + 1` lies in part `index` of parts of that `size`.
 */
static double overlap(int pixel, int index, double size)
{
    return greater(0, lesser(pixel + 1, (index + 1) * size) - greater(pixel, index * size));
}

/* The mean of the area that one pixel of `small` covers, by the plainest method. */
static PhotoPixel mean_of_area(const Photo *large, const Photo *small, int column, int row)
{
    const double across = (double)large->width / small->width;
    const double down = (double)large->height / small->height;
    double red = 0, green = 0, blue = 0, alpha = 0;
    for (int y = (int)(row * down); y < lesser((row + 1) * down, large->height); y++) {
        for (int x = (int)(column * across); x < lesser((column + 1) * across, large->width); x++) {
            const PhotoPixel pixel = pixel_at(large, x, y);
            const double weight = overlap(x, column, across) * overlap(y, row, down) * pixel.alpha;
            red += weight * pixel.red;
            green += weight * pixel.green;
            blue += weight * pixel.blue;
            alpha += weight;
        }
    }
    if (alpha < 1e-6)
        return (PhotoPixel){0};
    return (PhotoPixel){lround(red / alpha), lround(green / alpha), lround(blue / alpha),
                        lround(alpha / across / down)};
}

static void expect_shrunk(int width, int height, bool interlaced, int new_width, int new_height)
{
    Photo large = speckled_photo(width, height, INK_COUNT);
    for (int i = 0; i < width * height; i++)
        if (large.pixels[i].alpha == 0)
            large.pixels[i] = (PhotoPixel){.blue = 255, .alpha = i % 2 ? 0 : 60};
    encode_png("large", &large,
               (PngForm){.colour_type = PNG_COLOR_TYPE_RGBA, .depth = 8, .interlaced = interlaced});
    Photo wanted;
    assert_true(photo_create(&wanted, new_width, new_height));
    for (int y = 0; y < new_height; y++)
        for (int x = 0; x < new_width; x++)
            wanted.pixels[y * new_width + x] = mean_of_area(&large, &wanted, x, y);
    expect_part("large", NO_CROP, &wanted, 1);
    photo_free(&wanted);
    photo_free(&large);
}

TEST(a_large_picture_is_shrunk_to_the_mean_of_each_area)
{
    expect_shrunk(5000, 17, false, PHOTO_MAX_SIDE, 7);
    expect_shrunk(17, 5000, true, 7, PHOTO_MAX_SIDE);
    expect_shrunk(PHOTO_MAX_SIDE + 1, 3, true, PHOTO_MAX_SIDE, 3);
    expect_shrunk(65535, 1, false, PHOTO_MAX_SIDE, 1);
}

TEST(a_crop_keeps_the_detail_that_shrinking_would_lose)
{
    Photo photo = speckled_photo(5000, 12, INK_COUNT);
    const Rect crop = {4900, 3, 100, 9};
    encode_png("png", &photo,
               (PngForm){.colour_type = PNG_COLOR_TYPE_RGBA, .depth = 8, .interlaced = true});
    encode_gif("gif", &photo, (GifForm){.interlaced = true});
    expect_part("png", crop, &photo, 0);
    expect_part("gif", crop, &photo, 0);
    photo_free(&photo);
}

/* The answer must be the same whether or not the pixels are wanted. */
static void expect_opened(const char *path, Opened wanted)
{
    Collection collection;
    Photo photo = {0};
    Photo *const choices[] = {NULL, &photo};
    for (int i = 0; i < COUNT(choices); i++) {
        Error error;
        assert_int_equal(photo_file_open(path, NO_CROP, &collection, choices[i], &error), wanted);
        if (wanted != OPENED_SYSTEMS)
            continue;
        assert_string_equal(collection_heading(&collection, 0).name, "koch");
        collection_free(&collection);
    }
    assert_int_equal(photo.pixels != NULL, wanted == OPENED_PHOTO);
    photo_free(&photo);
}

TEST(a_saved_system_wins_over_the_pixels_unless_only_they_are_wanted)
{
    assert_int_equal(run("$FROND koch -o koch.ifs && $FROND koch -s 9x7 -o koch.png").status, 0);
    Photo photo = speckled_photo(9, 7, INK_COUNT);
    PngForm form = {.colour_type = PNG_COLOR_TYPE_RGBA, .depth = 8};
    encode_png("bare", &photo, form);
    form.entry = read_file("koch.ifs");
    encode_png("late", &photo, form);
    encode_jpeg("jpeg", &photo, (JpegForm){0});
    encode_gif("gif", &photo, (GifForm){0});

    expect_opened("koch.ifs", OPENED_SYSTEMS);
    expect_opened("koch.png", OPENED_SYSTEMS);
    expect_opened("late", OPENED_SYSTEMS);
    expect_opened("bare", OPENED_PHOTO);
    expect_opened("jpeg", OPENED_PHOTO);
    expect_opened("gif", OPENED_PHOTO);
    expect_opened("absent", OPENED_NOTHING);
    expect_part("late", NO_CROP, &photo, 0);
    photo_free(&photo);

    photo = read_photo("koch.png", NO_CROP);
    assert_int_equal(photo.width, 9);
    photo_free(&photo);
}

TEST(a_system_is_named_after_its_picture)
{
    static const char *const CASES[][2] = {{"leaves/oak.2.jpg", "oak.2"},
                                           {"-", "picture"},
                                           {" .png", "picture"},
                                           {"a{\033.gif", "a_?"}};
    for (int i = 0; i < COUNT(CASES); i++) {
        char name[NAME_SIZE];
        photo_file_name(CASES[i][0], name);
        assert_string_equal(name, CASES[i][1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SANDBOXED(every_form_of_png_is_read_exactly),
        SANDBOXED(every_form_of_jpeg_gives_its_colours),
        SANDBOXED(a_progressive_jpeg_gives_exactly_the_pixels_of_a_plain_one),
        SANDBOXED(every_form_of_gif_is_read_exactly),
        SANDBOXED(a_gif_has_its_canvas_around_the_frame),
        SANDBOXED(all_eight_orientations_come_out_upright_and_are_cropped_so),
        SANDBOXED(a_large_picture_is_shrunk_to_the_mean_of_each_area),
        SANDBOXED(a_crop_keeps_the_detail_that_shrinking_would_lose),
        SANDBOXED(a_saved_system_wins_over_the_pixels_unless_only_they_are_wanted),
        SANDBOXED(a_system_is_named_after_its_picture),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
