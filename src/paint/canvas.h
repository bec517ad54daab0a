/* A Canvas holds the two stages of a picture: the grid that a scene is rendered into, and the image
 * of tones that is made from the grid. The functions here make a whole picture at once. For
 * pictures whose grid would take too much memory, see strips.h. */
#ifndef FROND_CANVAS_H
#define FROND_CANVAS_H

#include "paint/tone.h"
#include "render/scene.h"

/* Start from {0}. A canvas may be used for picture after picture, and reuses its memory. */
typedef struct {
    Grid grid;
    Image image;

    /* Unless it is NULL, `adjust` may change each exposure after it is measured and before it is
     * used. A film uses this to avoid flicker. */
    void (*adjust)(void *context, Exposure *exposure);
    void *context;
} Canvas;

/* Renders the scene into the grid, and tones the image from the grid. The request's size is in
 * sub-pixels, and `pool` says how many make a pixel. If the render does not finish, the image stays
 * as it was. */
Work canvas_render(Canvas *canvas, Scene *scene, const RenderRequest *request, Pool pool);

/* Tones the image from a grid that is already filled. Returns false when out of memory, and the
 * image is then as tone_apply leaves it. */
bool canvas_tone(Canvas *canvas, Pool pool);

/* Measures the exposure of `grid`, which need not be the canvas's own, and then applies `adjust`.
 */
void canvas_expose(const Canvas *canvas, const Grid *grid, Pool pool, Exposure *exposure);

void canvas_free(Canvas *canvas);

#endif
