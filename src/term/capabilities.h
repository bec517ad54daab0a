/* Holds what is known about a terminal, and chooses the best style of picture that the terminal can
 * show. The knowledge comes from description.h, probe.h and tmux.h. */
#ifndef FROND_CAPABILITIES_H
#define FROND_CAPABILITIES_H

#include "paint/cells.h"

/* xterm cuts off a sixel image at this many pixels a side, unless it reports another limit. */
enum { USUAL_SIXEL_LIMIT = 1000 };

/* The pixels of a cell, for a terminal that does not give them. These are the VT340's. */
enum { USUAL_CELL_WIDTH = 10, USUAL_CELL_HEIGHT = 20 };

/* A multiplexer answers queries for itself, and not for the outer terminal that shows it. */
typedef enum { MULTIPLEXER_NONE, MULTIPLEXER_TMUX, MULTIPLEXER_SCREEN } Multiplexer;

/* What tmux will pass on to every outer terminal that is attached to it. */
typedef struct {
    bool sixel, direct_colour;
} Outer;

/* Direct colour is another name for 24-bit colour. */
typedef struct {
    /* These fields start from the environment, and the terminal's answers may overrule them. */
    Multiplexer multiplexer;
    bool claims_direct_colour;

    /* These fields come from the terminal's answers. */
    bool many_colours;          /* it has at least 256 colours */
    bool direct_colour;         /* it has confirmed direct colour, or is known by name to have it */
    bool quadrants;             /* it is an emulator, whose fonts should have the 2x2 blocks */
    bool sextants;              /* it draws the 2x3 blocks itself, so no font need have them */
    bool kitty;                 /* it shows images in kitty's graphics protocol */
    bool sixel;                 /* it shows sixel images */
    bool pixel_mouse;           /* it can report the mouse's position in pixels */
    bool misplaces_pixel_mouse; /* such positions are off by the window's padding */
    bool synchronises;          /* it can hold back a frame until the whole frame has come */
    int cell_width, cell_height;   /* in pixels; 0 if not known */
    int registers;                 /* the most colours in a sixel image; 0 if not known */
    int sixel_width, sixel_height; /* the most pixels in a sixel image; 0 if not known */
    bool reversed_sixel_mode;      /* see SixelLimits */

    Outer outer; /* all false unless tmux could be asked */
} Capabilities;

/* The parts of the style that the user has chosen, which frond must not replace by better ones. */
typedef struct {
    int glyphs;      /* a value of Glyphs, or negative if the user chose none */
    int colors;      /* a value of Colors, or negative if the user chose none */
    Protocol pixels; /* PIXELS_NONE if the user chose none */
} StyleChoices;

/* Improves a style as far as the terminal and the user's choices allow. `unicode` says whether the
 * locale allows block characters. Returns whether the style now has pixels, or has other colours or
 * glyphs than before. */
bool capabilities_sharpen(const Capabilities *can, StyleChoices choices, bool unicode,
                          Style *style);

/* What the terminal accepts as one sixel image, with the usual largest size where it has given
 * none. */
SixelLimits capabilities_sixel_limits(const Capabilities *can);

/* If the style has pixels, gives it the terminal's present size of cell, or else the usual size. */
void capabilities_size_cells(const Capabilities *can, Style *style);

#endif
