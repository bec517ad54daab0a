/* Pictures that are cut short, damaged, too large or of another format. Each must be refused with
 * its true cause, or else read without harm. The sanitizers catch what the assertions cannot. */
#include "check.h"

#include <png.h>
#include <unistd.h>

#include "base/rng.h"
#include "encoders.h"
#include "formats/read/photo_file.h"
#include "formats/read/picture/orientation.h"
#include "sandbox.h"

enum { WIDTH = 11, HEIGHT = 9 };

typedef struct {
    uint8_t bytes[4096];
    size_t size;
} File;

/* Gives the orientation 6. */
static const uint8_t SIDEWAYS[] = {'M',  'M', 0, 42, 0, 0, 0, 8, 0, 1, 1,
                                   0x12, 0,   3, 0,  0, 0, 1, 0, 6, 0, 0};

static const char *const SAMPLES[] = {"plain.png", "palette.png",    "plain.jpg", "progressive.jpg",
                                      "inks.jpg",  "arithmetic.jpg", "plain.gif", "interlaced.gif"};

static void make_samples(void)
{
    Photo photo = speckled_photo(WIDTH, HEIGHT, INK_COUNT);
    const Exif exif = {SIDEWAYS, sizeof SIDEWAYS};
    encode_png("plain.png", &photo, (PngForm){.colour_type = PNG_COLOR_TYPE_RGBA, .depth = 16});
    encode_png(
        "palette.png", &photo,
        (PngForm){
            .colour_type = PNG_COLOR_TYPE_PALETTE, .depth = 2, .interlaced = true, .exif = exif});
    encode_jpeg("plain.jpg", &photo, (JpegForm){.restart_rows = 1, .exif = exif});
    encode_jpeg("progressive.jpg", &photo, (JpegForm){.progressive = true, .subsampled = true});
    encode_jpeg("inks.jpg", &photo, (JpegForm){.colour = STORED_YCCK, .subsampled = true});
    encode_jpeg("arithmetic.jpg", &photo, (JpegForm){.arithmetic = true});
    encode_gif("plain.gif", &photo, (GifForm){.margin = 1, .opaque = true});
    encode_gif("interlaced.gif", &photo, (GifForm){.interlaced = true, .local_palette = true});
    photo_free(&photo);
}

static File load_file(const char *path)
{
    File file = {0};
    FILE *in = fopen(path, "rb");
    require(in, "cannot open %s", path);
    file.size = fread(file.bytes, 1, sizeof file.bytes, in);
    assert_true(feof(in));
    fclose(in);
    return file;
}

static void save_bytes(const char *path, const void *bytes, size_t size)
{
    unlink(path); /* some file systems wait for the disk when a file is emptied and rewritten */
    FILE *out = fopen(path, "wb");
    require(out && fwrite(bytes, 1, size, out) == size && fclose(out) == 0, "cannot write %s",
            path);
}

static bool read_bytes(const void *bytes, size_t size, Photo *photo, Error *error)
{
    save_bytes("input", bytes, size);
    return photo_file_read("input", NO_CROP, photo, error);
}

static void expect_refusal(const void *bytes, size_t size, const char *message)
{
    Photo photo;
    Error error;
    assert_false(read_bytes(bytes, size, &photo, &error));
    assert_contains(error.text, message);
}

/* Frees `photo`. */
static void expect_same_pixels(Photo *photo, const char *path)
{
    Photo whole;
    Error error;
    assert_true(photo_file_read(path, NO_CROP, &whole, &error));
    assert_int_equal(photo->width, whole.width);
    assert_int_equal(photo->height, whole.height);
    assert_memory_equal(photo->pixels, whole.pixels,
                        sizeof(PhotoPixel) * whole.width * whole.height);
    photo_free(&whole);
    photo_free(photo);
}

