/* YUV4MPEG2, in the form that video encoders assume: BT.601, limited range, and one colour for each
 * square of four pixels. */
#include "base/util.h"
#include "formats/write/writers.h"
#include "paint/strips.h"

/* Y, Cb and Cr from red, green and blue, and their offsets. */
static const double MATRIX[3][4] = {{0.256788, 0.504129, 0.097906, 16},
                                    {-0.148223, -0.290993, 0.439216, 128},
                                    {0.439216, -0.367788, -0.071427, 128}};

static void write_plane(Buffer *out, const Image *image, const ColourMap *colour_map, int plane)
{
    float levels[MAX_LAYERS][TONE_MAX + 1];
    const double *m = MATRIX[plane];
    for (int layer = 0; layer < MAX_LAYERS; layer++)
        for (int tone = 0; tone <= TONE_MAX; tone++) {
            const Rgb rgb = colour_map->rgb[layer][tone];
            levels[layer][tone] = (float)(m[0] * rgb.r + m[1] * rgb.g + m[2] * rgb.b + m[3] + 0.5);
        }
    const int side = plane == 0 ? 1 : 2;
    for (int y = 0; y < image->height; y += side) {
        uint8_t row[MAX_IMAGE_SIDE];
        size_t used = 0;
        for (int x = 0; x < image->width; x += side) {
            float sum = 0;
            for (int i = 0; i < side * side; i++) {
                const Pixel pixel =
                    image->pixels[min_int(y + i / 2, image->height - 1) * image->width +
                                  min_int(x + i % 2, image->width - 1)];
                sum += levels[pixel.layer][pixel.tone];
            }
            row[used++] = (uint8_t)(sum / (float)(side * side));
        }
        buffer_add(out, row, used);
    }
}

Work write_y4m(Buffer *out, const Export *job)
{
    const RenderRequest *request = &job->request;
    const Work work = strips_gather(job->canvas, job->scene, request, 0);
    if (work != WORK_DONE)
        return work;
    ColourMap colour_map;
    palette_colour_map(&job->document->palette, COLORS_NONE, request->layering, &colour_map);
    if (job->frame == 0)
        buffer_print(out, "YUV4MPEG2 W%d H%d F%d:1 Ip A1:1 C420jpeg XCOLORRANGE=LIMITED\n",
                     request->width, request->height, max_int(job->fps, 1));
    buffer_put(out, "FRAME\n");
    for (int plane = 0; plane < COUNT(MATRIX); plane++)
        write_plane(out, &job->canvas->image, &colour_map, plane);
    return WORK_DONE;
}
