/* Reads Fractint's .map palettes. Each line gives a colour as R G B, from 0 to 255, and the first
 * colour is the background. A line that starts with ';' or '#' is a comment. */
#ifndef FROND_READ_PALETTE_FILE_H
#define FROND_READ_PALETTE_FILE_H

#include <stdbool.h>

#include "base/error.h"
#include "paint/palette.h"

/* Reads a palette from text. After a failure, `palette` is unchanged. */
bool palette_file_parse(const char *text, Palette *palette, Error *error);

/* Like palette_file_parse, for the text of the file at `path`. */
bool palette_file_read(const char *path, Palette *palette, Error *error);

#endif