/* The position of the first of these bytes in the file. */
static size_t find_bytes(const File *file, const char *bytes)
{
    const uint8_t *found = memmem(file->bytes, file->size, bytes, strlen(bytes));
    require(found, "the sample lacks the bytes that the test changes");
    return (size_t)(found - file->bytes);
}

static void insert_bytes(File *file, size_t at, const void *bytes, size_t size)
{
    require(file->size + size <= sizeof file->bytes, "the sample is too long");
    memmove(file->bytes + at + size, file->bytes + at, file->size - at);
    memcpy(file->bytes + at, bytes, size);
    file->size += size;
}

TEST(a_file_cut_at_any_length_is_refused_unless_it_has_every_pixel)
{
    enum { LONGEST_SIGNATURE = 6, LONGEST_ENDING = 2 };
    make_samples();
    for (int s = 0; s < COUNT(SAMPLES); s++) {
        const File file = load_file(SAMPLES[s]);
        for (size_t size = 0; size < file.size; size++) {
            Photo photo;
            Error error;
            if (read_bytes(file.bytes, size, &photo, &error)) {
                require(size + LONGEST_ENDING >= file.size, "%s is read at %zu", SAMPLES[s], size);
                expect_same_pixels(&photo, SAMPLES[s]);
                continue;
            }
            const bool is_unknown = size < LONGEST_SIGNATURE && strstr(error.text, "not a PNG");
            require(is_unknown || strstr(error.text, "cut short"), "%s at %zu: %s", SAMPLES[s],
                    size, error.text);
        }
    }
}

TEST(a_change_to_any_byte_gives_a_picture_or_a_reason)
{
    make_samples();
    for (int s = 0; s < COUNT(SAMPLES); s++) {
        const File whole = load_file(SAMPLES[s]);
        int refusals = 0;
        for (size_t at = 0; at < whole.size; at++) {
            File file = whole;
            file.bytes[at] ^= 1 << rng_mix(at + 1) % 8;
            Photo photo;
            Error error = {0};
            if (read_bytes(file.bytes, file.size, &photo, &error)) {
                assert_between(photo.width, 1, PHOTO_MAX_SIDE);
                assert_between(photo.height, 1, PHOTO_MAX_SIDE);
                photo_free(&photo);
                continue;
            }
            require(error.text[0] && !error.no_memory, "%s at %zu: '%s'", SAMPLES[s], at,
                    error.text);
            refusals++;
        }
        assert_true(refusals > 0);
    }
}

TEST(the_slips_of_cameras_are_forgiven)
{
    make_samples();
    Photo photo;
    Error error;
    File file = load_file("plain.jpg");
    assert_true(read_bytes(file.bytes, file.size - 2, &photo, &error)); /* no marker at the end */
    expect_same_pixels(&photo, "plain.jpg");

    insert_bytes(&file, find_bytes(&file, "\xff\xdb"), "stray", 5);
    insert_bytes(&file, file.size, "a film", 6);
    assert_true(read_bytes(file.bytes, file.size, &photo, &error));
    expect_same_pixels(&photo, "plain.jpg");
}

TEST(lost_pixels_are_not_made_up)
{
    make_samples();
    File file = load_file("plain.jpg");
    file.size -= 40;
    insert_bytes(&file, file.size, "\xff\xd9", 2);
    expect_refusal(file.bytes, file.size, "a damaged JPEG");

    file = load_file("plain.png");
    file.bytes[find_bytes(&file, "IDAT") + 20] ^= 1;
    expect_refusal(file.bytes, file.size, "a damaged PNG");
}

TEST(a_png_that_was_copied_as_text_is_explained)
{
    make_samples();
    assert_int_equal(run("tr -d '\\r' <plain.png >text.png").status, 0);
    const File file = load_file("text.png");
    expect_refusal(file.bytes, file.size, "a damaged PNG: PNG file corrupted by ASCII conversion");
}

