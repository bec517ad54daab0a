/* Every set of colours here is given in two forms. The exact form, in red, green and blue, is for
 * image files and for terminals with 24-bit colour. The other form is a "ramp": a list of a
 * terminal's numbered colours, from dark to light. Ramps are chosen by hand, because taking the
 * nearest numbered colour to each point of a gradient turns its dark end grey. */
#include "paint/palette.h"

#include <string.h>
#include <strings.h>

#include "base/util.h"

enum { LONGEST_RAMP = 16 };

/* Black is colour 0, but a terminal's theme may change that. The black in the colour cube is fixed.
 */
enum { CUBE_BLACK = 16 };

/* A gradient fades in from the background, so that edges are smooth. Its share of the colour is
 * FADE_START + tone / FADE_TONES, until that reaches 1. */
#define FADE_START 0.2
#define FADE_TONES 25.0

/* A hue's share of the colour rises from HUE_START to 1 as the tone rises to PURE_TONE. Above that
 * tone, white is mixed in at the rate WHITENING. */
#define HUE_START 0.15
#define WHITENING 0.7

/* A hue's ink is pure up to the density PURE_INK. Above it, black is mixed in at this rate. */
#define PURE_INK 0.5
#define BLACKENING 0.9

/* A custom palette has no ramps. To save time, the nearest numbered colour is sought only once for
 * each group of this many tones. */
enum { TONES_PER_SEARCH = 8 };

/* The same for the backdrop, where so many tones make about one step among the numbered greys. */
enum { BACKDROP_TONES_PER_SEARCH = 9 };

/* The backdrop runs from the background to this share of a middle grey. That is dim on a dark
 * background, and pale on a light one. */
#define BACKDROP_SHARE 0.5
static const Rgb BACKDROP_GREY = {126, 126, 132};

/* This takes the place of that grey behind a fractal that is grey itself. */
static const Rgb BACKDROP_BLUE = {20, 60, 190};

/* A ramp for terminals of 256, 16 and 8 colours. Each ends with 0. The tones are shared evenly
 * among a ramp's entries, so repeating a colour gives it more tones. */
typedef struct {
    uint8_t of_256[LONGEST_RAMP + 1];
    uint8_t of_16[LONGEST_RAMP + 1];
    uint8_t of_8[LONGEST_RAMP + 1];
} Ramps;

/* A fixed point of a gradient. Colours between two stops are blended. */
typedef struct {
    double at; /* from 0 for the faintest tone to 1 for the brightest */
    Rgb rgb;
} Stop;

/* A single colour, which is shown darker or lighter according to the tone. */
typedef struct {
    Rgb rgb;
    Rgb ink; /* the same hue, dark enough to show on white */
    Ramps ramps;
} Hue;

/* A built-in palette. */
typedef struct {
    const char *name;
    Stop gradient[4];
    Stop inks[4]; /* in place of the gradient, on a light background */
    Rgb background;
    bool is_grey;
    Ramps ramps;     /* in place of the gradient */
    const Hue *hues; /* MAX_LAYERS of them, for colouring by map */
} Design;

/* clang-format off */
/* These follow Okabe and Ito's set, which colour-blind readers can tell apart. */
static const Hue CLEAR_HUES[MAX_LAYERS] = {
    {.rgb = {240, 228, 66}, .ink = {226, 168, 0},
     .ramps = {.of_256 = {58, 100, 142, 184, 227}, .of_16 = {3, 11}, .of_8 = {3}}},
    {.rgb = {0, 190, 140}, .ink = {0, 158, 115},
     .ramps = {.of_256 = {23, 29, 36, 43, 86}, .of_16 = {2, 10}, .of_8 = {2}}},
    {.rgb = {100, 160, 255}, .ink = {40, 120, 215},
     .ramps = {.of_256 = {18, 25, 32, 75, 117}, .of_16 = {4, 12}, .of_8 = {6}}},
    {.rgb = {235, 110, 20}, .ink = {220, 84, 10},
     .ramps = {.of_256 = {52, 130, 166, 208, 215}, .of_16 = {1, 9}, .of_8 = {1}}},
    {.rgb = {215, 130, 190}, .ink = {196, 92, 160},
     .ramps = {.of_256 = {53, 96, 133, 176, 219}, .of_16 = {5, 13}, .of_8 = {5}}},
    {.rgb = {215, 215, 215}, .ink = {100, 102, 108},
     .ramps = {.of_256 = {238, 242, 246, 250, 255}, .of_16 = {7, 15}, .of_8 = {7}}},
};

