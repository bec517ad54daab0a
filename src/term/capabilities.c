#include "term/capabilities.h"

/* tmux silently drops a control string of 1 MiB or more. */
enum { LONGEST_TMUX_STRING = 1000000 };

SixelLimits capabilities_sixel_limits(const Capabilities *can)
{
    return (SixelLimits){can->sixel_width ? can->sixel_width : USUAL_SIXEL_LIMIT,
                         can->sixel_height ? can->sixel_height : USUAL_SIXEL_LIMIT,
                         can->multiplexer == MULTIPLEXER_TMUX ? LONGEST_TMUX_STRING : 0,
                         can->reversed_sixel_mode};
}

void capabilities_size_cells(const Capabilities *can, Style *style)
{
    if (!style->pixels)
        return;
    style->cell_width = can->cell_width ? can->cell_width : USUAL_CELL_WIDTH;
    style->cell_height = can->cell_width ? can->cell_height : USUAL_CELL_HEIGHT;
    style->cell_aspect = (double)style->cell_width / style->cell_height;
}

/* tmux accepts 24-bit colour from any program, but rounds it to 256 colours for an outer terminal
 * that it does not trust. The ramps that frond designs for 256 colours look better than that. */
static bool shows_direct_colour(const Capabilities *can)
{
    if (can->multiplexer != MULTIPLEXER_NONE)
        return can->outer.direct_colour;
    return can->direct_colour || can->claims_direct_colour;
}

/* The kitty protocol scales an image to its cells, but a sixel of the wrong size would cover the
 * table. So sixels need the size of a cell. */
static Protocol best_protocol(const Capabilities *can)
{
    if (can->kitty)
        return PIXELS_KITTY;
    const bool reaches_screen = can->multiplexer == MULTIPLEXER_NONE || can->outer.sixel;
    return can->sixel && reaches_screen && can->cell_width ? PIXELS_SIXEL : PIXELS_NONE;
}

bool capabilities_sharpen(const Capabilities *can, StyleChoices choices, bool unicode, Style *style)
{
    const Style before = *style;
    const bool wants_cells = choices.glyphs >= 0 || choices.colors >= 0;
    const bool direct_colour = shows_direct_colour(can);
    style->pixels = choices.pixels;
    if (!choices.pixels && !wants_cells)
        style->pixels = best_protocol(can);
    style->registers = style->pixels == PIXELS_SIXEL ? can->registers : 0;
    style->sixel = capabilities_sixel_limits(can);
    if (choices.colors < 0 && direct_colour)
        style->colors = COLORS_24BIT;
    if (choices.glyphs < 0 && unicode && (can->quadrants || direct_colour))
        style->glyphs = can->sextants ? GLYPHS_SEXTANT : GLYPHS_QUADRANT;
    capabilities_size_cells(can, style);
    return style->pixels || style->colors != before.colors || style->glyphs != before.glyphs;
}
