/* A camera stores its pixels as the sensor lay, and notes in the file's EXIF data how they must be
 * turned for the picture to be upright. This module reads that note. */
#ifndef FROND_PICTURE_ORIENTATION_H
#define FROND_PICTURE_ORIENTATION_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/rect.h"

/* How to get from a place in the upright picture to the same place among the stored pixels. The
 * steps are taken in this order. {0} means that the pixels are stored upright. */
typedef struct {
    bool swaps_axes;
    bool mirrors_x, mirrors_y;
} Orientation;

/* `exif` starts at the TIFF header, "II" or "MM". If the data are damaged, or give no orientation,
 * the picture is taken to be upright. */
Orientation orientation_of_exif(const uint8_t *exif, size_t size);

/* Returns where a part of the upright picture lies among `width` by `height` stored pixels. */
Rect orientation_find_stored(Orientation orientation, Rect upright, int width, int height);

#endif
