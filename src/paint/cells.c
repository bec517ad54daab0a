#include "paint/cells.h"

#include "base/util.h"

const char *const GLYPH_NAMES[] = {"half", "quadrant", "braille", "ascii", "sextant", NULL};
const char *const COLOR_NAMES[] = {"256", "16", "8", "none", "24bit", NULL};
const char *const PROTOCOL_NAMES[] = {"kitty", "sixel", NULL};

/* A terminal's report of its size is not believed if it makes a cell smaller than this, in pixels,
 * or narrower than this aspect, or wider than a square. */
enum { LEAST_CELL_WIDTH = 3, LEAST_CELL_HEIGHT = 6 };
#define LEAST_CELL_ASPECT 0.3

/* Above this many cells, a picture gets half as many sub-pixels each way. The finer detail would
 * not be worth four times the memory. */
enum { MANY_CELLS = 40000 };

/* The faintest tone of the selected map, on a terminal without colours. */
enum { LEAST_SELECTED_TONE = 100 };

bool cells_size_is_made_up(int width, int height)
{
    return (width == 640 && height == 480) || (width == 200 && height == 200);
}

double cells_aspect(int columns, int rows, int width, int height)
{
    if (columns < 1 || rows < 1 || cells_size_is_made_up(width, height))
        return USUAL_CELL_ASPECT;
    if (width < LEAST_CELL_WIDTH * columns || height < LEAST_CELL_HEIGHT * rows)
        return USUAL_CELL_ASPECT;
    const double aspect = (double)width / columns * rows / height;
    const bool is_believable = aspect > LEAST_CELL_ASPECT && aspect <= 1;
    return is_believable ? aspect : USUAL_CELL_ASPECT;
}

Pool cells_size_request(RenderRequest *request, int columns, int rows, const Style *style)
{
    /* Choose the sub-pixels in a cell. A cell is about twice as high as it is wide, so it gets
     * twice as many down as across, rounded up to divide evenly among its pixels. */
    const Pool pixels = glyph_pixels(style->glyphs);
    const int across = columns * rows > MANY_CELLS ? 2 : 4;
    const int down = divide_up(2 * across, pixels.y) * pixels.y;

    request->width = columns * across;
    request->height = rows * down;
    request->aspect = style->cell_aspect * down / across;
    request->smooth = true;
    if (request->points == 0)
        request->points = request_default_points((double)request->width * request->height);
    return (Pool){.x = across / pixels.x, .y = down / pixels.y};
}

/* Without colours, only brightness can pick out the selected map. So the other maps, in layer 0,
 * are dimmed to a quarter, and the selected map is moved to a range of tones well above theirs. */
static void highlight_by_tone(const Image *image)
{
    for (int i = 0; i < image->width * image->height; i++) {
        Pixel *pixel = &image->pixels[i];
        if (pixel->layer == 0)
            pixel->tone = (uint8_t)divide_up(pixel->tone, 4);
        else if (pixel->layer != LAYER_BACKDROP)
            pixel->tone = (uint8_t)(LEAST_SELECTED_TONE + pixel->tone / 2);
    }
}

static void choose_row(const Cells *cells, int row, Glyphs glyphs, const ColourMap *colour_map)
{
    Cell *line = cells->items + (ptrdiff_t)row * cells->columns;
    for (int column = 0; column < cells->columns; column++) {
        Cell cell = glyph_choose(&cells->seen, column, row, glyphs, colour_map);

        /* A space shows no foreground. Giving it the previous cell's saves a change of colour. */
        if (column > 0 && cell.glyph == ' ' && cell.bg == line[column - 1].bg)
            cell.fg = line[column - 1].fg;
        line[column] = cell;
    }
}

bool cells_make(Cells *cells, const Image *image, const Overlay *overlay, Glyphs glyphs,
                const ColourMap *colour_map)
{
    const int columns = image->width / glyph_pixels(glyphs).x;
    const int rows = image->height / glyph_pixels(glyphs).y;
    Cell *items =
        grow(cells->items, &cells->capacity, (size_t)columns * (size_t)rows, sizeof(Cell));
    if (!items)
        return false;
    cells->items = items;
    if (!image_copy(&cells->seen, image))
        return false;
    cells->columns = columns;
    cells->rows = rows;

    if (image->measure == MEASURE_MASS)
        image_sharpen(&cells->seen);
    if (colour_map->layering == LAYERS_HIGHLIGHT && colour_map->colors == COLORS_NONE)
        highlight_by_tone(&cells->seen);
    if (overlay)
        overlay_draw(overlay, &cells->seen);
    for (int row = 0; row < rows; row++)
        choose_row(cells, row, glyphs, colour_map);
    return true;
}

void cells_free(Cells *cells)
{
    free(cells->items);
    image_free(&cells->seen);
    *cells = (Cells){0};
}
