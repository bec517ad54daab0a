/* Reads a palette that is typed as a list of colours from sparse to dense, such as
 * "#003366,#66ccff,#ffffff". */
#ifndef FROND_READ_PALETTE_LIST_H
#define FROND_READ_PALETTE_LIST_H

#include <stdbool.h>

#include "base/error.h"
#include "paint/palette.h"

/* The list holds no background, so the palette's own is black. Spaces may surround each colour.
 * After a failure, `palette` is unchanged. */
bool palette_list_parse(const char *text, Palette *palette, Error *error);

#endif
