/* Chooses the colours of an export, from its document's palette and background. Formats differ in
 * which backgrounds they can show, and one that cannot show the chosen background uses the
 * palette's own. */
#ifndef FROND_WRITE_EXPORT_COLOURS_H
#define FROND_WRITE_EXPORT_COLOURS_H

#include "formats/write/export.h"

/* For a format that has transparency. If the map `is_transparent`, the writer must draw no
 * background, and must give each colour its opacity. Otherwise rgb[0][0] is the background. */
void export_colours(const Export *export, ColourMap *colour_map);

/* For a format that has exact colours, but no transparency. */
void export_colours_opaque(const Export *export, ColourMap *colour_map);

/* For characters on a terminal that has `colors`. */
void export_colours_for_cells(const Export *export, Colors colors, ColourMap *colour_map);

/* If a format that has colours cannot show the background, this returns the reason, and otherwise
 * NULL. `colors` are the terminal's, and matter only for ansi. */
const char *export_colours_obstacle(const Format *format, Background background, Colors colors);

#endif
