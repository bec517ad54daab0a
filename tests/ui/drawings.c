#include "drawings.h"

#include <png.h>

#include "../formats/encoders.h"
#include "check.h"

enum { SIDE = 128, MARGIN = 16, PAPER_SIDE = SIDE + 2 * MARGIN };

/* `is_inked` is asked about the pixels inside the margin, counted from the bottom left. */
static void draw(const char *path, bool (*is_inked)(int x, int y))
{
    Photo photo;
    require(photo_create(&photo, PAPER_SIDE, PAPER_SIDE), "out of memory");
    for (int i = 0; i < PAPER_SIDE * PAPER_SIDE; i++)
        photo.pixels[i] = (PhotoPixel){255, 255, 255, 255};
    for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++)
            if (is_inked(x, y))
                photo.pixels[(PAPER_SIDE - 1 - MARGIN - y) * PAPER_SIDE + MARGIN + x] =
                    (PhotoPixel){20, 80, 30, 255};
    if (strstr(path, ".jpg"))
        encode_jpeg(path, &photo, (JpegForm){0});
    else
        encode_png(path, &photo, (PngForm){.colour_type = PNG_COLOR_TYPE_RGB, .depth = 8});
    photo_free(&photo);
}

static bool in_triangle(int x, int y)
{
    return (x & y) == 0;
}

static bool in_leaf(int x, int y)
{
    const double height = (y + 0.5) / SIDE;
    const double lobes = 1 + 0.25 * sin(8 * PI * height);
    return fabs(x - SIDE / 2.0) < 0.3 * SIDE * sin(PI * height) * lobes;
}

static bool nowhere(UNUSED int x, UNUSED int y)
{
    return false;
}

void draw_triangle(const char *path)
{
    draw(path, in_triangle);
}

void draw_leaf(const char *path)
{
    draw(path, in_leaf);
}

void draw_paper(const char *path)
{
    draw(path, nowhere);
}
