/* Reads a PNG with libpng. One that frond exported carries its system and view as the text of an
 * .ifs entry, and this module gets the text back out. From any other PNG it reads the pixels. */
#ifndef FROND_PICTURE_PNG_H
#define FROND_PICTURE_PNG_H

#include "formats/read/picture/stream.h"
#include "formats/read/wanted.h"

Contents picture_read_png(PictureStream *stream, const Wanted *wanted, Error *error);

#endif
