/* This module renders a picture of any size in bounded memory, one horizontal strip at a time.
 *
 * Here, a request's size is in pixels. For anti-aliasing, each pixel is supersampled as a square of
 * sub-pixels, and "fineness" is the number of sub-pixels along the side of that square. */
#ifndef FROND_STRIPS_H
#define FROND_STRIPS_H

#include <stdbool.h>

#include "paint/canvas.h"

/* A taker receives each strip, which is valid only during the call. It returns false to stop the
 * work. */
typedef bool GridTaker(void *context, const Grid *strip);

/* Passes the raw values, one for each pixel, to `take`. The bottom strip comes first. */
Work strips_of_values(Scene *scene, const RenderRequest *request, GridTaker *take, void *context);

/* Passes anti-aliased tones to `take`. The top strip comes first, and all have the same exposure.
 * Thin lines are widened (strokes.h). The canvas's grid is used as working space, and its image is
 * not touched. */
Work strips_of_tones(Canvas *canvas, Scene *scene, const RenderRequest *request, ImageTaker *take,
                     void *context);

/* Returns the fineness that strips_of_tones uses for a picture of the request's size. */
int strips_fineness(const RenderRequest *request);

/* Returns the request for the sub-pixels from which tones of this fineness are made. */
RenderRequest strips_fine_request(const RenderRequest *request, int fineness);

/* Renders in strips, and joins their tones in the canvas's image. The image is spoilt unless the
 * result is WORK_DONE.
 *
 * For an export, pass a `fineness` of 0, which gives exactly the tones of strips_of_tones. For the
 * screen, pass the fineness that is wanted. Less memory is then used, and a fineness of 3 may be
 * lowered to 2 to save time. */
Work strips_gather(Canvas *canvas, Scene *scene, const RenderRequest *request, int fineness);

#endif
