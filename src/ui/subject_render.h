/* This module renders a mode's subject into an image. A subject is either one scene, or a grid of
 * tiles with a scene in each, as in the gallery. */
#ifndef FROND_SUBJECT_RENDER_H
#define FROND_SUBJECT_RENDER_H

#include "paint/canvas.h"
#include "ui/draw.h"

/* How the samples of a render are combined into the pixels of the image. */
typedef struct {
    /* For cells, the request's size is in sub-pixels, and this many make a pixel. For real pixels
     * the pool is 1x1. */
    Pool pool;

    /* For real pixels, the sub-pixels along a pixel's side. For cells it is 0. */
    int fineness;
} Supersampling;

/* Leaves the picture in the image of `canvas`. Tiles are rendered one by one on `tile_canvas`, and
 * a tile without a scene stays blank. The image may be spoilt unless the work is done. */
Work subject_render(const Subject *subject, Supersampling sampling, Canvas *canvas,
                    Canvas *tile_canvas);

#endif
