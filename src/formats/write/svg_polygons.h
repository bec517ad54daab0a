/* Writes a stage or rows of bars as SVG outlines, which an editor can change and a plotter can
 * draw. Each box is one path, and the paths of each colour form one group. */
#ifndef FROND_WRITE_SVG_POLYGONS_H
#define FROND_WRITE_SVG_POLYGONS_H

#include "formats/write/writers.h"

/* Editors become too slow to use at about this many paths, which take some 15 MB. */
enum { MOST_SVG_POLYGONS = 100000 };

/* What the user is told when svg_polygons_too_many is true. */
#define TOO_MANY_POLYGONS_NOTE                                                                     \
    "over 100,000 shapes are in view, so the SVG holds rows of pixels; for outlines, "             \
    "zoom in or choose an earlier stage"

/* Adds the groups of paths to `out`, and sets `written`. It adds nothing if the picture is not made
 * of polygons, if they cannot all be found, or if more than MOST_SVG_POLYGONS are in view. */
Work svg_polygons_write(Buffer *out, const Export *export, const ColourMap *colour_map,
                        bool *written);

/* Returns whether the picture is made of more than MOST_SVG_POLYGONS polygons. */
bool svg_polygons_too_many(const Export *export);

#endif
