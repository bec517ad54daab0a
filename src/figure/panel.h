/* A Panel is the rectangle of a picture in which the shape was drawn, with its background colour.
 * It is often the whole picture. In a screenshot it leaves out the window's bars, and in a plot
 * whose area has a colour of its own it leaves out the margin. */
#ifndef FROND_PANEL_H
#define FROND_PANEL_H

#include "base/rect.h"
#include "figure/photo.h"

typedef struct {
    Rect area;
    PhotoPixel background;
    bool even; /* the background is one colour, unlike a table in a photograph */
} Panel;

/* Looks only within `area`, which must not be empty. */
Panel panel_find(const Photo *photo, Rect area);

#endif
