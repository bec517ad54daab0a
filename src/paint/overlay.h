/* Lines to be drawn over a picture. They are kept apart from it, so that they can change without a
 * new render, and never reach an export. */
#ifndef FROND_OVERLAY_H
#define FROND_OVERLAY_H

#include "paint/image.h"
#include "render/request.h"
#include "render/segment.h"

/* The layer of Inks for lines that belong to no map. */
enum { LAYER_OUTLINE = MAX_LAYERS, MAX_STROKES = 120 };
#define OUTLINE_INK ((Pixel){TONE_MAX, LAYER_OUTLINE})

/* Start from {.window = ...}. */
typedef struct {
    Window window;
    bool dims; /* the picture under it */
    int count;
    Segment segments[MAX_STROKES]; /* in spans */
    Pixel colour_map[MAX_STROKES];
} Overlay;

/* Those past the limit are left out. */
void overlay_add(Overlay *overlay, Segment segment, Pixel ink);
void overlay_add_box(Overlay *overlay, Spot middle, Spot half);

uint64_t overlay_digest(const Overlay *overlay, uint64_t digest);

/* Draws on an image of the whole window, which should be a copy made for one display. */
void overlay_draw(const Overlay *overlay, Image *image);

#endif
