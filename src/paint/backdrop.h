/* A Backdrop is the user's picture, made ready to be shown dimly behind the fractal. It is grey,
 * and is brightest where the picture differs most from its own background. So a drawing on white
 * paper becomes pale on dark, like the fractal, and never outshines the fractal. */
#ifndef FROND_BACKDROP_H
#define FROND_BACKDROP_H

#include "figure/figure.h"
#include "figure/photo.h"
#include "paint/image.h"
#include "render/request.h"

/* Neither side may be longer than PHOTO_MAX_SIDE. */
typedef struct {
    int width, height;
    uint8_t *levels; /* row by row, from the top left; 0 is the background and 255 the brightest */
} Backdrop;

/* These two return false when out of memory. A figure's backdrop is evenly bright in its shape. */
bool backdrop_from_photo(Backdrop *backdrop, const Photo *photo);
bool backdrop_from_figure(Backdrop *backdrop, const Figure *figure);

/* Frees the levels, and leaves the backdrop as {0}. */
void backdrop_free(Backdrop *backdrop);

/* Draws the backdrop in LAYER_BACKDROP, wherever the image is dark. The image must show the view
 * and the window of `request`. At a zoom that makes the backdrop's own pixels large, the backdrop
 * fades, and beyond that nothing is drawn. */
void backdrop_draw(const Backdrop *backdrop, FigurePlace place, const RenderRequest *request,
                   const Image *image);

#endif
