/* Renders an image of any size a strip of rows at a time, in bounded memory. */
#ifndef FROND_STRIPS_H
#define FROND_STRIPS_H

#include <stdbool.h>

#include "paint/canvas.h"

/* Each returns false to stop the work. */
typedef bool GridTaker(void *context, const Grid *strip);
typedef bool ImageTaker(void *context, const Image *strip);

/* Raw values, from the bottom strip to the top one. */
Work strips_of_values(Scene *scene, const RenderRequest *request, GridTaker *take, void *context);

/* Anti-aliased tones under one exposure, from the top strip to the bottom one. The canvas lends its
 * grid. */
Work strips_of_tones(Canvas *canvas, Scene *scene, const RenderRequest *request, ImageTaker *take,
                     void *context);

/* The sub-pixels along a pixel's side that an export of that size has. */
int strips_fineness(const RenderRequest *request);

/* Gathers the tones in the canvas's image, which is spoilt unless the work is done. With a
 * `fineness` of 0 they are just those of strips_of_tones; with another, the strips are kept small.
 */
Work strips_gather(Canvas *canvas, Scene *scene, const RenderRequest *request, int fineness);

#endif
