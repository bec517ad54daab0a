/* Opens the user's pictures: PNG, JPEG and GIF. A picture is turned upright, cropped and shrunk
 * while it is read, so even a very large one needs little memory.
 *
 * A `path` of "-" is standard input. A `crop` counts the pixels of the upright picture at its full
 * size, and must lie within it. These functions keep no state, so any thread may call them. */
#ifndef FROND_READ_PHOTO_FILE_H
#define FROND_READ_PHOTO_FILE_H

#include <stdbool.h>

#include "base/rect.h"
#include "figure/photo.h"
#include "formats/read/collection.h"

/* The crop that keeps the whole picture. */
#define NO_CROP ((Rect){0})

/* What a file turned out to hold. */
typedef enum {
    OPENED_NOTHING, /* the Error says why, and nothing needs freeing */
    OPENED_SYSTEMS, /* text, or a PNG with a saved system. Call collection_free */
    OPENED_PHOTO,   /* a picture without a saved system. Call photo_free */
} Opened;

/* Reads a file's pixels, even if it holds a saved system too. After success, call photo_free.
 * Nothing needs freeing after a failure. */
bool photo_file_read(const char *path, Rect crop, Photo *photo, Error *error);

/* Opens a file that may hold either systems or a picture. It reads the file only once, so a pipe
 * will do. If `photo` is NULL, a picture is recognised but its pixels are not kept. */
Opened photo_file_open(const char *path, Rect crop, Collection *collection, Photo *photo,
                       Error *error);

/* Writes the name for a system that was found in the picture, such as "oak" for "leaves/oak.jpg".
 */
void photo_file_name(const char *path, char name[NAME_SIZE]);

#endif
