/* Fractint's .map palettes: lines of R G B, the first being the background. */
#ifndef FROND_READ_PALETTE_FILE_H
#define FROND_READ_PALETTE_FILE_H

#include <stdbool.h>

#include "base/error.h"
#include "paint/palette.h"

bool palette_file_parse(const char *text, Palette *palette, Error *error);
bool palette_file_read(const char *path, Palette *palette, Error *error);

#endif
