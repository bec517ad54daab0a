#include "paint/cells.h"

#include "base/util.h"

enum {
    FULL = 0x2588,
    UPPER = 0x2580,
    LOWER = 0x2584,
    BRAILLE = 0x2800,
    FAINT = 20,
    THIN_FLOOR = 100
};

const char *const GLYPH_NAMES[] = {"half", "quadrant", "braille", "ascii", NULL};
const char *const COLOR_NAMES[] = {"256", "16", "8", "none", NULL};

/* By bits: 1 upper left, 2 upper right, 4 lower left, 8 lower right. */
static const uint32_t QUADRANTS[16] = {' ',    0x2598, 0x259d, UPPER,  0x2596, 0x258c,
                                       0x259e, 0x259b, 0x2597, 0x259a, 0x2590, 0x259c,
                                       LOWER,  0x2599, 0x259f, FULL};
static const uint32_t SHADES[] = {0x2591, 0x2592, 0x2593, FULL};

double cells_aspect(int columns, int rows, int width, int height)
{
    /* Some SSH clients send 640x480 whatever the size. */
    if (columns < 1 || rows < 1 || width < 3 * columns || height < 6 * rows ||
        (width == 640 && height == 480))
        return USUAL_CELL_ASPECT;
    const double aspect = (double)width / columns * rows / height;
    return aspect > 0.3 && aspect <= 1 ? aspect : USUAL_CELL_ASPECT;
}

/* The pixels in a cell. */
static const Pool PIXELS[GLYPHS_KINDS] = {{1, 2}, {2, 2}, {2, 4}, {1, 2}};

/* Above this many cells, detail finer than a cell is not worth four times the memory. */
enum { MANY_CELLS = 40000 };

Pool cells_frame(Shot *shot, int columns, int rows, const Style *style)
{
    const int across = columns * rows > MANY_CELLS ? 2 : 4;
    shot->width = columns * across;
    shot->height = rows * across * 2;
    shot->aspect = style->cell_aspect * 2;
    shot->smooth = true;
    if (shot->points == 0)
        shot->points = shot_default_points((double)shot->width * shot->height);
    return (Pool){across / PIXELS[style->glyphs].x, 2 * across / PIXELS[style->glyphs].y};
}

static uint8_t ink(const Inks *inks, Pixel pixel)
{
    return inks->index[pixel.layer][pixel.tone];
}

/* The mean tone of the pixels in `mask`, in the layer of the brightest. */
static Pixel mean(const Pixel *pixels, int count, unsigned mask)
{
    int sum = 0, taken = 0;
    Pixel brightest = {0, 0};
    for (int i = 0; i < count; i++) {
        if (!(mask >> i & 1))
            continue;
        sum += pixels[i].tone;
        taken++;
        brightest = pixels[i].tone > brightest.tone ? pixels[i] : brightest;
    }
    return (Pixel){(uint8_t)(taken ? sum / taken : 0), brightest.layer};
}

static unsigned above(const Pixel *pixels, int count, int threshold)
{
    unsigned mask = 0;
    for (int i = 0; i < count; i++)
        mask |= (unsigned)(pixels[i].tone > threshold) << i;
    return mask;
}

/* Letters and dots are mostly gap, so they need a brighter colour than a block of the same tone. */
static uint8_t thin_ink(const Inks *inks, Pixel pixel)
{
    return inks->index[pixel.layer][THIN_FLOOR + pixel.tone * (TONE_MAX - THIN_FLOOR) / TONE_MAX];
}

/* One colour on the background, with the tone carried by the glyph. */
static Cell shaded(const Pixel *pixels, Glyphs glyphs, const Inks *inks)
{
    static const char WHOLE[] = "-:+*oO#%@", TOP[] = "`'\"\"", BOTTOM[] = ".,__";
    const Pixel both = mean(pixels, 2, 3);
    const unsigned lit = above(pixels, 2, max_int(both.tone / 3, FAINT / 4));
    const Pixel pixel = mean(pixels, 2, lit);
    Cell cell = {' ', glyphs == GLYPHS_ASCII ? thin_ink(inks, pixel) : ink(inks, pixel),
                 inks->index[0][0]};
    if (lit == 0)
        return cell;
    if (glyphs == GLYPHS_ASCII)
        cell.glyph = (uint32_t)(lit == 3 ? WHOLE[pixel.tone * 9 / 256]
                                         : (lit == 1 ? TOP : BOTTOM)[pixel.tone / 64]);
    else if (lit != 3 && pixel.tone > 3 * FAINT)
        cell.glyph = lit == 1 ? UPPER : LOWER;
    else if (both.tone > FAINT / 2)
        cell.glyph = SHADES[min_int(both.tone / (inks->colors == COLORS_NONE ? 56 : 40), 3)];
    return cell;
}

