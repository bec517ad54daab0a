#include "paint/palette.h"

#include <math.h>
#include <string.h>
#include <strings.h>

#include "base/util.h"

/* Terminal colours of rising lightness, ended by 0. Snapping a gradient to the nearest of them
 * turns its dark end grey, so each ramp is chosen colour by colour. */
typedef struct {
    uint8_t at[COLORS_NONE][RAMP_SIZE + 1];
} Ramps;

typedef struct {
    double at;
    Rgb rgb;
} Stop;

typedef struct {
    Rgb rgb;
    Ramps ramps;
} Hue;

typedef struct {
    const char *name;
    Stop stops[4];
    Rgb background;
    Ramps ramps;
    const Hue *hues; /* MAX_LAYERS of them, for colouring by map */
} Design;

/* clang-format off */
/* After Okabe and Ito's set for colour-blind readers. */
static const Hue CLEAR_HUES[MAX_LAYERS] = {
    {{240, 228, 66}, {{{58, 100, 142, 184, 227}, {3, 11}, {3}}}},
    {{0, 190, 140}, {{{23, 29, 36, 43, 86}, {2, 10}, {2}}}},
    {{100, 160, 255}, {{{18, 25, 32, 75, 117}, {4, 12}, {6}}}},
    {{235, 110, 20}, {{{52, 130, 166, 208, 215}, {1, 9}, {1}}}},
    {{215, 130, 190}, {{{53, 96, 133, 176, 219}, {5, 13}, {5}}}},
    {{215, 215, 215}, {{{238, 242, 246, 250, 255}, {7, 15}, {7}}}},
};

static const Hue BRACKEN_HUES[MAX_LAYERS] = {
    {{0x00, 0x66, 0x00}, {{{22, 22, 28}, {2}, {2}}}},
    {{0x66, 0x33, 0x33}, {{{52, 95, 95}, {3}, {3}}}},
    {{0xcc, 0x00, 0x33}, {{{88, 160, 161}, {1, 9}, {1}}}},
    {{0x33, 0x00, 0x99}, {{{54, 55, 56}, {4, 12}, {4}}}},
    {{0x00, 0x66, 0x99}, {{{24, 25, 31}, {6}, {6}}}},
    {{0x99, 0x99, 0x99}, {{{240, 244, 248}, {7}, {7}}}},
};

static const Hue DIMMED = {{84, 88, 86}, {{{234, 236, 238, 240, 242}, {8}, {4}}}};
static const Hue OUTLINE = {{255, 215, 95}, {{{221}, {11}, {3}}}};

static const Design DESIGNS[] = {
    {"forest",
     {{0, {16, 43, 27}}, {0.45, {45, 130, 70}}, {0.78, {123, 206, 100}}, {1, {228, 247, 196}}},
     {7, 12, 10},
     {{{233, 234, 22, 22, 22, 28, 28, 34, 34, 77, 77, 120, 157, 194}, {2, 2, 2, 10, 10, 15}, {2, 2, 2, 2, 2, 7}}},
     CLEAR_HUES},
    {"ember",
     {{0, {48, 10, 10}}, {0.4, {175, 38, 18}}, {0.75, {250, 155, 35}}, {1, {255, 246, 205}}},
     {12, 6, 5},
     {{{233, 52, 52, 88, 124, 160, 166, 202, 208, 214, 220, 222, 230}, {1, 1, 9, 9, 11, 15}, {1, 1, 1, 3, 3, 7}}},
     CLEAR_HUES},
    {"ocean",
     {{0, {10, 24, 62}}, {0.42, {18, 100, 185}}, {0.78, {70, 205, 235}}, {1, {225, 250, 255}}},
     {4, 8, 16},
     {{{17, 18, 19, 25, 26, 32, 33, 39, 45, 81, 123, 159, 195}, {4, 4, 12, 6, 14, 15}, {4, 4, 6, 6, 6, 7}}},
     CLEAR_HUES},
    {"orchid",
     {{0, {38, 14, 58}}, {0.42, {128, 44, 168}}, {0.78, {240, 130, 205}}, {1, {255, 236, 244}}},
     {10, 6, 14},
     {{{233, 53, 54, 55, 91, 92, 128, 134, 170, 176, 212, 218, 225}, {5, 5, 5, 13, 13, 15}, {5, 5, 5, 5, 5, 7}}},
     CLEAR_HUES},
    {"bracken",
     {{0, {46, 28, 14}}, {0.42, {150, 88, 30}}, {0.78, {222, 178, 84}}, {1, {252, 243, 208}}},
     {12, 9, 6},
     {{{233, 52, 94, 94, 130, 130, 172, 178, 179, 221, 222, 229, 230}, {3, 3, 3, 11, 11, 15}, {3, 3, 3, 3, 3, 7}}},
     BRACKEN_HUES},
    {"silver",
     {{0, {26, 26, 28}}, {0.4, {104, 106, 110}}, {0.75, {188, 190, 194}}, {1, {255, 255, 255}}},
     {0, 0, 0},
     {{{233, 235, 237, 239, 241, 243, 245, 247, 249, 251, 253, 255}, {8, 8, 7, 7, 15}, {7}}},
     CLEAR_HUES},
};

/* The first 16 colours differ between terminals; these are near most of them. */
static const Rgb BASIC[16] = {
    {0, 0, 0}, {190, 0, 0}, {0, 190, 0}, {190, 170, 0}, {0, 0, 210}, {190, 0, 190}, {0, 190, 190}, {210, 210, 210},
    {110, 110, 110}, {255, 60, 60}, {60, 255, 60}, {255, 255, 60}, {92, 92, 255}, {255, 60, 255}, {60, 255, 255}, {255, 255, 255},
};
/* clang-format on */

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
    return palette->index < 0 ? "custom" : DESIGNS[palette->index].name;
}