TEST(exif_data_of_any_length_are_safe_to_read)
{
    for (size_t size = 1; size <= sizeof SIDEWAYS; size++) {
        uint8_t *exif = malloc(size); /* exactly, so that a sanitizer sees any read beyond it */
        memcpy(exif, SIDEWAYS, size);
        assert_int_equal(orientation_of_exif(exif, size).swaps_axes, size == sizeof SIDEWAYS);
        free(exif);
    }
    /* The directory's offset, and the orientation's value. */
    static const size_t PLACES[] = {4, 7, 18, 19};
    for (int i = 0; i < COUNT(PLACES); i++) {
        uint8_t exif[sizeof SIDEWAYS];
        memcpy(exif, SIDEWAYS, sizeof exif);
        exif[PLACES[i]] = 0xff;
        assert_false(orientation_of_exif(exif, sizeof exif).swaps_axes);
    }
}

/* Writes a PNG that ends where its pixels should start, after a private chunk of that size. */
static void write_png_start(uint32_t width, uint32_t height, size_t private_size)
{
    FILE *out = fopen("start.png", "wb");
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);
    png_init_io(png, out);
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    png_set_IHDR(png, info, width, height, 8, PNG_COLOR_TYPE_GRAY, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    png_write_info(png, info);
    uint8_t *zeros = calloc(private_size + 1, 1);
    png_write_chunk(png, (png_const_bytep) "prVt", zeros, private_size);
    png_write_chunk_start(png, (png_const_bytep) "IDAT", 100);
    free(zeros);
    png_destroy_write_struct(&png, &info);
    fclose(out);
}

static void expect_file_refused(const char *path, const char *message)
{
    Photo photo;
    Error error;
    assert_false(photo_file_read(path, NO_CROP, &photo, &error));
    assert_contains(error.text, message);
}

TEST(a_picture_beyond_a_limit_is_refused_before_its_pixels)
{
    write_png_start(18000, 15000, 0);
    expect_file_refused("start.png", "cut short");
    write_png_start(18000, 15001, 0);
    expect_file_refused("start.png", "18000x15001 pixels, but the limit is 270 megapixels");
    write_png_start(65536, 1, 0);
    expect_file_refused("start.png", "65535 pixels along a side");
    write_png_start(PNG_UINT_31_MAX, PNG_UINT_31_MAX, 0);
    expect_file_refused("start.png", "the limit is 270 megapixels");

    make_samples();
    File file = load_file("progressive.jpg");
    const size_t size_at = find_bytes(&file, "\xff\xc2") + 5;
    memset(file.bytes + size_at, 0x50, 4);
    expect_refusal(file.bytes, file.size, "20560x20560 pixels, but the limit");
    memset(file.bytes + size_at, 0xff, 4);
    expect_refusal(file.bytes, file.size, "limit of 65500 pixels");

    file = load_file("plain.gif");
    memset(file.bytes + strlen("GIF89a"), 0xff, 4);
    expect_refusal(file.bytes, file.size, "65535x65535 pixels, but the limit");

    for (int s = 0; s < COUNT(SAMPLES); s++) {
        assert_int_equal(truncate(SAMPLES[s], (512 << 20) + 1), 0);
        expect_file_refused(SAMPLES[s], "limit of 512 MiB");
    }
}

/* Some editors keep their layers in such a chunk. The reader gets past it, to the missing pixels.
 */
TEST(a_large_private_chunk_is_passed_over)
{
    write_png_start(9, 9, 20 << 20);
    expect_file_refused("start.png", "cut short");
}

TEST(a_jpeg_with_endless_scans_is_refused)
{
    Photo photo = speckled_photo(1, 1, 1);
    encode_jpeg("grey.jpg", &photo, (JpegForm){.colour = STORED_GREY, .progressive = true});
    photo_free(&photo);
    File file = load_file("grey.jpg");
    const size_t start = find_bytes(&file, "\xff\xda");
    /* A scan of the block's mean brightness: the marker, its header, and a zero as data. */
    static const uint8_t SCAN[] = {0xff, 0xda, 0, 8, 1, 1, 0, 0, 0, 0, 0, 0};
    file.size = start;
    for (int i = 0; i < 101; i++)
        insert_bytes(&file, file.size, SCAN, sizeof SCAN);
    insert_bytes(&file, file.size, "\xff\xd9", 2);
    expect_refusal(file.bytes, file.size, "limit of 100 scans");
}

