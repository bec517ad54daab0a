/* The terminal as a screen: curses, its modes and size, and the pane that frond draws itself. */
#ifndef FROND_TERMINAL_H
#define FROND_TERMINAL_H

#include "term/description.h"
#include "term/device.h"
#include "term/pane.h"

typedef struct {
    int columns, rows; /* as many as frond uses */
    double cell_aspect;
    Description description;
    Device device;
    Pane pane;

    Colors colors; /* that curses has */
    bool mouse;
    void *screen;
} Terminal;

/* `colors` is a Colors, or negative to go by the terminal. Fails, with the terminal untouched,
 * where a full screen is not possible. */
bool terminal_open(Terminal *terminal, int colors, bool mouse, Error *error);
void terminal_close(Terminal *terminal);

/* The colours for curses to use. They can rise when the terminal answers. */
Colors terminal_colors(const Terminal *terminal);

/* Has the mouse reported to the pixel, if the terminal can do that. */
void terminal_point_in_pixels(Terminal *terminal, bool on);

/* Hands the terminal back until the job is continued. Call terminal_refresh then. */
void terminal_suspend(Terminal *terminal, bool whole_job);

/* Reads the size again, restores the modes if `modes`, and has the next frame drawn in full. */
void terminal_refresh(Terminal *terminal, bool modes);

/* Sends what was drawn, of which `pane` was reserved. Unless the frame is text alone, what the pane
 * lacks of `picture` follows. That may be NULL. */
void terminal_send(Terminal *terminal, FrameKind kind, Rect pane, const Picture *picture);

#endif
