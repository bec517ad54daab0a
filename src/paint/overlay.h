/* An Overlay is a list of lines to be drawn over a picture, such as the outlines of the maps. The
 * lines are kept apart from the picture, so that they can change without a new render, and so that
 * they never appear in an export. */
#ifndef FROND_OVERLAY_H
#define FROND_OVERLAY_H

#include "paint/image.h"
#include "render/request.h"
#include "render/segment.h"

/* For a line that belongs to no map. */
#define OUTLINE_INK ((Pixel){.tone = TONE_MAX, .layer = LAYER_OUTLINE})

/* For a line that is only a guide. */
enum { GUIDE_TONE = 70 };
#define GUIDE_INK ((Pixel){.tone = GUIDE_TONE, .layer = LAYER_OUTLINE})

/* The most lines in an overlay. */
enum { MAX_OVERLAY_LINES = 120 };

/* Start from {.window = ...}. Places are measured in spans (heights of the view) from the centre of
 * the picture, with y pointing up. */
typedef struct {
    Window window;    /* the extent of the picture */
    bool dim_picture; /* whether the picture is dimmed, to make the lines stand out */
    int count;
    int behind_count; /* the first lines, so many of them, show only where the picture is much
                         darker */
    Segment segments[MAX_OVERLAY_LINES];
    Pixel inks[MAX_OVERLAY_LINES]; /* the pixel that each segment is drawn with */
} Overlay;

/* Adds a line. Does nothing if the overlay is full. */
void overlay_add(Overlay *overlay, Segment segment, Pixel ink);

/* Adds the sides of a rectangle, in OUTLINE_INK. `half` is half its width and half its height. */
void overlay_add_box(Overlay *overlay, Spot middle, Spot half);

/* Extends `digest` with the lines and their inks, and returns the result. */
uint64_t overlay_digest(const Overlay *overlay, uint64_t digest);

/* Draws the overlay on an image that covers the whole window. The image is changed for good, so
 * pass a copy that was made for display. */
void overlay_draw(const Overlay *overlay, Image *image);

#endif
