#include "paint/cells.h"

#include "base/util.h"

const char *const GLYPH_NAMES[] = {"half", "quadrant", "braille", "ascii", "sextant", NULL};
const char *const COLOR_NAMES[] = {"256", "16", "8", "none", "24bit", NULL};
const char *const PROTOCOL_NAMES[] = {"kitty", "sixel", NULL};

bool cells_size_is_made_up(int width, int height)
{
    return (width == 640 && height == 480) || (width == 200 && height == 200);
}

double cells_aspect(int columns, int rows, int width, int height)
{
    if (columns < 1 || rows < 1 || width < 3 * columns || height < 6 * rows ||
        cells_size_is_made_up(width, height))
        return USUAL_CELL_ASPECT;
    const double aspect = (double)width / columns * rows / height;
    return aspect > 0.3 && aspect <= 1 ? aspect : USUAL_CELL_ASPECT;
}

/* Above this many cells, detail finer than a cell is not worth four times the memory. */
enum { MANY_CELLS = 40000 };

Pool cells_frame(RenderRequest *request, int columns, int rows, const Style *style)
{
    const Pool pixels = glyph_pixels(style->glyphs);
    const int across = columns * rows > MANY_CELLS ? 2 : 4,
              down = (2 * across + pixels.y - 1) / pixels.y * pixels.y;
    request->width = columns * across;
    request->height = rows * down;
    request->aspect = style->cell_aspect * down / across;
    request->smooth = true;
    if (request->points == 0)
        request->points = request_default_points((double)request->width * request->height);
    return (Pool){across / pixels.x, down / pixels.y};
}

/* Without colours, the rest of the plant is told from the selected part by being fainter. */
static void fade_unselected(const Image *image)
{
    for (int i = 0; i < image->width * image->height; i++) {
        Pixel *pixel = &image->pixels[i];
        pixel->tone = (uint8_t)(pixel->layer == 0 ? (pixel->tone + 3) / 4 : 100 + pixel->tone / 2);
    }
}

bool cells_make(Cells *cells, const Image *image, const Overlay *overlay, Glyphs glyphs,
                const ColourMap *colour_map)
{
    const int columns = image->width / glyph_pixels(glyphs).x,
              rows = image->height / glyph_pixels(glyphs).y;
    Cell *items =
        grow(cells->items, &cells->capacity, (size_t)columns * (size_t)rows, sizeof(Cell));
    cells->items = items ? items : cells->items;
    if (!items || !image_copy(&cells->seen, image))
        return false;
    cells->columns = columns;
    cells->rows = rows;
    if (image->measure == MEASURE_MASS)
        image_sharpen(&cells->seen);
    if (colour_map->layering == LAYERS_HIGHLIGHT && colour_map->colors == COLORS_NONE)
        fade_unselected(&cells->seen);
    if (overlay)
        overlay_draw(overlay, &cells->seen);
    for (int i = 0; i < columns * rows; i++) {
        items[i] = glyph_choose(&cells->seen, i % columns, i / columns, glyphs, colour_map);
        /* A space shows no foreground, so it can go on in the colours before it. */
        if (i % columns > 0 && items[i].glyph == ' ' && items[i].bg == items[i - 1].bg)
            items[i].fg = items[i - 1].fg;
    }
    return true;
}

void cells_free(Cells *cells)
{
    free(cells->items);
    image_free(&cells->seen);
    *cells = (Cells){0};
}
