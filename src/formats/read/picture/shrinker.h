/* A Shrinker turns the rows that a decoder gives into a Photo. It crops them, shrinks them to at
 * most PHOTO_MAX_SIDE, and turns them upright. It keeps only sums for the photo's own pixels, so
 * its memory does not grow with the picture, and the rows may come in any order.
 *
 * Each pixel of the photo is the mean of the area that it covers. Colours count in proportion to
 * their opacity, so the unseen colour of a transparent pixel never bleeds into its neighbours. */
#ifndef FROND_PICTURE_SHRINKER_H
#define FROND_PICTURE_SHRINKER_H

#include "base/error.h"
#include "figure/photo.h"
#include "formats/read/picture/orientation.h"

typedef struct Shrinker Shrinker;

/* Some pixels of row `y`, as they are stored in the file: those in columns x, x + step, and so on.
 * The step is 1 except in an interlaced PNG. */
typedef struct {
    int x, y;
    int step, count;
    const PhotoPixel *pixels;
} PixelRow;

/* `width` and `height` are those of the stored pixels, and `crop` is as in Wanted. Returns NULL,
 * with the reason, if the crop does not lie within the picture or memory runs out. */
Shrinker *shrinker_open(int width, int height, Orientation orientation, Rect crop, Error *error);

/* `shrinker` may be NULL. */
void shrinker_close(Shrinker *shrinker);

/* No pixel may be added twice. Pixels that are never added are transparent. */
void shrinker_add(Shrinker *shrinker, PixelRow row);

/* Makes the photo. Fails only without memory. */
bool shrinker_finish(const Shrinker *shrinker, Photo *photo, Error *error);

#endif
