/* Reads the pixels of a GIF with giflib. Of a film, it reads the first frame. */
#ifndef FROND_PICTURE_GIF_H
#define FROND_PICTURE_GIF_H

#include "base/rect.h"
#include "figure/photo.h"
#include "formats/read/picture/stream.h"

/* `crop` is as in Wanted. After success, call photo_free. */
bool picture_read_gif(PictureStream *stream, Rect crop, Photo *photo, Error *error);

#endif
