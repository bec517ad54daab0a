/* A whole picture at once: a scene's grid, and the image toned from it. strips.h is for pictures
 * too large for that. */
#ifndef FROND_CANVAS_H
#define FROND_CANVAS_H

#include "paint/tone.h"
#include "render/scene.h"

/* Start from {0}. */
typedef struct {
    Grid grid;
    Image image;

    /* Unless NULL, this may change each exposure before it is used. */
    void (*adjust)(void *context, Exposure *exposure);
    void *context;
} Canvas;

/* The shot's size is in sub-pixels, `pool` of them to a pixel. The image stays as it was unless the
 * work is done. */
Work canvas_render(Canvas *canvas, Scene *scene, const RenderRequest *request, Pool pool);

/* The second half of that, for a grid that is already filled. False when out of memory. */
bool canvas_tone(Canvas *canvas, Pool pool);

/* Measures on `grid`, and lets the canvas adjust that. */
void canvas_expose(const Canvas *canvas, const Grid *grid, Pool pool, Exposure *exposure);
void canvas_free(Canvas *canvas);

#endif
