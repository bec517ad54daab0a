/* Draws a frame from the explorer's state. */
#ifndef FROND_DRAW_H
#define FROND_DRAW_H

#include "editor/editor.h"
#include "term/screen.h"

typedef struct {
    const Explorer *x;
    Screen *screen;
    const Cells *cells;
    bool empty;      /* nothing at all is in view */
    double progress; /* of long work, or negative */
    int caret_x, caret_y;
} Frame;

void draw_frame(Frame *frame);

/* Its parts. */
void draw_table(Frame *frame);
void draw_status(Frame *frame);

/* A line being typed, scrolled to its cursor, which becomes the frame's caret. */
void draw_line(Frame *frame, Rect rect, Ink ink);

#endif
