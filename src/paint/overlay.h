/* Lines to be drawn over a picture. They are kept apart from it, so that they can change without a
 * new render, and never reach an export. */
#ifndef FROND_OVERLAY_H
#define FROND_OVERLAY_H

#include "paint/image.h"
#include "render/segment.h"
#include "render/shot.h"

/* The layer of Inks that they are drawn in. */
enum { LAYER_OUTLINE = MAX_LAYERS };

typedef struct {
    Segment segments[BOX_EDGES]; /* in spans */
    int count;
    Window window;
} Overlay;

/* Draws on an image of the whole window, which should be a copy made for one display. */
void overlay_draw(const Overlay *overlay, Image *image);

#endif
