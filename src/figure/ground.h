/* A Ground estimates the background's colour at every pixel of a panel, even behind the shape.
 * In a photograph that colour changes slowly with the light, and has a grain. */
#ifndef FROND_GROUND_H
#define FROND_GROUND_H

#include "figure/panel.h"
#include "figure/photo.h"

enum { GROUND_CHANNELS = 3, GROUND_TERMS = 6 };

typedef struct {
    Panel panel;

    /* Unless the panel is even, red, green and blue are each a quadratic in x and y. */
    double weights[GROUND_CHANNELS][GROUND_TERMS];

    int grain;  /* the median contrast between the background's pixels and the estimate */
    bool found; /* false if most of the panel's rim fits no smooth background */
} Ground;

Ground ground_fit(const Photo *photo, const Panel *panel);

/* Writes the background of row `y` to `row`, which is indexed by the picture's columns. */
void ground_row(const Ground *ground, int y, PhotoPixel row[PHOTO_MAX_SIDE]);

#endif
