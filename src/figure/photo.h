/* A Photo is a picture that the user gave to frond, as upright pixels. It may be a photograph, a
 * scan or a drawing. Reading one from a file is the job of formats/read. */
#ifndef FROND_PHOTO_H
#define FROND_PHOTO_H

#include <stdbool.h>
#include <stdint.h>

/* The most pixels along either side. A larger picture is shrunk while it is read. */
enum { PHOTO_MAX_SIDE = 2048 };

/* A colour in sRGB. `alpha` is 255 where the picture is opaque, and is not multiplied in. */
typedef struct {
    uint8_t red, green, blue, alpha;
} PhotoPixel;

typedef struct {
    int width, height;
    PhotoPixel *pixels; /* row by row, from the top left */
} Photo;

/* Makes a photo that is wholly transparent. Returns false when out of memory. */
bool photo_create(Photo *photo, int width, int height);

/* Makes `to` a new copy of `from`. Returns false when out of memory. */
bool photo_copy(Photo *to, const Photo *from);

/* Frees the pixels, and leaves the photo as {0}. */
void photo_free(Photo *photo);

#endif
