#include "term/capabilities.h"

/* tmux silently drops a control string of 1 MiB or more. */
enum { LONGEST_TMUX_STRING = 1000000 };

SixelLimits capabilities_sixel_limits(const Capabilities *can)
{
    return (SixelLimits){.width = can->sixel_width ? can->sixel_width : USUAL_SIXEL_LIMIT,
                         .height = can->sixel_height ? can->sixel_height : USUAL_SIXEL_LIMIT,
                         .bytes = can->multiplexer == MULTIPLEXER_TMUX ? LONGEST_TMUX_STRING : 0,
                         .has_reversed_mode = can->reversed_sixel_mode};
}

void capabilities_size_cells(const Capabilities *can, Style *style)
{
    if (style->pixels == PIXELS_NONE)
        return;
    const bool is_known = can->cell_width > 0;
    style->cell_width = is_known ? can->cell_width : USUAL_CELL_WIDTH;
    style->cell_height = is_known ? can->cell_height : USUAL_CELL_HEIGHT;
    style->cell_aspect = (double)style->cell_width / style->cell_height;
}

/* tmux accepts 24-bit colour from any program, but rounds it to 256 colours for an outer terminal
 * that it does not trust. The ramps that frond designs for 256 colours look better than tmux's
 * rounding. */
static bool shows_direct_colour(const Capabilities *can)
{
    if (can->multiplexer != MULTIPLEXER_NONE)
        return can->outer.direct_colour;
    return can->direct_colour || can->claims_direct_colour;
}

/* The kitty protocol scales an image to its cells, but a sixel of the wrong size would cover the
 * table. So sixels are used only if the size of a cell is known. */
static Protocol best_protocol(const Capabilities *can)
{
    if (can->kitty)
        return PIXELS_KITTY;
    const bool reaches_screen = can->multiplexer == MULTIPLEXER_NONE || can->outer.sixel;
    if (can->sixel && reaches_screen && can->cell_width > 0)
        return PIXELS_SIXEL;
    return PIXELS_NONE;
}

bool capabilities_sharpen(const Capabilities *can, StyleChoices choices, bool unicode, Style *style)
{
    const Style before = *style;

    /* A user who chose glyphs or colours is taken to want a picture in cells. */
    const bool chose_glyphs = choices.glyphs >= 0;
    const bool chose_colours = choices.colors >= 0;
    style->pixels = choices.pixels;
    if (choices.pixels == PIXELS_NONE && !chose_glyphs && !chose_colours)
        style->pixels = best_protocol(can);
    style->registers = style->pixels == PIXELS_SIXEL ? can->registers : 0;
    style->sixel = capabilities_sixel_limits(can);
    capabilities_size_cells(can, style);

    const bool direct_colour = shows_direct_colour(can);
    if (!chose_colours && direct_colour)
        style->colors = COLORS_24BIT;
    const bool has_quadrants = unicode && (can->quadrants || direct_colour);
    if (!chose_glyphs && has_quadrants)
        style->glyphs = can->sextants ? GLYPHS_SEXTANT : GLYPHS_QUADRANT;

    return style->pixels != PIXELS_NONE || style->colors != before.colors ||
           style->glyphs != before.glyphs;
}
