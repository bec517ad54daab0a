/* A Background is the user's choice of what lies behind an exported fractal. This module reads and
 * writes its name, which is the same on the command line, in the explorer and in saved files. */
#ifndef FROND_BACKGROUND_H
#define FROND_BACKGROUND_H

#include <stdbool.h>

#include "base/error.h"
#include "paint/colour.h"

typedef enum {
    BACKGROUND_DEFAULT, /* the palette's own */
    BACKGROUND_COLOUR,
    BACKGROUND_TRANSPARENT,
} BackgroundKind;

/* {0} is the default background. */
typedef struct {
    BackgroundKind kind;
    Rgb rgb; /* black unless the kind is BACKGROUND_COLOUR */
} Background;

typedef struct {
    char text[sizeof "transparent"];
} BackgroundName;

/* Reads "white", "black", "transparent", "default" or "#rrggbb", in any letter case. A failure
 * leaves `background` unchanged. */
bool background_parse(const char *text, Background *background, Error *error);

/* Returns a name that background_parse accepts. */
BackgroundName background_name(Background background);

bool background_equal(Background a, Background b);

#endif
