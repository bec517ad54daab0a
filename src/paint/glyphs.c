/* Each set of glyphs has its own way to divide a cell's pixels between the foreground and the
 * background. The pixels of a cell are numbered in reading order:
 *
 *     half, ASCII    quadrant    sextant    braille
 *          0           0 1         0 1        0 1
 *          1           2 3         2 3        2 3
 *                                  4 5        4 5
 *                                             6 7
 *
 * A "mask" is a set of these pixels, with bit i standing for pixel i. */
#include "paint/glyphs.h"

#include <string.h>

#include "base/util.h"

/* Unicode code points. */
enum {
    UPPER_HALF = 0x2580,
    LOWER_HALF = 0x2584,
    FULL_BLOCK = 0x2588,
    LEFT_HALF = 0x258c,
    RIGHT_HALF = 0x2590,
    FIRST_BRAILLE = 0x2800,
    FIRST_SEXTANT = 0x1fb00
};

enum { QUADRANT_PIXELS = 4, SEXTANT_PIXELS = 6, BRAILLE_PIXELS = 8 };

/* The masks for a cell of two pixels. */
enum { TOP_PIXEL = 1, BOTTOM_PIXEL = 2, BOTH_PIXELS = 3 };

/* Where a terminal cannot show a pixel dimly, the pixel is either drawn or left out. Each kind of
 * mark is drawn only for tones above its threshold. The more ink a mark has, the higher this is. */
enum { ANY_MARK_TONE = 5, SHADE_TONE = 10, DOT_TONE = 20, BLOCK_TONE = 60 };

/* With few colours, the backdrop is a full stop above the first tone and a colon above the second.
 */
enum { BACKDROP_DOT_TONE = 16, BACKDROP_COLON_TONE = 44 };

/* The tone whose colour the faintest letter or dot is drawn in. */
enum { THIN_MARK_FLOOR = 100 };

/* How many tones each shade character spans. Colours carry some of the brightness, and let the
 * shades fill up sooner. */
enum { SHADE_STEP_WITH_COLOUR = 40, SHADE_STEP_WITHOUT_COLOUR = 56 };

Pool glyph_pixels(Glyphs glyphs)
{
    static const Pool PIXELS[GLYPHS_KINDS] = {
        [GLYPHS_HALF] = {.x = 1, .y = 2},    [GLYPHS_QUADRANT] = {.x = 2, .y = 2},
        [GLYPHS_BRAILLE] = {.x = 2, .y = 4}, [GLYPHS_ASCII] = {.x = 1, .y = 2},
        [GLYPHS_SEXTANT] = {.x = 2, .y = 3},
    };
    return PIXELS[glyphs];
}

static Colour colour_of(const ColourMap *colour_map, Pixel pixel)
{
    return colour_map->colour[pixel.layer][pixel.tone];
}

/* Letters and dots are mostly gap, so they need a brighter colour than a block of the same tone. */
static Colour thin_mark_colour(const ColourMap *colour_map, Pixel pixel)
{
    const int tone = THIN_MARK_FLOOR + pixel.tone * (TONE_MAX - THIN_MARK_FLOOR) / TONE_MAX;
    return colour_map->colour[pixel.layer][tone];
}

static Colour background(const ColourMap *colour_map)
{
    return colour_map->colour[0][0];
}

/* Whether the terminal has enough colours to show a tone by colour alone. */
static bool has_many_colours(const ColourMap *colour_map)
{
    return colour_map->colors == COLORS_256 || colour_map->colors == COLORS_24BIT;
}

/* Roughly how bright a colour looks. The eye is most sensitive to green, and least to blue. */
static int lightness(Colour colour)
{
    const Rgb rgb = colour_rgb(colour);
    return 2 * rgb.r + 7 * rgb.g + rgb.b;
}

static unsigned mask_of_all(int count)
{
    return (1U << count) - 1;
}

