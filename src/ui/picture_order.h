/* A PictureOrder names a picture for the explorer to open, and says what to do with it. */
#ifndef FROND_PICTURE_ORDER_H
#define FROND_PICTURE_ORDER_H

#include <stdbool.h>

#include "figure/photo.h"
#include "find/search.h"

typedef struct {
    /* The explorer adds this file to the inputs, and finds the shape in it on a worker thread. If
     * that fails at start-up, the explorer ends with an error that names the file. */
    const char *path;

    /* The pixels, which the explorer copies, or NULL for it to read `path` itself. A picture from
     * the command line has been read and cropped already, because it may have come from a pipe. */
    const Photo *photo;

    /* True for --trace: the picture only goes behind the present system, and need have no shape.
     * False to search for new maps. */
    bool is_traced;

    /* From --maps, --effort, --seed and --threads. These also hold for pictures that the user opens
     * later, so set them even if `path` is NULL. */
    SearchOptions search;
} PictureOrder;

#endif