static const Hue BRACKEN_HUES[MAX_LAYERS] = {
    {.rgb = {0x00, 0x66, 0x00}, .ink = {0x10, 0x80, 0x10},
     .ramps = {.of_256 = {22, 22, 28}, .of_16 = {2}, .of_8 = {2}}},
    {.rgb = {0x66, 0x33, 0x33}, .ink = {0x88, 0x48, 0x40},
     .ramps = {.of_256 = {52, 95, 95}, .of_16 = {3}, .of_8 = {3}}},
    {.rgb = {0xcc, 0x00, 0x33}, .ink = {0xcc, 0x00, 0x33},
     .ramps = {.of_256 = {88, 160, 161}, .of_16 = {1, 9}, .of_8 = {1}}},
    {.rgb = {0x33, 0x00, 0x99}, .ink = {0x58, 0x30, 0xc0},
     .ramps = {.of_256 = {54, 55, 56}, .of_16 = {4, 12}, .of_8 = {4}}},
    {.rgb = {0x00, 0x66, 0x99}, .ink = {0x00, 0x74, 0xac},
     .ramps = {.of_256 = {24, 25, 31}, .of_16 = {6}, .of_8 = {6}}},
    {.rgb = {0x99, 0x99, 0x99}, .ink = {0x66, 0x66, 0x66},
     .ramps = {.of_256 = {240, 244, 248}, .of_16 = {7}, .of_8 = {7}}},
};

/* For the maps that are not selected, while one map is highlighted. */
static const Hue DIMMED =
    {.rgb = {84, 88, 86}, .ink = {190, 194, 192},
     .ramps = {.of_256 = {234, 236, 238, 240, 242}, .of_16 = {8}, .of_8 = {4}}};

/* For the dots that stand for the backdrop on a terminal with few colours. */
static const Ramps BACKDROP_DOTS = {.of_16 = {8}, .of_8 = {6}};

/* For LAYER_OUTLINE. The first colour of each ramp is for guides. */
static const Hue OUTLINE =
    {.rgb = {255, 215, 95},
     .ramps = {.of_256 = {239, 221}, .of_16 = {8, 11}, .of_8 = {4, 3}}};

static const Design DESIGNS[] = {
    {.name = "forest",
     .gradient = {{0, {16, 43, 27}}, {0.45, {45, 130, 70}},
                  {0.78, {123, 206, 100}}, {1, {228, 247, 196}}},
     .inks = {{0, {124, 196, 72}}, {0.42, {52, 156, 62}},
              {0.75, {16, 98, 50}}, {1, {6, 46, 30}}},
     .background = {7, 12, 10},
     .ramps = {.of_256 = {233, 234, 22, 22, 22, 28, 28, 34, 34, 77, 77, 120, 157, 194},
               .of_16 = {2, 2, 2, 10, 10, 15},
               .of_8 = {2, 2, 2, 2, 2, 7}},
     .hues = CLEAR_HUES},
    {.name = "ember",
     .gradient = {{0, {48, 10, 10}}, {0.4, {175, 38, 18}},
                  {0.75, {250, 155, 35}}, {1, {255, 246, 205}}},
     .inks = {{0, {252, 176, 40}}, {0.42, {232, 88, 20}},
              {0.75, {160, 26, 18}}, {1, {66, 8, 14}}},
     .background = {12, 6, 5},
     .ramps = {.of_256 = {233, 52, 52, 88, 124, 160, 166, 202, 208, 214, 220, 222, 230},
               .of_16 = {1, 1, 9, 9, 11, 15},
               .of_8 = {1, 1, 1, 3, 3, 7}},
     .hues = CLEAR_HUES},
    {.name = "ocean",
     .gradient = {{0, {10, 24, 62}}, {0.42, {18, 100, 185}},
                  {0.78, {70, 205, 235}}, {1, {225, 250, 255}}},
     .inks = {{0, {64, 200, 226}}, {0.42, {22, 130, 210}},
              {0.75, {16, 66, 150}}, {1, {8, 22, 70}}},
     .background = {4, 8, 16},
     .ramps = {.of_256 = {17, 18, 19, 25, 26, 32, 33, 39, 45, 81, 123, 159, 195},
               .of_16 = {4, 4, 12, 6, 14, 15},
               .of_8 = {4, 4, 6, 6, 6, 7}},
     .hues = CLEAR_HUES},
    {.name = "orchid",
     .gradient = {{0, {38, 14, 58}}, {0.42, {128, 44, 168}},
                  {0.78, {240, 130, 205}}, {1, {255, 236, 244}}},
     .inks = {{0, {244, 132, 200}}, {0.42, {190, 62, 184}},
              {0.75, {108, 30, 146}}, {1, {42, 12, 72}}},
     .background = {10, 6, 14},
     .ramps = {.of_256 = {233, 53, 54, 55, 91, 92, 128, 134, 170, 176, 212, 218, 225},
               .of_16 = {5, 5, 5, 13, 13, 15},
               .of_8 = {5, 5, 5, 5, 5, 7}},
     .hues = CLEAR_HUES},
    {.name = "bracken",
     .gradient = {{0, {46, 28, 14}}, {0.42, {150, 88, 30}},
                  {0.78, {222, 178, 84}}, {1, {252, 243, 208}}},
     .inks = {{0, {226, 178, 76}}, {0.42, {182, 112, 34}},
              {0.75, {116, 62, 22}}, {1, {52, 28, 14}}},
     .background = {12, 9, 6},
     .ramps = {.of_256 = {233, 52, 94, 94, 130, 130, 172, 178, 179, 221, 222, 229, 230},
               .of_16 = {3, 3, 3, 11, 11, 15},
               .of_8 = {3, 3, 3, 3, 3, 7}},
     .hues = BRACKEN_HUES},
    {.name = "silver",
     .gradient = {{0, {26, 26, 28}}, {0.4, {104, 106, 110}},
                  {0.75, {188, 190, 194}}, {1, {255, 255, 255}}},
     .inks = {{0, {124, 126, 132}}, {0.42, {96, 98, 104}},
              {0.75, {50, 51, 56}}, {1, {6, 6, 8}}},
     .background = {0, 0, 0},
     .ramps = {.of_256 = {233, 235, 237, 239, 241, 243, 245, 247, 249, 251, 253, 255},
               .of_16 = {8, 8, 7, 7, 15},
               .of_8 = {7}},
     .hues = CLEAR_HUES,
     .is_grey = true},
};
/* clang-format on */