static bool mask_has(unsigned mask, int pixel)
{
    return (mask & (1U << pixel)) != 0;
}

static unsigned mask_above(const Pixel *pixels, int count, int threshold)
{
    unsigned mask = 0;
    for (int i = 0; i < count; i++)
        if (pixels[i].tone > threshold)
            mask |= 1U << i;
    return mask;
}

/* Returns the mean tone of the pixels in `mask`, with the layer of the brightest of them. */
static Pixel mean_pixel(const Pixel *pixels, int count, unsigned mask)
{
    int sum = 0, taken = 0;
    Pixel brightest = {0};
    for (int i = 0; i < count; i++) {
        if (!mask_has(mask, i))
            continue;
        sum += pixels[i].tone;
        taken++;
        if (pixels[i].tone > brightest.tone)
            brightest = pixels[i];
    }
    const int tone = taken > 0 ? sum / taken : 0;
    return (Pixel){.tone = (uint8_t)tone, .layer = brightest.layer};
}

/* Returns which pixels of a cell of two are worth drawing. A pixel is left out if it is very faint,
 * or much fainter than the other. */
static unsigned visible_halves(const Pixel pixels[2])
{
    const int mean_tone = mean_pixel(pixels, 2, BOTH_PIXELS).tone;
    return mask_above(pixels, 2, max_int(mean_tone / 3, ANY_MARK_TONE));
}

/* Picks from a list of characters that runs from the faintest to the heaviest. */
static uint32_t character_for_tone(const char *characters, int tone)
{
    const int count = (int)strlen(characters);
    return (uint32_t)characters[tone * count / (TONE_MAX + 1)];
}

static Cell choose_ascii(const Pixel pixels[2], const ColourMap *colour_map)
{
    static const char *const CHARACTERS[] = {
        [0] = " ", [TOP_PIXEL] = "`'\"\"", [BOTTOM_PIXEL] = ".,__", [BOTH_PIXELS] = "-:+*oO#%@"};
    const unsigned visible = visible_halves(pixels);
    const Pixel mean = mean_pixel(pixels, 2, visible);
    return (Cell){.glyph = character_for_tone(CHARACTERS[visible], mean.tone),
                  .fg = thin_mark_colour(colour_map, mean),
                  .bg = background(colour_map)};
}

/* Draws two pixels in one colour on the background. A single bright pixel is a half block.
 * Otherwise the tone is shown by a light, medium or dark shade character, or a full block. */
static Cell choose_shade(const Pixel pixels[2], const ColourMap *colour_map)
{
    static const uint32_t SHADES[] = {0x2591, 0x2592, 0x2593, FULL_BLOCK};
    const unsigned visible = visible_halves(pixels);
    const Pixel mean = mean_pixel(pixels, 2, visible);
    const int cell_tone = mean_pixel(pixels, 2, BOTH_PIXELS).tone;
    Cell cell = {.glyph = ' ', .fg = colour_of(colour_map, mean), .bg = background(colour_map)};
    if (visible == 0)
        return cell;
    if (visible != BOTH_PIXELS && mean.tone > BLOCK_TONE) {
        cell.glyph = visible == TOP_PIXEL ? UPPER_HALF : LOWER_HALF;
    } else if (cell_tone > SHADE_TONE) {
        const int step =
            colour_map->colors == COLORS_NONE ? SHADE_STEP_WITHOUT_COLOUR : SHADE_STEP_WITH_COLOUR;
        cell.glyph = SHADES[min_int(cell_tone / step, COUNT(SHADES) - 1)];
    }
    return cell;
}

/* A half block gives each pixel its own colour. With 16 colours or fewer, that serves only for two
 * bright pixels of different colours, and shades do better for the rest. */
