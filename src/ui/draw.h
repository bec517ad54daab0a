/* A frame is one drawing of the whole screen. This header defines what a mode is given to draw a
 * frame, and the parts that several modes draw: the picture, a line of typing and the bar. */
#ifndef FROND_DRAW_H
#define FROND_DRAW_H

#include "paint/collage.h"
#include "render/scene.h"
#include "term/screen.h"
#include "ui/line.h"

/* One of several systems that share the picture, as in the gallery. */
typedef struct {
    Scene *scene;      /* NULL if the system cannot be drawn */
    Range box[2];      /* the fractal's extent in x and y, to which the tile's view is fitted */
    FigurePlace place; /* where the subject's backdrop lies in this tile, if there is a backdrop */
} Tile;

/* What the picture should show. A subject borrows everything that it points to. */
typedef struct {
    Scene *scene;       /* NULL when there is no picture */
    const Error *fault; /* why the scene is NULL */
    RenderRequest request;
    bool preview;      /* the user cannot move this view */
    const Tile *tiles; /* NULL, or a grid of systems to show instead, listed row by row */
    int columns, rows; /* the size of the grid of tiles */
    Overlay overlay;   /* lines to draw over the picture */

    const Backdrop *backdrop; /* NULL, or the user's picture to show behind the fractal */
    FigurePlace place;        /* where the backdrop lies */
    Collage collage;          /* copies of the backdrop's shape, to show between the two */
} Subject;

/* The small pictures in the panel, which inset.h describes. They always go through curses. */
enum { INSET_CHART, INSET_WHOLE, INSETS };

typedef struct {
    Screen *screen;
    const Cells *cells; /* the picture, or NULL if it does not go through curses */
    const Cells *insets[INSETS];
    Fill fill;            /* whether the picture came out empty, solid or neither */
    double progress;      /* of long work, from 0 to 1; negative if there is none */
    int caret_x, caret_y; /* where the mode wants the text caret; a negative x shows none */
} Frame;

/* Draws the frame's picture in `area`, with a notice if the picture is missing or empty. */
void draw_picture(const Frame *frame, Rect area, Subject subject);

/* Draws a line that is being typed, scrolled so that its cursor is in sight, and puts the frame's
 * caret at the cursor. */
void draw_line(Frame *frame, const Line *line, Rect rect, Ink ink);

/* Draws the bar of hints. Each hint is its keys, a space and what they do, as in "Esc cancel", and
 * the list ends with NULL. The last two hints are always drawn, and the others only if they fit. */
void draw_bar(const Frame *frame, Rect bar, const char *const *hints);

/* The columns that a hint takes in the bar, with a space on each side. */
int draw_hint_width(const char *hint);

#endif
