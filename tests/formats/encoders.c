#include "encoders.h"

#include "check.h"

#include <gif_lib.h>
#include <jpeglib.h>
#include <png.h>

#include "base/rng.h"

const PhotoPixel INKS[INK_COUNT] = {
    {255, 240, 10, 255}, {85, 170, 20, 255}, {170, 30, 200, 255}, {0, 0, 0, 0}};

Photo speckled_photo(int width, int height, int ink_count)
{
    Photo photo;
    require(photo_create(&photo, width, height), "out of memory");
    for (int i = 0; i < width * height; i++)
        photo.pixels[i] = INKS[rng_mix((uint64_t)i + 1) % (uint64_t)ink_count];
    return photo;
}

static uint8_t index_of(PhotoPixel pixel)
{
    uint8_t index = 0;
    while (index < INK_COUNT && memcmp(&INKS[index], &pixel, sizeof pixel) != 0)
        index++;
    require(index < INK_COUNT, "a pixel is not one of the inks");
    return index;
}

static FILE *create_file(const char *path)
{
    FILE *out = fopen(path, "wb");
    require(out, "cannot create %s", path);
    return out;
}

/* PNG */

/* Writes one byte for a sample of up to 8 bits, and two for one of 16. Returns the end. */
static uint8_t *put_sample(uint8_t *out, uint8_t value, int depth)
{
    *out++ = depth < 8 ? value >> (8 - depth) : value;
    if (depth == 16)
        *out++ = value;
    return out;
}

static uint8_t *put_png_pixel(uint8_t *out, PhotoPixel pixel, PngForm form)
{
    if (form.colour_type == PNG_COLOR_TYPE_PALETTE)
        return put_sample(out, index_of(pixel), 8);
    out = put_sample(out, pixel.red, form.depth);
    if (form.colour_type & PNG_COLOR_MASK_COLOR) {
        out = put_sample(out, pixel.green, form.depth);
        out = put_sample(out, pixel.blue, form.depth);
    }
    if (form.colour_type & PNG_COLOR_MASK_ALPHA)
        out = put_sample(out, pixel.alpha, form.depth);
    return out;
}

static void describe_png(png_structp png, png_infop info, const Photo *photo, PngForm form)
{
    png_set_IHDR(png, info, photo->width, photo->height, form.depth, form.colour_type,
                 form.interlaced ? PNG_INTERLACE_ADAM7 : PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    if (form.colour_type == PNG_COLOR_TYPE_PALETTE) {
        png_color colours[INK_COUNT];
        png_byte alphas[INK_COUNT];
        for (int i = 0; i < INK_COUNT; i++) {
            colours[i] = (png_color){INKS[i].red, INKS[i].green, INKS[i].blue};
            alphas[i] = INKS[i].alpha;
        }
        png_set_PLTE(png, info, colours, INK_COUNT);
        png_set_tRNS(png, info, alphas, INK_COUNT, NULL);
    }
    if (form.black_is_clear)
        png_set_tRNS(png, info, NULL, 0, &(png_color_16){0});
    if (form.exif.bytes)
        png_set_eXIf_1(png, info, form.exif.size, (png_bytep)form.exif.bytes);
}

void encode_png(const char *path, const Photo *photo, PngForm form)
{
    enum { LONGEST_PIXEL = 8 };
    FILE *out = create_file(path);
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png), trailer = png_create_info_struct(png);
    png_init_io(png, out);
    describe_png(png, info, photo, form);
    png_write_info(png, info);
    png_set_packing(png);
    uint8_t *row = calloc(photo->width, LONGEST_PIXEL);
    for (int passes = png_set_interlace_handling(png); passes > 0; passes--) {
        for (int y = 0; y < photo->height; y++) {
            uint8_t *end = row;
            for (int x = 0; x < photo->width; x++)
                end = put_png_pixel(end, photo->pixels[y * photo->width + x], form);
            png_write_row(png, row);
        }
    }
    const png_text text = {
        .compression = PNG_TEXT_COMPRESSION_NONE, .key = "frond", .text = (char *)form.entry};
    if (form.entry)
        png_set_text(png, trailer, &text, 1);
    png_write_end(png, trailer);
    png_destroy_info_struct(png, &trailer);
    png_destroy_write_struct(&png, &info);
    free(row);
    fclose(out);
}

/* JPEG */

static bool has_inks(JpegForm form)
{
    return form.colour == STORED_CMYK || form.colour == STORED_YCCK;
}

/* Puts as much of the darkness as it can into the black ink. */
static void put_inks(uint8_t *out, PhotoPixel pixel, JpegForm form)
{
    const int light = max_int(1, max_int(pixel.red, max_int(pixel.green, pixel.blue)));
    const int inverted[] = {pixel.red * 255 / light, pixel.green * 255 / light,
                            pixel.blue * 255 / light, light};
    for (int i = 0; i < COUNT(inverted); i++)
        out[i] = form.no_adobe_mark ? 255 - inverted[i] : inverted[i];
}