static Cell choose_half_block(const Pixel pixels[2], const ColourMap *colour_map)
{
    const Cell cell = {.glyph = UPPER_HALF,
                       .fg = colour_of(colour_map, pixels[0]),
                       .bg = colour_of(colour_map, pixels[1])};
    if (has_many_colours(colour_map))
        return cell;
    const bool both_bright = pixels[0].tone >= BLOCK_TONE && pixels[1].tone >= BLOCK_TONE;
    if (colour_map->colors != COLORS_NONE && both_bright && cell.fg != cell.bg)
        return cell;
    return choose_shade(pixels, colour_map);
}

static uint32_t quadrant_glyph(unsigned mask)
{
    static const uint32_t QUADRANTS[16] = {
        ' ',    0x2598, 0x259d,     UPPER_HALF, 0x2596,     LEFT_HALF, 0x259e, 0x259b,
        0x2597, 0x259a, RIGHT_HALF, 0x259c,     LOWER_HALF, 0x2599,    0x259f, FULL_BLOCK};
    return QUADRANTS[mask];
}

/* Unicode lists the sextants in the order of their masks, but leaves out four patterns that already
 * had characters. */
static uint32_t sextant_glyph(unsigned mask)
{
    enum { EMPTY = 0, LEFT_COLUMN = 0x15, RIGHT_COLUMN = 0x2a, FULL = 0x3f };
    if (mask == EMPTY)
        return ' ';
    if (mask == LEFT_COLUMN)
        return LEFT_HALF;
    if (mask == RIGHT_COLUMN)
        return RIGHT_HALF;
    if (mask == FULL)
        return FULL_BLOCK;
    unsigned left_out_before = 1; /* EMPTY */
    if (mask > LEFT_COLUMN)
        left_out_before++;
    if (mask > RIGHT_COLUMN)
        left_out_before++;
    return FIRST_SEXTANT + mask - left_out_before;
}

/* Returns the block whose foreground is the pixels in `mask`, in a cell of 4 or 6 pixels. */
static uint32_t block_glyph(unsigned mask, int count)
{
    return count == QUADRANT_PIXELS ? quadrant_glyph(mask) : sextant_glyph(mask);
}

/* The sums of red, green and blue over `count` pixels. */
typedef struct {
    int r, g, b, count;
} ColourSum;

static Colour mean_colour(ColourSum sum)
{
    const int count = max_int(sum.count, 1);
    const int half = count / 2; /* for rounding to the nearest */
    return colour_direct((Rgb){(uint8_t)((sum.r + half) / count), (uint8_t)((sum.g + half) / count),
                               (uint8_t)((sum.b + half) / count)});
}

/* Chooses a quadrant or sextant in 24-bit colour, by trying every way to divide the pixels into two
 * groups. Each group is drawn in its mean colour. Call |sum of colours|^2 / count a group's score:
 * the squared error is least when the two scores have the greatest total. */
static Cell choose_best_fitting_block(const Pixel *pixels, int count, const ColourMap *colour_map)
{
    const unsigned all = mask_of_all(count);
    ColourSum sums[1 << SEXTANT_PIXELS] = {{0}}; /* both arrays are indexed by mask */
    double scores[1 << SEXTANT_PIXELS] = {0};
    for (unsigned mask = 1; mask <= all; mask++) {
        /* Add the mask's lowest pixel to the sum of its other pixels, which is already known. */
        const Pixel lowest = pixels[__builtin_ctz(mask)];
        const Rgb rgb = colour_map->rgb[lowest.layer][lowest.tone];
        ColourSum sum = sums[mask & (mask - 1)];
        sum.r += rgb.r;
        sum.g += rgb.g;
        sum.b += rgb.b;
        sum.count++;
        sums[mask] = sum;
        scores[mask] = (double)(sum.r * sum.r + sum.g * sum.g + sum.b * sum.b) / sum.count;
    }

    /* The masks above all / 2 give the same divisions again, with the groups swapped. */
    unsigned best = 1;
    for (unsigned mask = 2; mask <= all / 2; mask++)
        if (scores[mask] + scores[all - mask] > scores[best] + scores[all - best])
            best = mask;
    const unsigned rest = all - best;
    const Colour best_colour = mean_colour(sums[best]);
    const Colour rest_colour = mean_colour(sums[rest]);
    if (lightness(best_colour) >= lightness(rest_colour))
        return (Cell){.glyph = block_glyph(best, count), .fg = best_colour, .bg = rest_colour};
    return (Cell){.glyph = block_glyph(rest, count), .fg = rest_colour, .bg = best_colour};
}

