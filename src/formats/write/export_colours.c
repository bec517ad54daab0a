#include "formats/write/export_colours.h"

#include "paint/recolour.h"

static Background opaque_background(const Document *document)
{
    if (document->background.kind == BACKGROUND_TRANSPARENT)
        return (Background){.kind = BACKGROUND_DEFAULT};
    return document->background;
}

void export_colours(const Export *export, ColourMap *colour_map)
{
    const Document *document = export->document;
    recolour_map(&document->palette, document->background, COLORS_NONE, export->request.layering,
                 colour_map);
}

void export_colours_opaque(const Export *export, ColourMap *colour_map)
{
    const Document *document = export->document;
    recolour_map(&document->palette, opaque_background(document), COLORS_NONE,
                 export->request.layering, colour_map);
}

void export_colours_for_cells(const Export *export, Colors colors, ColourMap *colour_map)
{
    const Document *document = export->document;
    const Layering layering = export->request.layering;
    if (recolour_suits(colors))
        recolour_map(&document->palette, opaque_background(document), colors, layering, colour_map);
    else
        palette_colour_map(&document->palette, colors, layering, colour_map);
}

const char *export_colours_obstacle(const Format *format, Background background, Colors colors)
{
    if (background.kind == BACKGROUND_DEFAULT)
        return NULL;
    const bool is_ansi = format->write == write_ansi;
    const bool is_opaque = is_ansi || format->write == write_sixel || format->write == write_y4m;
    if (is_opaque && background.kind == BACKGROUND_TRANSPARENT)
        return "this format has no transparency";
    if (is_ansi && !recolour_suits(colors))
        return "a background needs at least 256 colours";
    return NULL;
}
