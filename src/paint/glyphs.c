#include "paint/glyphs.h"

#include "base/util.h"

enum {
    FULL = 0x2588,
    UPPER = 0x2580,
    LOWER = 0x2584,
    BRAILLE = 0x2800,
    SEXTANTS = 0x1fb00,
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
    static const Pool PIXELS[GLYPHS_KINDS] = {{1, 2}, {2, 2}, {2, 4}, {1, 2}, {2, 3}};
    return PIXELS[glyphs];
}

static Colour ink(const ColourMap *colour_map, Pixel pixel)
{
    return colour_map->colour[pixel.layer][pixel.tone];
}

static int lightness(Colour colour)
{
    const Rgb rgb = colour_rgb(colour);
    return 2 * rgb.r + 7 * rgb.g + rgb.b;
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
static Colour thin_ink(const ColourMap *colour_map, Pixel pixel)
{
    return colour_map
        ->colour[pixel.layer][THIN_FLOOR + pixel.tone * (TONE_MAX - THIN_FLOOR) / TONE_MAX];
}

/* One colour on the background, with the tone carried by the glyph. */
static Cell shaded(const Pixel *pixels, Glyphs glyphs, const ColourMap *colour_map)
{
    static const char WHOLE[] = "-:+*oO#%@", TOP[] = "`'\"\"", BOTTOM[] = ".,__";
    const Pixel both = mean(pixels, 2, 3);
    const unsigned lit = above(pixels, 2, max_int(both.tone / 3, FAINT / 4));
    const Pixel pixel = mean(pixels, 2, lit);
    Cell cell = {' ', glyphs == GLYPHS_ASCII ? thin_ink(colour_map, pixel) : ink(colour_map, pixel),
                 colour_map->colour[0][0]};
    if (lit == 0)
        return cell;
    if (glyphs == GLYPHS_ASCII)
        cell.glyph = (uint32_t)(lit == 3 ? WHOLE[pixel.tone * 9 / 256]
                                         : (lit == 1 ? TOP : BOTTOM)[pixel.tone / 64]);
    else if (lit != 3 && pixel.tone > 3 * FAINT)
        cell.glyph = lit == 1 ? UPPER : LOWER;
    else if (both.tone > FAINT / 2)
        cell.glyph = SHADES[min_int(both.tone / (colour_map->colors == COLORS_NONE ? 56 : 40), 3)];
    return cell;
}

static bool has_ramps(const ColourMap *colour_map)
{
    return colour_map->colors == COLORS_256 || colour_map->colors == COLORS_24BIT;
}

static Cell halves(const Pixel *pixels, const ColourMap *colour_map)
{
    const Cell cell = {UPPER, ink(colour_map, pixels[0]), ink(colour_map, pixels[1])};
    const bool alike =
        cell.fg == cell.bg || pixels[0].tone < 3 * FAINT || pixels[1].tone < 3 * FAINT;
    if (colour_map->colors == COLORS_NONE || (!has_ramps(colour_map) && alike))
        return shaded(pixels, GLYPHS_HALF, colour_map);
    return cell;
}

/* The block that inks those of a cell's 4 or 6 pixels that are in `mask`. Unicode's sextants are in
 * that order, without the four that it had already. */
static uint32_t block(unsigned mask, int count)
{
    enum { LEFT = 21, RIGHT = 42 };
    if (count == 4)
        return QUADRANTS[mask];
    if (mask % LEFT == 0)
        return QUADRANTS[(size_t)mask / LEFT * 5];
    return SEXTANTS + mask - 1 - (mask > LEFT) - (mask > RIGHT);
}

/* The sums of red, green and blue over some pixels, and how many those are. */
typedef struct {
    int rgb[3], count;
} Sum;

static Colour mean_colour(Sum sum)
{
    sum.count = max_int(sum.count, 1);
    const int half = sum.count / 2;
    return colour_direct((Rgb){(uint8_t)((sum.rgb[0] + half) / sum.count),
                               (uint8_t)((sum.rgb[1] + half) / sum.count),
                               (uint8_t)((sum.rgb[2] + half) / sum.count)});
}

/* Tries every way to part the pixels in two. Each part takes its mean colour, and the squared error
 * is then least where the sum over both parts of |sum|^2 / count is greatest. */
static Cell best_fit(const Pixel *pixels, int count, const ColourMap *colour_map)
{
    const unsigned all = (1U << count) - 1;
    Sum sums[1 << 6] = {{{0}, 0}};
    double merits[1 << 6] = {0};
    for (unsigned mask = 1; mask <= all; mask++) {
        const Pixel pixel = pixels[__builtin_ctz(mask)];
        const Rgb rgb = colour_map->rgb[pixel.layer][pixel.tone];
        const Sum rest = sums[mask & (mask - 1)];
        const int r = rest.rgb[0] + rgb.r, g = rest.rgb[1] + rgb.g, b = rest.rgb[2] + rgb.b;
        sums[mask] = (Sum){{r, g, b}, rest.count + 1};
        merits[mask] = (double)(r * r + g * g + b * b) / sums[mask].count;
    }
    unsigned best = 1;
    for (unsigned mask = 2; mask <= all / 2; mask++)
        if (merits[mask] + merits[all - mask] > merits[best] + merits[all - best])
            best = mask;
    const Colour fg = mean_colour(sums[best]), bg = mean_colour(sums[all - best]);
    return lightness(fg) >= lightness(bg) ? (Cell){block(best, count), fg, bg}
                                          : (Cell){block(all - best, count), bg, fg};
}

/* Quadrants or sextants, with the brighter part as the foreground. */
static Cell blocks(const Pixel *pixels, int count, const ColourMap *colour_map)
{
    if (colour_map->colors == COLORS_24BIT)
        return best_fit(pixels, count, colour_map);
    const int middle = mean(pixels, count, ~0U).tone;
    const unsigned lit =
        above(pixels, count, has_ramps(colour_map) ? middle : max_int(3 * FAINT, middle * 2 / 3));
    return (Cell){block(lit, count), ink(colour_map, mean(pixels, count, lit)),
                  has_ramps(colour_map) ? ink(colour_map, mean(pixels, count, ~lit))
                                        : colour_map->colour[0][0]};
}

static Cell dots(const Pixel *pixels, const ColourMap *colour_map)
{
    static const uint32_t BITS[8] = {0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80};
    const unsigned lit = above(pixels, 8, max_int(FAINT, mean(pixels, 8, 255).tone * 4 / 5));
    Cell cell = {lit ? BRAILLE : ' ', thin_ink(colour_map, mean(pixels, 8, lit)),
                 colour_map->colour[0][0]};
    for (int i = 0; i < 8; i++)
        cell.glyph |= lit >> i & 1 ? BITS[i] : 0;
    return cell;
}

/* How much a line of one lightness shows between two others. Bright ones catch the eye. */
static int seam(int line, int a, int b)
{
    return 2 * max_int(line - max_int(a, b), 0) + max_int(min_int(a, b) - line, 0);
}

/* A font's blocks often fall short of the cell, and a line of the background shows at its edge. So
 * an even cell is a space. A half block goes where that line shows less against the cell above or
 * below, and otherwise the background is the darker colour. */
static Cell spell(Cell cell, Colour above_colour, Colour below_colour)
{
    if (cell.glyph == ' ' || cell.fg == cell.bg)
        return (Cell){' ', cell.bg, cell.bg};
    if (cell.glyph == FULL)
        return (Cell){' ', cell.fg, cell.fg};
    if (cell.glyph != UPPER)
        return cell;
    const int fg = lightness(cell.fg), bg = lightness(cell.bg);
    const int worse = seam(bg, fg, lightness(above_colour)) - seam(fg, bg, lightness(below_colour));
    return (worse ? worse > 0 : fg < bg) ? (Cell){LOWER, cell.bg, cell.fg} : cell;
}

static Pixel pixel_at(const Image *image, int x, int y)
{
    return image->pixels[clamp_int(y, 0, image->height - 1) * image->width + x];
}

Cell glyph_choose(const Image *image, int column, int row, Glyphs glyphs,
                  const ColourMap *colour_map)
{
    const Pool size = glyph_pixels(glyphs);
    const int left = column * size.x, top = row * size.y;
    Pixel pixels[8] = {{0, 0}};
    for (int i = 0; i < size.x * size.y; i++)
        pixels[i] = pixel_at(image, left + i % size.x, top + i / size.x);
    const Cell cell = glyphs == GLYPHS_HALF      ? halves(pixels, colour_map)
                      : glyphs == GLYPHS_ASCII   ? shaded(pixels, glyphs, colour_map)
                      : glyphs == GLYPHS_BRAILLE ? dots(pixels, colour_map)
                                                 : blocks(pixels, size.x * size.y, colour_map);
    if (colour_map->colors == COLORS_NONE)
        return cell;
    return spell(cell, ink(colour_map, pixel_at(image, left, top - 1)),
                 ink(colour_map, pixel_at(image, left, top + size.y)));
}