/* Chooses a quadrant or sextant, with the brighter pixels as the foreground. */
static Cell choose_block(const Pixel *pixels, int count, const ColourMap *colour_map)
{
    if (colour_map->colors == COLORS_24BIT)
        return choose_best_fitting_block(pixels, count, colour_map);
    const int mean_tone = mean_pixel(pixels, count, mask_of_all(count)).tone;
    unsigned bright;
    Colour bg;
    if (has_many_colours(colour_map)) {
        bright = mask_above(pixels, count, mean_tone);
        bg = colour_of(colour_map, mean_pixel(pixels, count, ~bright));
    } else {
        /* The dimmer pixels will vanish, so those a little below the mean count as bright. */
        bright = mask_above(pixels, count, max_int(BLOCK_TONE, mean_tone * 2 / 3));
        bg = background(colour_map);
    }
    return (Cell){.glyph = block_glyph(bright, count),
                  .fg = colour_of(colour_map, mean_pixel(pixels, count, bright)),
                  .bg = bg};
}

static uint32_t braille_glyph(unsigned mask)
{
    /* Unicode has a bit for each dot, but not in reading order. */
    static const uint32_t DOT_BITS[BRAILLE_PIXELS] = {0x01, 0x08, 0x02, 0x10,
                                                      0x04, 0x20, 0x40, 0x80};
    if (mask == 0)
        return ' ';
    uint32_t glyph = FIRST_BRAILLE;
    for (int i = 0; i < BRAILLE_PIXELS; i++)
        if (mask_has(mask, i))
            glyph |= DOT_BITS[i];
    return glyph;
}

/* A pixel gets a dot unless it is faint, or well below the mean of its cell. */
static Cell choose_braille(const Pixel *pixels, const ColourMap *colour_map)
{
    const int mean_tone = mean_pixel(pixels, BRAILLE_PIXELS, mask_of_all(BRAILLE_PIXELS)).tone;
    const unsigned dots = mask_above(pixels, BRAILLE_PIXELS, max_int(DOT_TONE, mean_tone * 4 / 5));
    return (Cell){.glyph = braille_glyph(dots),
                  .fg = thin_mark_colour(colour_map, mean_pixel(pixels, BRAILLE_PIXELS, dots)),
                  .bg = background(colour_map)};
}

/* Returns how much a thin line stands out between two areas, given the lightness of all three. A
 * line that is brighter than both catches the eye, so it counts twice as much as a darker one. */
static int seam_visibility(int line, int one_side, int other_side)
{
    const int brighter_by = max_int(line - max_int(one_side, other_side), 0);
    const int darker_by = max_int(min_int(one_side, other_side) - line, 0);
    return 2 * brighter_by + darker_by;
}

/* A font's blocks often fall short of the edge of the cell, leaving a seam of the background
 * colour. This returns a cell that should look the same as `cell`, but whose seam shows least.
 * `above` and `below` are the colours of the pixels just outside the cell. */
