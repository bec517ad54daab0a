#include "paint/overlay.h"

#include "base/digest.h"
#include "base/util.h"

/* A dimmed picture keeps this much of its tone. */
enum { DIMMED_PERCENT = 70 };

/* Lines are two pixels thick in images that are at least this many pixels high. */
enum { THICK_LINES_HEIGHT = 300 };

typedef struct {
    const Image *image;
    Pixel ink;
    int thickness; /* in pixels */
    bool is_behind;
} Pen;

void overlay_add(Overlay *overlay, Segment segment, Pixel ink)
{
    if (overlay->count == MAX_OVERLAY_LINES)
        return;
    overlay->segments[overlay->count] = segment;
    overlay->inks[overlay->count] = ink;
    overlay->count++;
}

void overlay_add_box(Overlay *overlay, Spot middle, Spot half)
{
    /* Add the bottom and left sides, and then the top and right. */
    for (int sign = -1; sign <= 1; sign += 2) {
        const Segment horizontal = {.middle = {middle.x, middle.y + sign * half.y},
                                    .half = {half.x, 0}};
        const Segment vertical = {.middle = {middle.x + sign * half.x, middle.y},
                                  .half = {0, half.y}};
        overlay_add(overlay, horizontal, OUTLINE_INK);
        overlay_add(overlay, vertical, OUTLINE_INK);
    }
}

uint64_t overlay_digest(const Overlay *overlay, uint64_t digest)
{
    digest = digest_add(digest, overlay->segments, (size_t)overlay->count * sizeof(Segment));
    return digest_add(digest, overlay->inks, (size_t)overlay->count * sizeof(Pixel));
}

/* Draws one point of a line, as a square whose bottom right pixel is (right, bottom). */
static void plot(void *context, int right, int bottom)
{
    const Pen *pen = context;
    const int left = max_int(right - pen->thickness + 1, 0);
    const int top = max_int(bottom - pen->thickness + 1, 0);
    for (int y = top; y <= bottom; y++)
        for (int x = left; x <= right; x++) {
            Pixel *pixel = &pen->image->pixels[y * pen->image->width + x];
            if (!pen->is_behind || 2 * pixel_front_tone(*pixel) < pen->ink.tone)
                *pixel = pen->ink;
        }
}

/* Converts a segment from spans about the centre to pixels from the top left. */
static Segment in_pixels(Segment segment, Window window, const Image *image)
{
    const double x_scale = image->width / (2 * window.half[0]);
    const double y_scale = -image->height; /* the image is one span high, and its y points down */
    return (Segment){.middle = {image->width / 2.0 + segment.middle.x * x_scale,
                                image->height / 2.0 + segment.middle.y * y_scale},
                     .half = {segment.half.x * x_scale, segment.half.y * y_scale}};
}

void overlay_draw(const Overlay *overlay, Image *image)
{
    if (overlay->dim_picture)
        image_dim(image, DIMMED_PERCENT);
    Pen pen = {.image = image, .thickness = image->height < THICK_LINES_HEIGHT ? 1 : 2};
    for (int i = 0; i < overlay->count; i++) {
        const Segment segment = in_pixels(overlay->segments[i], overlay->window, image);
        pen.ink = overlay->inks[i];
        pen.is_behind = i < overlay->behind_count;
        segment_trace(segment, image->width, image->height, plot, &pen);
    }
}
