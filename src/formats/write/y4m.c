/* Writes YUV4MPEG2, the raw video that encoders such as ffmpeg read. It has the form that encoders
 * assume: BT.601 colours with limited range, and 4:2:0 subsampling. So each frame is a plane of
 * brightness (Y) with a value for each pixel, and then two planes of colour (Cb and Cr) with a
 * value for each square of four pixels. */
#include "base/util.h"
#include "formats/write/export_colours.h"
#include "formats/write/writers.h"
#include "paint/strips.h"

typedef struct {
    double r, g, b, offset; /* a pixel's value is r * red + g * green + b * blue + offset */
    int side;               /* of the square of pixels that share one value */
} Plane;

/* Y, Cb and Cr, in the order in which a frame holds them. */
static const Plane PLANES[] = {
    {.r = 0.256788, .g = 0.504129, .b = 0.097906, .offset = 16, .side = 1},
    {.r = -0.148223, .g = -0.290993, .b = 0.439216, .offset = 128, .side = 2},
    {.r = 0.439216, .g = -0.367788, .b = -0.071427, .offset = 128, .side = 2},
};

/* One plane's value for every colour that an image can have. Each value has 0.5 added, so that
 * truncating a mean of them rounds it. */
typedef struct {
    float of[MAX_LAYERS][TONE_MAX + 1];
} Levels;

static void find_levels(Levels *levels, const ColourMap *colour_map, const Plane *plane)
{
    for (int layer = 0; layer < MAX_LAYERS; layer++) {
        for (int tone = 0; tone <= TONE_MAX; tone++) {
            const Rgb rgb = colour_map->rgb[layer][tone];
            const double value =
                plane->r * rgb.r + plane->g * rgb.g + plane->b * rgb.b + plane->offset;
            levels->of[layer][tone] = (float)(value + 0.5);
        }
    }
}

/* The mean level of a square of pixels. Beyond the image's edge, the edge pixels are repeated. */
static uint8_t mean_level(const Levels *levels, const Image *image, int left, int top, int side)
{
    float sum = 0;
    for (int y = top; y < top + side; y++) {
        const Pixel *row =
            image->pixels + (size_t)min_int(y, image->height - 1) * (size_t)image->width;
        for (int x = left; x < left + side; x++) {
            const Pixel pixel = row[min_int(x, image->width - 1)];
            sum += levels->of[pixel.layer][pixel.tone];
        }
    }
    return (uint8_t)(sum / (float)(side * side));
}

static void write_plane(Buffer *out, const Image *image, const ColourMap *colour_map,
                        const Plane *plane)
{
    Levels levels;
    find_levels(&levels, colour_map, plane);
    const int side = plane->side;
    for (int y = 0; y < image->height; y += side) {
        uint8_t row[MAX_IMAGE_SIDE];
        size_t used = 0;
        for (int x = 0; x < image->width; x += side)
            row[used++] = mean_level(&levels, image, x, y, side);
        buffer_add(out, row, used);
    }
}

Work write_y4m(Buffer *out, const Export *export)
{
    const RenderRequest *request = &export->request;
    const Work work = strips_gather(export->canvas, export->scene, request, 0);
    if (work != WORK_DONE)
        return work;
    ColourMap colour_map;
    export_colours_opaque(export, &colour_map);
    if (export->frame == 0) /* Ip means not interlaced, and A1:1 means square pixels */
        buffer_print(out, "YUV4MPEG2 W%d H%d F%d:1 Ip A1:1 C420jpeg XCOLORRANGE=LIMITED\n",
                     request->width, request->height, max_int(export->fps, 1));
    buffer_put(out, "FRAME\n");
    for (int i = 0; i < COUNT(PLANES); i++)
        write_plane(out, &export->canvas->image, &colour_map, &PLANES[i]);
    return WORK_DONE;
}
