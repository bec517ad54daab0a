/* Runs the terminal as a full screen. This module starts and ends curses, sets the terminal's
 * modes, follows its size, and sends each frame: first what screen.h has drawn through curses, and
 * then the picture in the pane (see pane.h). */
#ifndef FROND_TERMINAL_H
#define FROND_TERMINAL_H

#include "term/description.h"
#include "term/device.h"
#include "term/pane.h"

typedef struct {
    int columns, rows;  /* the part of the window that frond uses: all of it, unless it is huge */
    double cell_aspect; /* a cell's width over its height */
    Description description;
    Device device;
    Pane pane;

    Colors colors; /* the most that curses may use; see terminal_colors */
    bool mouse;    /* the mouse is being reported */
    void *screen;  /* the SCREEN of curses */
} Terminal;

/* Takes over the terminal. `colors` is a value of Colors, or negative to go by the terminal. Fails,
 * with the terminal untouched, where a full screen is not possible. */
bool terminal_open(Terminal *terminal, int colors, bool mouse, Error *error);

/* Restores the terminal, and frees all that terminal_open took. */
void terminal_close(Terminal *terminal);

/* The colours to draw with through curses. There may be more once the terminal has answered. */
Colors terminal_colors(const Terminal *terminal);

/* Has the mouse reported in pixels if `on` and the terminal can do so, or else in cells. */
void terminal_point_in_pixels(Terminal *terminal, bool on);

/* Restores the terminal and stops the process, or with `whole_job` its whole process group. Returns
 * when the job is continued. The caller must then call terminal_refresh with `modes`, unless the
 * device is gone. */
void terminal_suspend(Terminal *terminal, bool whole_job);

/* Reads the window's size again, and has the next frame sent in full. With `modes`, also sets the
 * terminal's modes again, as is needed after another program has had the terminal. */
void terminal_refresh(Terminal *terminal, bool modes);

/* Sends the frame that has been drawn, in which screen_reserve kept the rectangle `pane`. Unless
 * `kind` is FRAME_TEXT or `picture` is NULL, also sends what the pane lacks of the picture. */
void terminal_send(Terminal *terminal, FrameKind kind, Rect pane, const Picture *picture);

#endif
