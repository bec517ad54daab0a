/* There are three cases:
 *
 *   - On a dark colour, the palette's usual colours are added to the background, like light.
 *   - On a light colour, the palette's inks are laid over the background. Denser parts get more
 *     ink, and a darker one.
 *   - A transparent picture may be put on anything. It gets only the inks of middle lightness,
 *     which show on both white and black, and it shows density mostly by opacity.
 *
 * In a transparent picture, the faint pixels at an edge have an ink at its full strength, and only
 * their opacity is low. No background is mixed into them, so there is no fringe. */
#include "paint/recolour.h"

#include "base/util.h"

/* A colour of at least this lightness, out of 255, takes dark inks better than light ones. */
#define LEAST_LIGHT 118.0

/* How an ink's opacity rises with the tone: steeply at first, so that sparse parts show, and then
 * more gently. */
typedef struct {
    double covering_tone; /* from which the ink is opaque */
    double steepness;     /* the slope at first, where 1 would be a straight line */
} Covering;

/* On paper, darker inks tell the densest tones apart. A transparent picture has only opacity to do
 * that with, so its opacity rises for longer. */
static const Covering ON_PAPER = {.covering_tone = 190, .steepness = 2.3};
static const Covering ON_NOTHING = {.covering_tone = 245, .steepness = 2};

/* The built-in inks between these densities show well on both white and black. */
#define FIRST_MIDDLE_INK 0.34
#define LAST_MIDDLE_INK 0.48

/* On a dark colour, the faintest tones fade in up to this one, so that a glow has no visible rim.
 */
#define FADE_IN_TONE 30.0

/* A custom ramp whose dense end is lighter than this was made for a dark background. */
#define PALEST_DENSE_INK 150.0

/* On a light colour, the dense end of a custom ramp is darker than it by at least this much. */
#define LEAST_CONTRAST 70.0

static const Rgb BLACK = {0, 0, 0};
static const Rgb WHITE = {255, 255, 255};

bool recolour_suits(Colors colors)
{
    return colors == COLORS_256 || colors == COLORS_24BIT;
}

static bool is_light(Rgb rgb)
{
    return colour_lightness(rgb) >= LEAST_LIGHT;
}

/* Custom palettes. Stop 0 is the palette's own background, and the ramp starts at stop 1. */

static double dense_lightness(const Palette *custom)
{
    return colour_lightness(custom->stops[custom->count - 1]);
}

static bool grows_lighter(const Palette *custom)
{
    return dense_lightness(custom) > colour_lightness(custom->stops[1]);
}

static bool is_made_for_dark(const Palette *custom)
{
    return grows_lighter(custom) && dense_lightness(custom) > PALEST_DENSE_INK;
}

static void reverse_ramp(Palette *custom)
{
    for (int low = 1, high = custom->count - 1; low < high; low++, high--) {
        const Rgb swapped = custom->stops[low];
        custom->stops[low] = custom->stops[high];
        custom->stops[high] = swapped;
    }
}

/* Keeps the user's colours as they are, unless the dense parts would be lost on `paper`. */
static void adapt_to_paper(Palette *custom, Rgb paper)
{
    if (is_made_for_dark(custom))
        reverse_ramp(custom);
    const double palest = colour_lightness(paper) - LEAST_CONTRAST;
    const double dense = dense_lightness(custom);
    if (dense <= palest)
        return;
    for (int i = 1; i < custom->count; i++)
        custom->stops[i] = colour_blend(BLACK, custom->stops[i], palest / dense);
}

/* A file's ramp that darkens from a light background of its own is turned round. */
static void adapt_to_dark(Palette *custom)
{
    if (is_light(custom->stops[0]) && !grows_lighter(custom))
        reverse_ramp(custom);
    custom->stops[0] = BLACK;
}

/* Colouring a layer */

/* From 0 to 1. */
static double ink_opacity(Covering covering, int tone)
{
    const double share = lesser(tone / covering.covering_tone, 1);
    const double covered = covering.steepness * share;
    return covered / (covered + 1 - share);
}

/* Whether the layer has the user's own colours, which are changed as little as can be. */
static bool has_custom_inks(const Palette *palette, Layering layering, int layer)
{
    return palette->index < 0 && palette_uses_gradient(layering, layer);
}

/* The "screen" blend of image editors. The result is never darker than either level. */
static uint8_t screen_levels(uint8_t a, uint8_t b)
{
    return (uint8_t)(a + b - a * b / UINT8_MAX);
}

/* `light` is a colour as it looks on black. */
static Rgb add_light(Rgb dark, Rgb light)
{
    return (Rgb){screen_levels(dark.r, light.r), screen_levels(dark.g, light.g),
                 screen_levels(dark.b, light.b)};
}

static void lay_on_dark(Rgb dark, int layer, ColourMap *colour_map)
{
    Rgb *exact = colour_map->rgb[layer];
    for (int tone = 0; tone <= TONE_MAX; tone++) {
        const double share = lesser(tone / FADE_IN_TONE, 1);
        exact[tone] = colour_blend(dark, add_light(dark, exact[tone]), share);
    }
}