static void describe_jpeg(j_compress_ptr encoder, const Photo *photo, JpegForm form)
{
    static const J_COLOR_SPACE SPACES[] = {JCS_YCbCr, JCS_RGB, JCS_GRAYSCALE, JCS_CMYK, JCS_YCCK};
    encoder->image_width = photo->width;
    encoder->image_height = photo->height;
    encoder->input_components = 4;
    encoder->in_color_space = has_inks(form) ? JCS_CMYK : JCS_EXT_RGBX;
    jpeg_set_defaults(encoder);
    jpeg_set_colorspace(encoder, SPACES[form.colour]);
    jpeg_set_quality(encoder, 100, TRUE);
    if (!form.subsampled)
        for (int i = 0; i < encoder->num_components; i++)
            encoder->comp_info[i].h_samp_factor = encoder->comp_info[i].v_samp_factor = 1;
    if (form.no_adobe_mark)
        encoder->write_Adobe_marker = FALSE;
    encoder->arith_code = form.arithmetic;
    encoder->restart_in_rows = form.restart_rows;
    if (form.progressive)
        jpeg_simple_progression(encoder);
}

/* XMP data come first, since they have the same marker and must be passed over. */
static void write_exif(j_compress_ptr encoder, Exif exif)
{
    static const JOCTET XMP[] = "http://ns.adobe.com/xap/1.0/";
    enum { LABEL_SIZE = 6 };
    JOCTET marker[100] = "Exif\0";
    memcpy(marker + LABEL_SIZE, exif.bytes, exif.size);
    jpeg_write_marker(encoder, JPEG_APP0 + 1, XMP, sizeof XMP);
    jpeg_write_marker(encoder, JPEG_APP0 + 1, marker, LABEL_SIZE + exif.size);
}

void encode_jpeg(const char *path, const Photo *photo, JpegForm form)
{
    FILE *out = create_file(path);
    struct jpeg_error_mgr handlers;
    struct jpeg_compress_struct encoder = {.err = jpeg_std_error(&handlers)};
    jpeg_create_compress(&encoder);
    jpeg_stdio_dest(&encoder, out);
    describe_jpeg(&encoder, photo, form);
    jpeg_start_compress(&encoder, TRUE);
    if (form.exif.bytes)
        write_exif(&encoder, form.exif);
    uint8_t(*row)[4] = calloc(photo->width, sizeof *row);
    for (int y = 0; y < photo->height; y++) {
        for (int x = 0; x < photo->width; x++) {
            const PhotoPixel pixel = photo->pixels[y * photo->width + x];
            if (has_inks(form))
                put_inks(row[x], pixel, form);
            else
                memcpy(row[x], &pixel, sizeof pixel);
        }
        jpeg_write_scanlines(&encoder, &(JSAMPROW){row[0]}, 1);
    }
    jpeg_finish_compress(&encoder);
    jpeg_destroy_compress(&encoder);
    free(row);
    fclose(out);
}

/* GIF */

static void write_gif_rows(GifFileType *file, const Photo *photo, int first_row, int step)
{
    for (int y = first_row; y < photo->height; y += step)
        for (int x = 0; x < photo->width; x++)
            assert_true(EGifPutPixel(file, index_of(photo->pixels[y * photo->width + x])));
}

void encode_gif(const char *path, const Photo *photo, GifForm form)
{
    GifColorType colours[INK_COUNT];
    for (int i = 0; i < INK_COUNT; i++)
        colours[i] = (GifColorType){INKS[i].red, INKS[i].green, INKS[i].blue};
    ColorMapObject *map = GifMakeMapObject(INK_COUNT, colours);
    GifFileType *file = EGifOpenFileName(path, false, NULL);
    require(file && map, "cannot create %s", path);
    EGifSetGifVersion(file, true);
    EGifPutScreenDesc(file, photo->width + 2 * form.margin, photo->height + 2 * form.margin, 8, 1,
                      form.local_palette ? NULL : map);
    EGifPutComment(file, "a comment, which must be passed over");
    GifByteType bytes[4];
    const GraphicsControlBlock control = {.TransparentColor = INK_COUNT - 1};
    if (!form.opaque)
        EGifPutExtension(file, GRAPHICS_EXT_FUNC_CODE, (int)EGifGCBToExtension(&control, bytes),
                         bytes);
    EGifPutImageDesc(file, form.margin, form.margin, photo->width, photo->height, form.interlaced,
                     form.local_palette ? map : NULL);
    if (form.interlaced) {
        write_gif_rows(file, photo, 0, 8);
        for (int step = 8; step > 1; step /= 2)
            write_gif_rows(file, photo, step / 2, step);
    } else {
        write_gif_rows(file, photo, 0, 1);
    }
    assert_true(EGifCloseFile(file, NULL));
    GifFreeMapObject(map);
}
