/* A PictureOrder names a picture for the explorer to open, and says what to do with it. */
#ifndef FROND_PICTURE_ORDER_H
#define FROND_PICTURE_ORDER_H

#include <stdbool.h>

#include "base/rect.h"
#include "figure/photo.h"
#include "find/search.h"

typedef struct {
    /* The explorer reads this file itself, on a worker thread, and adds it to the inputs. It also
     * finds the shape. If either fails at start-up, it ends with an error that names the file. */
    const char *path;
    Rect crop; /* as for photo_file_read; all zeros for the whole picture */

    /* Usually NULL. A pipe can be read only once, so a caller that has read the picture already
     * passes the cropped pixels here. The explorer copies them, and does not open `path`. */
    const Photo *photo;

    /* True for --trace: the picture only goes behind the present system, and need have no shape.
     * False to search for new maps. */
    bool is_traced;

    /* From --maps, --effort, --seed and --threads. These also hold for pictures that the user opens
     * later, so set them even if `path` is NULL. */
    SearchOptions search;
} PictureOrder;

#endif
