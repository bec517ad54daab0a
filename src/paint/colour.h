/* This module deals with single colours: as red, green and blue, and as a terminal numbers them. */
#ifndef FROND_COLOUR_H
#define FROND_COLOUR_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* How many colours a terminal can show. */
typedef enum { COLORS_256, COLORS_16, COLORS_8, COLORS_NONE, COLORS_24BIT } Colors;

/* A colour for a terminal: one of its numbered colours, or DIRECT_COLOUR plus 0xRRGGBB. */
typedef uint32_t Colour;
enum { DIRECT_COLOUR = 1 << 24 };

typedef struct {
    uint8_t r, g, b;
} Rgb;

/* Opacity runs from 0, for a colour that cannot be seen, to this. */
enum { OPAQUE = 255 };

/* A colour is written as RRGGBB, in hexadecimal. */
enum { COLOUR_DIGITS = 6 };

typedef struct {
    char text[COLOUR_DIGITS + 1];
} ColourDigits;

/* Returns the Colour that shows `rgb` exactly, on a terminal with 24-bit colour. */
Colour colour_direct(Rgb rgb);

/* Returns what a terminal shows for a colour. Colours 0 to 15 differ between terminals, so for them
 * the result is only typical. */
Rgb colour_rgb(Colour colour);

/* Returns the numbered colour that looks most like `wanted`. With COLORS_256, it is never one of
 * the unreliable first 16. Otherwise it is never black, which is the background. */
Colour colour_nearest(Rgb wanted, Colors colors);

/* Mixes two colours. `share` runs from 0 for `from` to 1 for `to`. */
Rgb colour_blend(Rgb from, Rgb to, double share);

/* How light a colour looks, from 0 to 255. */
double colour_lightness(Rgb rgb);

ColourDigits colour_digits(Rgb rgb);

/* Reads the COLOUR_DIGITS digits that `text` starts with. False if it does not start with so many.
 */
bool colour_parse_digits(const char *text, Rgb *rgb);

/* Reads "#rrggbb", which must be exactly the first `length` bytes of `text`. */
bool colour_parse(const char *text, size_t length, Rgb *rgb);

#endif
