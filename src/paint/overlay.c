#include "paint/overlay.h"

#include "base/digest.h"

enum { DIMMED_PERCENT = 55, BOLD_FROM = 300 }; /* lines are two pixels wide in images this high */

typedef struct {
    const Image *image;
    Pixel ink;
} Pen;

void overlay_add(Overlay *overlay, Segment segment, Pixel ink)
{
    if (overlay->count == MAX_STROKES)
        return;
    overlay->segments[overlay->count] = segment;
    overlay->colour_map[overlay->count++] = ink;
}

void overlay_add_box(Overlay *overlay, Spot middle, Spot half)
{
    for (int side = -1; side <= 1; side += 2) {
        overlay_add(overlay, (Segment){{middle.x, middle.y + side * half.y}, {half.x, 0}},
                    OUTLINE_INK);
        overlay_add(overlay, (Segment){{middle.x + side * half.x, middle.y}, {0, half.y}},
                    OUTLINE_INK);
    }
}

uint64_t overlay_digest(const Overlay *overlay, uint64_t digest)
{
    digest = digest_add(digest, overlay->segments, (size_t)overlay->count * sizeof(Segment));
    return digest_add(digest, overlay->colour_map, (size_t)overlay->count * sizeof(Pixel));
}

static void mark(void *context, int x, int y)
{
    const Pen *pen = context;
    const Image *image = pen->image;
    for (int i = 0; i < (image->height < BOLD_FROM ? 1 : 4); i++)
        if (x >= i % 2 && y >= i / 2)
            image->pixels[(y - i / 2) * image->width + x - i % 2] = pen->ink;
}

void overlay_draw(const Overlay *overlay, Image *image)
{
    for (int i = 0; overlay->dims && i < image->width * image->height; i++)
        image->pixels[i].tone = (uint8_t)((image->pixels[i].tone * DIMMED_PERCENT + 99) / 100);
    for (int i = 0; i < overlay->count; i++) {
        const Segment *line = &overlay->segments[i];
        const double across = image->width / (2 * overlay->window.half[0]), down = -image->height;
        const Segment seen = {{image->width / 2.0 + line->middle.x * across,
                               image->height / 2.0 + line->middle.y * down},
                              {line->half.x * across, line->half.y * down}};
        segment_trace(seen, image->width, image->height, mark,
                      &(Pen){image, overlay->colour_map[i]});
    }
}