static void lay_on_paper(const Palette *palette, Rgb paper, int layer, ColourMap *colour_map)
{
    /* Built-in inks are chosen for white, so on darker paper they are darkened to match. */
    const bool is_custom = has_custom_inks(palette, colour_map->layering, layer);
    const double brightness = is_custom ? 1 : colour_lightness(paper) / UINT8_MAX;
    for (int tone = 0; tone <= TONE_MAX; tone++) {
        const Rgb ink = palette_ink(palette, colour_map->layering, layer, (double)tone / TONE_MAX);
        const Rgb darkened = colour_blend(BLACK, ink, brightness);
        colour_map->rgb[layer][tone] = colour_blend(paper, darkened, ink_opacity(ON_PAPER, tone));
    }
}

/* Raises a colour to at least this lightness. As far as it can, it keeps the colour's saturation.
 */
static Rgb lighten(Rgb rgb, double lightness)
{
    if (colour_lightness(rgb) >= lightness)
        return rgb;
    const int brightest = max_int(rgb.r, max_int(rgb.g, rgb.b));
    if (brightest > 0) {
        const double gain =
            lesser(lightness / colour_lightness(rgb), (double)UINT8_MAX / brightest);
        rgb = (Rgb){(uint8_t)(gain * rgb.r), (uint8_t)(gain * rgb.g), (uint8_t)(gain * rgb.b)};
    }
    const double reached = colour_lightness(rgb);
    const double whiteness = (lightness - reached) / greater(UINT8_MAX - reached, 1);
    return colour_blend(rgb, WHITE, clamp(whiteness, 0, 1));
}

/* The densities whose inks a transparent picture has at its sparsest and at its densest. */
typedef struct {
    double sparse, dense;
} InkRange;

static InkRange range_on_nothing(const Palette *palette, Layering layering, int layer)
{
    if (!has_custom_inks(palette, layering, layer))
        return (InkRange){FIRST_MIDDLE_INK, LAST_MIDDLE_INK};
    if (is_made_for_dark(palette)) /* the same, counted from the ramp's pale end */
        return (InkRange){1 - FIRST_MIDDLE_INK, 1 - LAST_MIDDLE_INK};
    return (InkRange){0, 1};
}

/* No ink may be darker than the densest one, or it would make a dark fringe. Even tone 0 gets an
 * ink, because some programs mix the colours of clear pixels into their neighbours when they scale
 * a picture. */
static void lay_on_nothing(const Palette *palette, int layer, ColourMap *colour_map)
{
    const Layering layering = colour_map->layering;
    const InkRange range = range_on_nothing(palette, layering, layer);
    const double darkest = colour_lightness(palette_ink(palette, layering, layer, range.dense));
    for (int tone = 0; tone <= TONE_MAX; tone++) {
        const double density = range.sparse + (range.dense - range.sparse) * tone / TONE_MAX;
        const Rgb ink = palette_ink(palette, layering, layer, density);
        colour_map->rgb[layer][tone] = lighten(ink, darkest);
        colour_map->opacity[layer][tone] = (uint8_t)lround(OPAQUE * ink_opacity(ON_NOTHING, tone));
    }
}

static void choose_terminal_colours(int layer, ColourMap *colour_map)
{
    for (int tone = 0; tone <= TONE_MAX; tone++) {
        const Rgb rgb = colour_map->rgb[layer][tone];
        if (colour_map->colors == COLORS_24BIT)
            colour_map->colour[layer][tone] = colour_direct(rgb);
        else
            colour_map->colour[layer][tone] = colour_nearest(rgb, COLORS_256);
    }
}

/* Returns the palette, with any custom ramp made fit for the background. */
static Palette adapt_palette(const Palette *palette, Background background)
{
    Palette adapted = *palette;
    if (palette->index >= 0 || background.kind != BACKGROUND_COLOUR)
        return adapted;
    if (is_light(background.rgb))
        adapt_to_paper(&adapted, background.rgb);
    else
        adapt_to_dark(&adapted);
    return adapted;
}

void recolour_map(const Palette *palette, Background background, Colors colors, Layering layering,
                  ColourMap *colour_map)
{
    const Palette adapted = adapt_palette(palette, background);
    palette_colour_map(&adapted, colors, layering, colour_map);
    if (background.kind == BACKGROUND_DEFAULT)
        return;
    colour_map->is_transparent = background.kind == BACKGROUND_TRANSPARENT;
    for (int layer = 0; layer < MAX_LAYERS; layer++) {
        if (colour_map->is_transparent)
            lay_on_nothing(&adapted, layer, colour_map);
        else if (is_light(background.rgb))
            lay_on_paper(&adapted, background.rgb, layer, colour_map);
        else
            lay_on_dark(background.rgb, layer, colour_map);
        if (recolour_suits(colors))
            choose_terminal_colours(layer, colour_map);
    }
}
