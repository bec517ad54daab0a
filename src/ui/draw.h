/* The pieces that modes draw a frame from. */
#ifndef FROND_DRAW_H
#define FROND_DRAW_H

#include "render/scene.h"
#include "term/screen.h"
#include "ui/line.h"

/* One of several systems that share a picture. */
typedef struct {
    Scene *scene; /* may be NULL */
    Range box[2];
} Tile;

/* What a picture is of. */
typedef struct {
    Scene *scene;       /* NULL when there is no picture, */
    const Error *fault; /* for this reason */
    RenderRequest request;
    bool preview;      /* its view cannot be moved */
    const Tile *tiles; /* NULL, or what to show instead, row by row, each fitted */
    int columns, rows;
    Overlay overlay;
} Subject;

/* Small pictures in the panel, which always go through curses. */
enum { INSET_CHART, INSET_WHOLE, INSETS };

typedef struct {
    Screen *screen;
    const Cells *cells; /* NULL if the picture does not go through curses */
    const Cells *insets[INSETS];
    Fill fill;       /* of the picture */
    double progress; /* of long work, or negative */
    int caret_x, caret_y;
} Frame;

/* The frame's cells, or why there are none. */
void draw_picture(const Frame *frame, Rect area, Subject subject);

/* A line being typed, scrolled to its cursor, which becomes the frame's caret. */
void draw_line(Frame *frame, const Line *line, Rect rect, Ink ink);

/* Hints of the form "keys what they do", ended by NULL. Those that do not fit are left out, except
 * for the last two. */
void draw_bar(const Frame *frame, Rect rest, const char *const *hints);

#endif