static bool is_custom(const Palette *palette)
{
    return palette->index < 0;
}

int palette_count(void)
{
    return COUNT(DESIGNS);
}

Palette palette_builtin(int index)
{
    return (Palette){.index = index};
}

const char *palette_name(const Palette *palette)
{
    return is_custom(palette) ? "custom" : DESIGNS[palette->index].name;
}

bool palette_equal(const Palette *a, const Palette *b)
{
    if (!is_custom(a) || !is_custom(b))
        return a->index == b->index;
    return a->count == b->count && memcmp(a->stops, b->stops, (size_t)a->count * sizeof(Rgb)) == 0;
}

int palette_find(const char *name)
{
    for (int i = 0; i < COUNT(DESIGNS); i++)
        if (strcasecmp(name, DESIGNS[i].name) == 0)
            return i;
    return -1;
}

/* Returns the numbered colour for a tone, or 0 for a terminal that uses no numbered colours. */
static Colour from_ramp(const Ramps *ramps, Colors colors, int tone)
{
    const uint8_t *ramp;
    if (colors == COLORS_256)
        ramp = ramps->of_256;
    else if (colors == COLORS_16)
        ramp = ramps->of_16;
    else if (colors == COLORS_8)
        ramp = ramps->of_8;
    else
        return 0;
    int length = 0;
    while (ramp[length] != 0)
        length++;
    return ramp[tone * length / (TONE_MAX + 1)];
}

/* Returns the colour at a point from 0 to 1, among stops of which the last is at 1. */
static Rgb between_stops(const Stop *stops, double at)
{
    const Stop *after = &stops[1];
    while (at > after->at)
        after++;
    const Stop *before = after - 1;
    return colour_blend(before->rgb, after->rgb, (at - before->at) / (after->at - before->at));
}

/* Returns the colour of the palette's gradient at a point from 0 to 1. */
static Rgb gradient_at(const Palette *palette, double at)
{
    if (is_custom(palette)) {
        /* Stop 0 is the background, so the gradient runs from stop 1 to the last. */
        const double position = 1 + at * (palette->count - 2);
        const int before = (int)position;
        const int after = min_int(before + 1, palette->count - 1);
        return colour_blend(palette->stops[before], palette->stops[after], position - before);
    }
    return between_stops(DESIGNS[palette->index].gradient, at);
}

/* Colours a layer with the palette's gradient. The layer's background must be set already. */
static void fill_with_gradient(const Palette *palette, int layer, ColourMap *colour_map)
{
    Rgb *exact = colour_map->rgb[layer];
    Colour *numbered = colour_map->colour[layer];
    for (int tone = 1; tone <= TONE_MAX; tone++) {
        const double share = lesser(FADE_START + tone / FADE_TONES, 1);
        exact[tone] = colour_blend(exact[0], gradient_at(palette, (double)tone / TONE_MAX), share);
        if (!is_custom(palette)) {
            numbered[tone] = from_ramp(&DESIGNS[palette->index].ramps, colour_map->colors, tone);
        } else if (tone == 1 || tone % TONES_PER_SEARCH == 0) {
            const double middle_of_group = (tone + TONES_PER_SEARCH / 2.0) / TONE_MAX;
            numbered[tone] =
                colour_nearest(gradient_at(palette, middle_of_group), colour_map->colors);
        } else {
            numbered[tone] = numbered[tone - 1];
        }
    }
}

