#include "paint/overlay.h"

static void mark(void *context, int x, int y)
{
    const Image *image = context;
    image->pixels[y * image->width + x] = (Pixel){TONE_MAX, LAYER_OUTLINE};
}

void overlay_draw(const Overlay *overlay, Image *image)
{
    for (const Segment *line = overlay->segments; line < overlay->segments + overlay->count;
         line++) {
        const double across = image->width / (2 * overlay->window.half[0]), down = -image->height;
        const Segment seen = {{image->width / 2.0 + line->middle.x * across,
                               image->height / 2.0 + line->middle.y * down},
                              {line->half.x * across, line->half.y * down}};
        segment_trace(seen, image->width, image->height, mark, image);
    }
}