static Cell halves(const Pixel *pixels, const Inks *inks)
{
    const Cell cell = {UPPER, ink(inks, pixels[0]), ink(inks, pixels[1])};
    const bool alike =
        cell.fg == cell.bg || pixels[0].tone < 3 * FAINT || pixels[1].tone < 3 * FAINT;
    if (inks->colors == COLORS_NONE || (inks->colors != COLORS_256 && alike))
        return shaded(pixels, GLYPHS_HALF, inks);
    return cell;
}

static Cell quadrants(const Pixel *pixels, const Inks *inks)
{
    const int middle = mean(pixels, 4, 15).tone;
    if (inks->colors != COLORS_256) {
        const unsigned lit = above(pixels, 4, max_int(3 * FAINT, middle * 2 / 3));
        return (Cell){QUADRANTS[lit], ink(inks, mean(pixels, 4, lit)), inks->index[0][0]};
    }
    const unsigned bright = above(pixels, 4, middle);
    return (Cell){QUADRANTS[bright], ink(inks, mean(pixels, 4, bright)),
                  ink(inks, mean(pixels, 4, ~bright))};
}

static Cell dots(const Pixel *pixels, const Inks *inks)
{
    static const uint32_t BITS[8] = {0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80};
    const unsigned lit = above(pixels, 8, max_int(FAINT, mean(pixels, 8, 255).tone * 4 / 5));
    Cell cell = {lit ? BRAILLE : ' ', thin_ink(inks, mean(pixels, 8, lit)), inks->index[0][0]};
    for (int i = 0; i < 8; i++)
        cell.glyph |= lit >> i & 1 ? BITS[i] : 0;
    return cell;
}

static Cell make_cell(const Image *image, int column, int row, Glyphs glyphs, const Inks *inks)
{
    const Pool size = PIXELS[glyphs];
    Pixel pixels[8] = {{0, 0}};
    for (int y = 0; y < size.y; y++)
        for (int x = 0; x < size.x; x++)
            pixels[y * size.x + x] =
                image->pixels[(row * size.y + y) * image->width + column * size.x + x];
    switch (glyphs) {
    case GLYPHS_HALF:
        return halves(pixels, inks);
    case GLYPHS_QUADRANT:
        return quadrants(pixels, inks);
    case GLYPHS_BRAILLE:
        return dots(pixels, inks);
    default:
        return shaded(pixels, glyphs, inks);
    }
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
                const Inks *inks)
{
    const int columns = image->width / PIXELS[glyphs].x, rows = image->height / PIXELS[glyphs].y;
    Cell *items =
        grow(cells->items, &cells->capacity, (size_t)columns * (size_t)rows, sizeof(Cell));
    cells->items = items ? items : cells->items;
    if (!items || !image_copy(&cells->seen, image))
        return false;
    cells->columns = columns;
    cells->rows = rows;
    if (image->measure == MEASURE_MASS)
        image_sharpen(&cells->seen);
    if (inks->layering == LAYERS_HIGHLIGHT && inks->colors == COLORS_NONE)
        fade_unselected(&cells->seen);
    if (overlay)
        overlay_draw(overlay, &cells->seen);
    for (int i = 0; i < columns * rows; i++)
        items[i] = make_cell(&cells->seen, i % columns, i / columns, glyphs, inks);
    return true;
}

void cells_free(Cells *cells)
{
    free(cells->items);
    image_free(&cells->seen);
    *cells = (Cells){0};
}

/* The same look with the colours swapped, if the glyph has a negative. */
static Cell inverse(Cell cell)
{
    for (int i = 0; i < 16; i++)
        if (QUADRANTS[i] == cell.glyph)
            return (Cell){QUADRANTS[15 - i], cell.bg, cell.fg};
    return cell;
}

/* One spelling for each look. */
static Cell plain(Cell cell)
{
    if (cell.glyph == ' ' || cell.fg == cell.bg)
        return (Cell){' ', cell.bg, cell.bg};
    if (cell.glyph == FULL)
        return (Cell){' ', cell.fg, cell.fg};
    return cell.fg > cell.bg ? cell : inverse(cell);
}

Cell cells_match(Cell cell, Cell pen)
{
    const Cell look = plain(cell), other = inverse(look);
    if (look.glyph != ' ')
        return (other.fg == pen.fg) + (other.bg == pen.bg) >
                       (look.fg == pen.fg) + (look.bg == pen.bg)
                   ? other
                   : look;
    if (look.bg == pen.fg && look.bg != pen.bg)
        return (Cell){FULL, pen.fg, pen.bg};
    return (Cell){' ', pen.fg, look.bg};
}

bool cells_look_alike(Cell a, Cell b)
{
    a = plain(a);
    b = plain(b);
    return a.glyph == b.glyph && a.fg == b.fg && a.bg == b.bg;
}