static Cell hide_seam(Cell cell, Colour above, Colour below)
{
    /* A cell of one colour is drawn as a space, which has no seam. */
    if (cell.glyph == ' ' || cell.fg == cell.bg)
        return (Cell){.glyph = ' ', .fg = cell.bg, .bg = cell.bg};
    if (cell.glyph == FULL_BLOCK)
        return (Cell){.glyph = ' ', .fg = cell.fg, .bg = cell.fg};
    if (cell.glyph != UPPER_HALF)
        return cell;

    /* An upper half block leaves a seam of the bottom colour along the top of the cell. A lower
     * half block, with the colours swapped, leaves a seam of the top colour along the bottom. */
    const Cell lower = {.glyph = LOWER_HALF, .fg = cell.bg, .bg = cell.fg};
    const int top = lightness(cell.fg);
    const int bottom = lightness(cell.bg);
    const int upper_seam = seam_visibility(bottom, top, lightness(above));
    const int lower_seam = seam_visibility(top, bottom, lightness(below));
    if (upper_seam == lower_seam) /* then make the darker colour the background */
        return top < bottom ? lower : cell;
    return lower_seam < upper_seam ? lower : cell;
}

/* A `y` beyond the image gives the nearest row. */
static Pixel pixel_at(const Image *image, int x, int y)
{
    return image->pixels[clamp_int(y, 0, image->height - 1) * image->width + x];
}

/* Blanks the backdrop's pixels, and returns the mean tone that they gave the whole cell. */
static int remove_backdrop(Pixel *pixels, int count)
{
    int sum = 0;
    for (int i = 0; i < count; i++) {
        if (pixels[i].layer != LAYER_BACKDROP)
            continue;
        sum += pixels[i].tone;
        pixels[i] = (Pixel){0};
    }
    return sum / count;
}

/* Shows the backdrop in a cell that was chosen without it: as the background if there are colours
 * enough, and otherwise as a dot where the fractal leaves the cell empty. */
static Cell add_backdrop(Cell cell, int tone, const ColourMap *colour_map)
{
    const Colour colour = colour_map->colour[LAYER_BACKDROP][tone];
    if (has_many_colours(colour_map) && tone > 0) {
        cell.bg = colour;
    } else if (cell.glyph == ' ' && tone > BACKDROP_DOT_TONE) {
        cell.glyph = tone > BACKDROP_COLON_TONE ? ':' : '.';
        cell.fg = colour;
    }
    return cell;
}

static Cell choose_cell(const Pixel *pixels, int count, Glyphs glyphs, const ColourMap *colour_map)
{
    if (glyphs == GLYPHS_HALF)
        return choose_half_block(pixels, colour_map);
    if (glyphs == GLYPHS_ASCII)
        return choose_ascii(pixels, colour_map);
    if (glyphs == GLYPHS_BRAILLE)
        return choose_braille(pixels, colour_map);
    return choose_block(pixels, count, colour_map);
}

/* Whether each of a cell's two colours can stand for some of its pixels. Otherwise the cell is a
 * mark on the background, and a mark for the backdrop would be taken for the fractal. */
static bool has_two_free_colours(Glyphs glyphs, const ColourMap *colour_map)
{
    return has_many_colours(colour_map) && glyphs != GLYPHS_ASCII && glyphs != GLYPHS_BRAILLE;
}

Cell glyph_choose(const Image *image, int column, int row, Glyphs glyphs,
                  const ColourMap *colour_map)
{
    const Pool size = glyph_pixels(glyphs);
    const int left = column * size.x;
    const int top = row * size.y;
    Pixel pixels[BRAILLE_PIXELS] = {{0}}; /* no set has more pixels than braille */
    for (int y = 0; y < size.y; y++)
        for (int x = 0; x < size.x; x++)
            pixels[y * size.x + x] = pixel_at(image, left + x, top + y);

    const int count = size.x * size.y;
    const int backdrop_tone =
        has_two_free_colours(glyphs, colour_map) ? 0 : remove_backdrop(pixels, count);
    const Cell front = choose_cell(pixels, count, glyphs, colour_map);
    const Cell cell = add_backdrop(front, backdrop_tone, colour_map);
    if (colour_map->colors == COLORS_NONE)
        return cell;
    const Colour above = colour_of(colour_map, pixel_at(image, left, top - 1));
    const Colour below = colour_of(colour_map, pixel_at(image, left, top + size.y));
    return hide_seam(cell, above, below);
}
