/* A Collage shows the copy that each map makes of a picture's shape, in that map's colour. If the
 * copies together cover the shape and no more, then the fractal is close to the shape. That is
 * Barnsley's collage theorem, and it lets the user find maps by hand. */
#ifndef FROND_COLLAGE_H
#define FROND_COLLAGE_H

#include "paint/backdrop.h"
#include "system/system.h"

/* A collage borrows everything that it points to. */
typedef struct {
    const Figure *figure; /* NULL for no collage */
    Rect bounds;          /* of the figure's ink */
    FigurePlace place;
    const System *system; /* of 2D maps */
    int selected;         /* this map's copy is brighter, and lies over the others */
    bool shows_others;    /* false if there are no colours to tell the copies apart */
} Collage;

/* Dims the fractal, and draws the copies wherever it is then darker than they are. The image must
 * show the view and the window of `request`, with a layer for each map. */
void collage_draw(const Collage *collage, const RenderRequest *request, const Image *image);

#endif
