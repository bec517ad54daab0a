/* What is known about a terminal, and the best picture that follows from it. */
#ifndef FROND_CAPABILITIES_H
#define FROND_CAPABILITIES_H

#include "paint/cells.h"

/* Pixels a side. xterm cuts off a larger sixel, unless it says otherwise. */
enum { USUAL_SIXEL_LIMIT = 1000 };

/* For a terminal that does not give its size in pixels. These are the sizes of the VT340. */
enum { USUAL_CELL_WIDTH = 10, USUAL_CELL_HEIGHT = 20 };

/* A multiplexer answers queries for itself, and not for the outer terminal that shows it. */
typedef enum { MULTIPLEXER_NONE, MULTIPLEXER_TMUX, MULTIPLEXER_SCREEN } Multiplexer;

/* What tmux will pass on to every terminal that is attached to it. */
typedef struct {
    bool sixel, direct_colour;
} Outer;

typedef struct {
    /* These start from the environment, and the terminal's answers may overrule them. */
    Multiplexer multiplexer;
    bool claims_direct_colour;

    /* These come from the terminal's answers. Direct colour is 24-bit colour. */
    bool many_colours, direct_colour;
    bool quadrants; /* it is an emulator, whose fonts can be expected to have them */
    bool sextants;  /* it draws them itself, so no font need have them */
    bool kitty, sixel;
    bool pixel_mouse, misplaces_pixel_mouse, synchronises;
    int cell_width, cell_height;   /* in pixels; 0 if not known */
    int registers;                 /* of colour, for sixels; 0 if not known */
    int sixel_width, sixel_height; /* the most in one image; 0 if not known */
    bool reversed_sixel_mode;      /* as in SixelLimits */

    Outer outer; /* all false unless tmux could be asked */
} Capabilities;

/* What the user has chosen, and is not to be bettered. The first two are negative if nothing. */
typedef struct {
    int glyphs, colors;
    Protocol pixels;
} StyleChoices;

/* Betters a style as far as the terminal allows. False if that changes nothing. */
bool capabilities_sharpen(const Capabilities *can, StyleChoices choices, bool unicode,
                          Style *style);

SixelLimits capabilities_sixel_limits(const Capabilities *can);

/* Gives a style that is in pixels the terminal's present size of cell. */
void capabilities_size_cells(const Capabilities *can, Style *style);

#endif