/* Colours a layer with one hue. The layer's background must be set already. */
static void fill_with_hue(const Hue *hue, int layer, ColourMap *colour_map)
{
    const Rgb white = {255, 255, 255};
    Rgb *exact = colour_map->rgb[layer];
    for (int tone = 1; tone <= TONE_MAX; tone++) {
        const double level = (double)tone / PURE_TONE;
        if (level < 1)
            exact[tone] = colour_blend(exact[0], hue->rgb, HUE_START + (1 - HUE_START) * level);
        else
            exact[tone] = colour_blend(hue->rgb, white, WHITENING * (level - 1));
        colour_map->colour[layer][tone] = from_ramp(&hue->ramps, colour_map->colors, tone);
    }
}

/* Guides are grey, so that they are not taken for the outline of a yellow map. */
static void fill_outline_layer(ColourMap *colour_map)
{
    fill_with_hue(&OUTLINE, LAYER_OUTLINE, colour_map);
    for (int tone = 1; tone <= GUIDE_TONE; tone++)
        colour_map->rgb[LAYER_OUTLINE][tone] = DIMMED.rgb;
}

static void fill_backdrop_layer(Rgb tint, ColourMap *colour_map)
{
    Rgb *exact = colour_map->rgb[LAYER_BACKDROP];
    Colour *numbered = colour_map->colour[LAYER_BACKDROP];
    for (int tone = 1; tone <= TONE_MAX; tone++) {
        const double level = lesser((double)tone / BACKDROP_TONE_MAX, 1);
        exact[tone] = colour_blend(exact[0], tint, BACKDROP_SHARE * level);
        if (colour_map->colors != COLORS_256)
            numbered[tone] = from_ramp(&BACKDROP_DOTS, colour_map->colors, tone);
        else if (tone <= BACKDROP_TONE_MAX && tone % BACKDROP_TONES_PER_SEARCH == 0)
            numbered[tone] = colour_nearest(exact[tone], COLORS_256);
        else
            numbered[tone] = numbered[tone - 1];
    }
}

static Colour numbered_background(const Palette *palette, Colors colors)
{
    if (colors != COLORS_256)
        return 0;
    return is_custom(palette) ? colour_nearest(palette->stops[0], colors) : CUBE_BLACK;
}

/* A custom palette borrows the hues of the first built-in one. */
static const Design *design_of(const Palette *palette)
{
    return &DESIGNS[is_custom(palette) ? 0 : palette->index];
}

bool palette_uses_gradient(Layering layering, int layer)
{
    const bool is_dimmed = layering == LAYERS_HIGHLIGHT && layer == 0;
    return layering != LAYERS_BY_MAP && !is_dimmed;
}

/* The hue of a layer that does not use the gradient. */
static const Hue *hue_of(const Palette *palette, Layering layering, int layer)
{
    return layering == LAYERS_BY_MAP ? &design_of(palette)->hues[layer] : &DIMMED;
}

Rgb palette_ink(const Palette *palette, Layering layering, int layer, double density)
{
    if (!palette_uses_gradient(layering, layer)) {
        const Rgb black = {0, 0, 0};
        const double blackness = BLACKENING * greater(density - PURE_INK, 0);
        return colour_blend(hue_of(palette, layering, layer)->ink, black, blackness);
    }
    if (is_custom(palette))
        return gradient_at(palette, density);
    return between_stops(DESIGNS[palette->index].inks, density);
}

void palette_colour_map(const Palette *palette, Colors colors, Layering layering,
                        ColourMap *colour_map)
{
    const Design *design = design_of(palette);
    const Rgb background = is_custom(palette) ? palette->stops[0] : design->background;
    colour_map->colors = colors;
    colour_map->layering = layering;
    colour_map->is_transparent = false;
    memset(colour_map->opacity, OPAQUE, sizeof colour_map->opacity);
    for (int layer = 0; layer < IMAGE_LAYERS; layer++) {
        colour_map->rgb[layer][0] = background;
        colour_map->colour[layer][0] = numbered_background(palette, colors);
        if (layer == LAYER_OUTLINE)
            fill_outline_layer(colour_map);
        else if (layer == LAYER_BACKDROP)
            fill_backdrop_layer(design->is_grey ? BACKDROP_BLUE : BACKDROP_GREY, colour_map);
        else if (palette_uses_gradient(layering, layer))
            fill_with_gradient(palette, layer, colour_map);
        else
            fill_with_hue(hue_of(palette, layering, layer), layer, colour_map);

        /* A terminal with 24-bit colour is sent the exact colours instead of numbered ones. */
        if (colors == COLORS_24BIT)
            for (int tone = 0; tone <= TONE_MAX; tone++)
                colour_map->colour[layer][tone] = colour_direct(colour_map->rgb[layer][tone]);
    }
}