bool palette_equal(const Palette *a, const Palette *b)
{
    if (a->index >= 0 || b->index >= 0)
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

Colour colour_direct(Rgb rgb)
{
    return (Colour)(DIRECT_COLOUR | rgb.r << 16 | rgb.g << 8 | rgb.b);
}

Rgb colour_rgb(Colour colour)
{
    static const uint8_t LEVELS[] = {0, 95, 135, 175, 215, 255};
    if (colour >= DIRECT_COLOUR)
        return (Rgb){(uint8_t)(colour >> 16), (uint8_t)(colour >> 8), (uint8_t)colour};
    if (colour < 16)
        return BASIC[colour];
    if (colour < 232)
        return (Rgb){LEVELS[(colour - 16) / 36], LEVELS[(colour - 16) / 6 % 6],
                     LEVELS[(colour - 16) % 6]};
    const uint8_t grey = (uint8_t)(8 + 10 * (colour - 232));
    return (Rgb){grey, grey, grey};
}

static Rgb blend(Rgb from, Rgb to, double share)
{
    return (Rgb){(uint8_t)lround(from.r + (to.r - from.r) * share),
                 (uint8_t)lround(from.g + (to.g - from.g) * share),
                 (uint8_t)lround(from.b + (to.b - from.b) * share)};
}

/* Differences of hue count for more than those of lightness, which keeps dark colours coloured. */
static uint8_t nearest(Rgb want, Colors colors)
{
    const int first = colors == COLORS_256 ? 16 : 1, end = colors == COLORS_256  ? 256
                                                           : colors == COLORS_16 ? 16
                                                                                 : 8;
    int best = first, least = 1 << 30;
    for (int index = first; index < end; index++) {
        const Rgb have = colour_rgb((Colour)index);
        const int r = have.r - want.r, g = have.g - want.g, b = have.b - want.b;
        const int cost =
            r * r + g * g + b * b + 2 * ((r - g) * (r - g) + (g - b) * (g - b) + (b - r) * (b - r));
        if (cost < least) {
            least = cost;
            best = index;
        }
    }
    return (uint8_t)best;
}

static uint8_t from_ramp(const Ramps *ramps, Colors colors, int tone)
{
    if (colors >= COLORS_NONE)
        return 0;
    int count = 0;
    while (ramps->at[colors][count])
        count++;
    return ramps->at[colors][tone * count / (TONE_MAX + 1)];
}

static Rgb gradient(const Palette *palette, double tone)
{
    if (palette->index < 0) {
        const double place = 1 + tone * (palette->count - 2);
        const int low = (int)place;
        return blend(palette->stops[low], palette->stops[min_int(low + 1, palette->count - 1)],
                     place - low);
    }
    const Stop *stop = DESIGNS[palette->index].stops;
    while (tone > stop[1].at)
        stop++;
    return blend(stop[0].rgb, stop[1].rgb, (tone - stop[0].at) / (stop[1].at - stop[0].at));
}

static void fill_gradient(const Palette *palette, int layer, ColourMap *colour_map)
{
    for (int tone = 1; tone <= TONE_MAX; tone++) {
        /* The first tones rise out of the background, so that edges are smooth. */
        colour_map->rgb[layer][tone] =
            blend(colour_map->rgb[layer][0], gradient(palette, (double)tone / TONE_MAX),
                  lesser(0.2 + tone / 25.0, 1));
        if (palette->index >= 0)
            colour_map->colour[layer][tone] =
                from_ramp(&DESIGNS[palette->index].ramps, colour_map->colors, tone);
        else if (tone == 1 || tone % 8 == 0)
            colour_map->colour[layer][tone] =
                nearest(gradient(palette, (tone + 4.0) / TONE_MAX), colour_map->colors);
        else
            colour_map->colour[layer][tone] = colour_map->colour[layer][tone - 1];
    }
}

static void fill_hue(const Hue *hue, int layer, ColourMap *colour_map)
{
    for (int tone = 1; tone <= TONE_MAX; tone++) {
        const double level = (double)tone / PURE_TONE;
        colour_map->rgb[layer][tone] =
            level < 1 ? blend(colour_map->rgb[layer][0], hue->rgb, 0.15 + 0.85 * level)
                      : blend(hue->rgb, BASIC[15], 0.7 * (level - 1));
        colour_map->colour[layer][tone] = from_ramp(&hue->ramps, colour_map->colors, tone);
    }
}

void palette_colour_map(const Palette *palette, Colors colors, Layering layering,
                        ColourMap *colour_map)
{
    const bool custom = palette->index < 0;
    const Design *design = &DESIGNS[custom ? 0 : palette->index];
    const Rgb background = custom ? palette->stops[0] : design->background;
    colour_map->colors = colors;
    colour_map->layering = layering;
    for (int layer = 0; layer <= LAYER_OUTLINE; layer++) {
        colour_map->rgb[layer][0] = background;
        colour_map->colour[layer][0] = colors != COLORS_256 ? 0
                                       : custom             ? nearest(background, colors)
                                                            : 16;
        if (layer == LAYER_OUTLINE)
            fill_hue(&OUTLINE, layer, colour_map);
        else if (layering == LAYERS_BY_MAP)
            fill_hue(&design->hues[layer], layer, colour_map);
        else if (layering == LAYERS_HIGHLIGHT && layer == 0)
            fill_hue(&DIMMED, layer, colour_map);
        else
            fill_gradient(palette, layer, colour_map);
        for (int tone = 0; tone <= TONE_MAX && colors == COLORS_24BIT; tone++)
            colour_map->colour[layer][tone] = colour_direct(colour_map->rgb[layer][tone]);
    }
}