TEST(a_rare_kind_of_jpeg_is_not_called_damaged)
{
    make_samples();
    File file = load_file("plain.jpg");
    file.bytes[find_bytes(&file, "\xff\xc0") + 1] = 0xc5; /* hierarchical */
    expect_refusal(file.bytes, file.size, "rare kind of JPEG");
}

/* The message must be the same whether a picture or a system was hoped for. */
static void expect_named(const char *bytes, size_t size, const char *name)
{
    expect_refusal(bytes, size, name);
    Collection collection;
    Error error;
    assert_false(collection_open(&collection, "input", &error));
    assert_contains(error.text, name);
    assert_contains(error.text, "save it as a PNG or JPEG");
}

#define BYTES(text) text, sizeof(text) - 1

TEST(other_formats_are_named)
{
    expect_named(BYTES("RIFF\x24\1\0\0WEBPVP8 "), "a WebP picture");
    expect_named(BYTES("\0\0\0\030ftypheic\0\0\0\0"), "a HEIC picture");
    expect_named(BYTES("\0\0\0\034ftypavif\0\0\0\0"), "an AVIF picture");
    expect_named(BYTES("\0\0\0\030ftypmif1\0\0\0\0"), "a HEIC or AVIF picture");
    expect_named(BYTES("II*\0\x08\0\0\0"), "a TIFF");
    expect_named(BYTES("BM\x46\1\0\0\0\0\0\0\x36\0"), "a BMP picture");
    expect_named(BYTES("<svg><path d='M 1 2 L 3 4'/></svg>"), "an SVG drawing");
    expect_named(BYTES("\xef\xbb\xbf<?xml version='1.0'?>\n<!-- <a> -->\n<!DOCTYPE svg>\n<svg/>"),
                 "an SVG drawing");
    expect_refusal(BYTES("<html><svg/></html>"), "not a PNG, JPEG or GIF");
    expect_refusal(BYTES("RIFF\x24\1\0\0WAVEfmt "), "not a PNG, JPEG or GIF");
}

TEST(text_that_only_resembles_a_picture_still_gives_its_maps)
{
    static const char *const TEXTS[] = {
        "BM { \n.5 0 0 .5 0 0 .5\n.5 0 0 .5 1 0 .5\n}",
        "<svg><text>\n.5 0 0 .5 0 0 .5\n.5 0 0 .5 1 0 .5\n</text></svg>",
    };
    for (int i = 0; i < COUNT(TEXTS); i++) {
        write_file("text", TEXTS[i]);
        assert_contains(run("$FROND text --list").out, "2 maps");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SANDBOXED(a_file_cut_at_any_length_is_refused_unless_it_has_every_pixel),
        SANDBOXED(a_change_to_any_byte_gives_a_picture_or_a_reason),
        SANDBOXED(the_slips_of_cameras_are_forgiven),
        SANDBOXED(lost_pixels_are_not_made_up),
        SANDBOXED(a_png_that_was_copied_as_text_is_explained),
        SANDBOXED(exif_data_of_any_length_are_safe_to_read),
        SANDBOXED(a_picture_beyond_a_limit_is_refused_before_its_pixels),
        SANDBOXED(a_large_private_chunk_is_passed_over),
        SANDBOXED(a_jpeg_with_endless_scans_is_refused),
        SANDBOXED(a_rare_kind_of_jpeg_is_not_called_damaged),
        SANDBOXED(other_formats_are_named),
        SANDBOXED(text_that_only_resembles_a_picture_still_gives_its_maps),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
