/* A terminal's 256 numbered colours fall into three groups:
 *
 *       0 to  15    the basic colours: eight normal ones, then eight bright ones
 *      16 to 231    a cube, with six levels each of red, green and blue
 *     232 to 255    greys, from dark to light
 */
#include "paint/colour.h"

#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { FIRST_BRIGHT = 8, FIRST_IN_CUBE = 16, FIRST_GREY = 232, NUMBERED_COLOURS = 256 };

/* clang-format off */
/* The basic colours differ between terminals. These values are near those of most terminals. */
static const Rgb BASIC[FIRST_IN_CUBE] = {
    {0, 0, 0},       {190, 0, 0},    {0, 190, 0},    {190, 170, 0},
    {0, 0, 210},     {190, 0, 190},  {0, 190, 190},  {210, 210, 210},
    {110, 110, 110}, {255, 60, 60},  {60, 255, 60},  {255, 255, 60},
    {92, 92, 255},   {255, 60, 255}, {60, 255, 255}, {255, 255, 255},
};
/* clang-format on */

Colour colour_direct(Rgb rgb)
{
    return (Colour)(DIRECT_COLOUR | rgb.r << 16 | rgb.g << 8 | rgb.b);
}

Rgb colour_rgb(Colour colour)
{
    static const uint8_t CUBE_LEVELS[6] = {0, 95, 135, 175, 215, 255};
    if (colour >= DIRECT_COLOUR)
        return (Rgb){(uint8_t)(colour >> 16), (uint8_t)(colour >> 8), (uint8_t)colour};
    if (colour < FIRST_IN_CUBE)
        return BASIC[colour];
    if (colour < FIRST_GREY) {
        const Colour index = colour - FIRST_IN_CUBE; /* 36 * red + 6 * green + blue */
        return (Rgb){CUBE_LEVELS[index / 36], CUBE_LEVELS[index / 6 % 6], CUBE_LEVELS[index % 6]};
    }
    const uint8_t grey = (uint8_t)(8 + 10 * (colour - FIRST_GREY));
    return (Rgb){grey, grey, grey};
}

/* Returns a squared distance in which a difference of hue counts for more than one of lightness.
 * Otherwise the nearest match for a dark colour would usually be a grey. */
static int difference(Rgb one, Rgb other)
{
    const int r = one.r - other.r;
    const int g = one.g - other.g;
    const int b = one.b - other.b;
    const int in_hue = (r - g) * (r - g) + (g - b) * (g - b) + (b - r) * (b - r);
    return r * r + g * g + b * b + 2 * in_hue;
}

Colour colour_nearest(Rgb wanted, Colors colors)
{
    Colour first = 1;
    Colour end = FIRST_BRIGHT;
    if (colors == COLORS_16) {
        end = FIRST_IN_CUBE;
    } else if (colors == COLORS_256) {
        first = FIRST_IN_CUBE;
        end = NUMBERED_COLOURS;
    }
    Colour nearest = first;
    int least = INT_MAX;
    for (Colour colour = first; colour < end; colour++) {
        const int distance = difference(colour_rgb(colour), wanted);
        if (distance < least) {
            least = distance;
            nearest = colour;
        }
    }
    return nearest;
}

Rgb colour_blend(Rgb from, Rgb to, double share)
{
    return (Rgb){(uint8_t)lround(from.r + (to.r - from.r) * share),
                 (uint8_t)lround(from.g + (to.g - from.g) * share),
                 (uint8_t)lround(from.b + (to.b - from.b) * share)};
}

/* This is luma, with the weights of BT.601. */
double colour_lightness(Rgb rgb)
{
    return 0.299 * rgb.r + 0.587 * rgb.g + 0.114 * rgb.b;
}

ColourDigits colour_digits(Rgb rgb)
{
    ColourDigits digits;
    snprintf(digits.text, sizeof digits.text, "%02x%02x%02x", rgb.r, rgb.g, rgb.b);
    return digits;
}

/* `text` must start with two hexadecimal digits. */
static uint8_t hex_byte(const char *text)
{
    const char digits[] = {text[0], text[1], '\0'};
    return (uint8_t)strtol(digits, NULL, 16);
}

bool colour_parse_digits(const char *text, Rgb *rgb)
{
    if (strspn(text, "0123456789abcdefABCDEF") < COLOUR_DIGITS)
        return false;
    *rgb = (Rgb){hex_byte(text), hex_byte(text + 2), hex_byte(text + 4)};
    return true;
}

bool colour_parse(const char *text, size_t length, Rgb *rgb)
{
    return length == 1 + COLOUR_DIGITS && text[0] == '#' && colour_parse_digits(text + 1, rgb);
}
