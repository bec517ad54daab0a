/* Reads the pixels of a JPEG with libjpeg-turbo, and turns them upright as its EXIF data say. */
#ifndef FROND_PICTURE_JPEG_H
#define FROND_PICTURE_JPEG_H

#include "base/rect.h"
#include "figure/photo.h"
#include "formats/read/picture/stream.h"

/* `crop` is as in Wanted. After success, call photo_free. */
bool picture_read_jpeg(PictureStream *stream, Rect crop, Photo *photo, Error *error);

#endif
