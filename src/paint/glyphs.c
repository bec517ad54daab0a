#include "paint/glyphs.h"

#include "base/util.h"

enum {
    FULL = 0x2588,
    UPPER = 0x2580,
    LOWER = 0x2584,
    BRAILLE = 0x2800,
    FAINT = 20,
    THIN_FLOOR = 100
};

/* By bits: 1 upper left, 2 upper right, 4 lower left, 8 lower right. */
static const uint32_t QUADRANTS[16] = {' ',    0x2598, 0x259d, UPPER,  0x2596, 0x258c,
                                       0x259e, 0x259b, 0x2597, 0x259a, 0x2590, 0x259c,
                                       LOWER,  0x2599, 0x259f, FULL};
static const uint32_t SHADES[] = {0x2591, 0x2592, 0x2593, FULL};

Pool glyph_pixels(Glyphs glyphs)
{
    static const Pool PIXELS[GLYPHS_KINDS] = {{1, 2}, {2, 2}, {2, 4}, {1, 2}};
    return PIXELS[glyphs];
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

/* The same look with the colours swapped, if the glyph has a negative. */
static Cell inverse(Cell cell)
{
    for (int i = 0; i < 16; i++)
        if (QUADRANTS[i] == cell.glyph)
            return (Cell){QUADRANTS[15 - i], cell.bg, cell.fg};
    return cell;
}

static int lightness(int colour)
{
    const Rgb rgb = palette_xterm(colour);
    return 2 * rgb.r + 7 * rgb.g + rgb.b;
}

/* How much a line of one lightness shows between two others. Bright ones catch the eye. */
static int seam(int line, int a, int b)
{
    return 2 * max_int(line - max_int(a, b), 0) + max_int(min_int(a, b) - line, 0);
}

/* A font's blocks often fall short of the cell, and a line of the background shows at its edge. So
 * an even cell is a space. A half block goes where that line shows less against the cell above or
 * below, and otherwise the background is the darker colour. */
static Cell spell(Cell cell, int above_colour, int below_colour)
{
    if (cell.glyph == ' ' || cell.fg == cell.bg)
        return (Cell){' ', cell.bg, cell.bg};
    if (cell.glyph == FULL)
        return (Cell){' ', cell.fg, cell.fg};
    const int fg = lightness(cell.fg), bg = lightness(cell.bg);
    const int worse = cell.glyph == UPPER ? seam(bg, fg, lightness(above_colour)) -
                                                seam(fg, bg, lightness(below_colour))
                                          : 0;
    return (worse ? worse > 0 : fg < bg) ? inverse(cell) : cell;
}

static Pixel pixel_at(const Image *image, int x, int y)
{
    return image->pixels[clamp_int(y, 0, image->height - 1) * image->width + x];
}

Cell glyph_choose(const Image *image, int column, int row, Glyphs glyphs, const Inks *inks)
{
    const Pool size = glyph_pixels(glyphs);
    const int left = column * size.x, top = row * size.y;
    Pixel pixels[8] = {{0, 0}};
    for (int i = 0; i < size.x * size.y; i++)
        pixels[i] = pixel_at(image, left + i % size.x, top + i / size.x);
    const Cell cell = glyphs == GLYPHS_HALF       ? halves(pixels, inks)
                      : glyphs == GLYPHS_QUADRANT ? quadrants(pixels, inks)
                      : glyphs == GLYPHS_BRAILLE  ? dots(pixels, inks)
                                                  : shaded(pixels, glyphs, inks);
    if (inks->colors == COLORS_NONE)
        return cell;
    return spell(cell, ink(inks, pixel_at(image, left, top - 1)),
                 ink(inks, pixel_at(image, left, top + size.y)));
}
