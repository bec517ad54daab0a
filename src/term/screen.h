/* Draws text and pictures into the frame that curses holds; terminal_send then sends the frame.
 * Everything is clipped, and no control character reaches the terminal. Text is UTF-8, and
 * positions are in cells from the top left of the screen. */
#ifndef FROND_SCREEN_H
#define FROND_SCREEN_H

#include <stdbool.h>

#include "base/rect.h"
#include "paint/cells.h"

/* An ink names a use of text. Its colours and attributes depend on the terminal. */
typedef enum {
    INK_TEXT,
    INK_DIM,
    INK_ACCENT,
    INK_WARNING,
    INK_CURSOR,  /* the selected item */
    INK_RESTING, /* the selected item while the keys go elsewhere, and suggested text */
    INK_TYPING,  /* a cell of the table that is being typed in */
    INK_CARET,   /* the place where the next character will go */
    INK_BAR,     /* the status bar */
    INK_BAR_NAME,
    INK_BAR_WARNING,
    INK_KINDS
} Ink;

typedef struct {
    Colors colors;
    bool unicode; /* characters beyond ASCII can be shown */
    Rect pane;    /* the rectangle that screen_reserve was given in this frame, or an empty one */
} Screen;

/* Begins a frame, with every cell blank and no pane. */
void screen_begin(Screen *screen);

/* Fills a rectangle with blanks. */
void screen_fill(const Screen *screen, Rect rect, Ink ink);

/* Writes one line at the top left of `rect`. Returns the part of `rect` to the right of the text,
 * which has no width if the text was cut short. */
Rect screen_text(const Screen *screen, Rect rect, Ink ink, const char *text);

/* Does as screen_text does, with a format as for printf. */
Rect screen_print(const Screen *screen, Rect rect, Ink ink, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

/* Does as screen_text does, but ends with an ellipsis if the text is too long for `rect`. */
Rect screen_shorten(const Screen *screen, Rect rect, Ink ink, const char *text);

/* Writes text on several lines, broken between words. Returns the part of `rect` below the text. */
Rect screen_wrap(const Screen *screen, Rect rect, Ink ink, const char *text, bool centred);

/* The number of columns that the first `length` bytes of the text take. */
int screen_width(const Screen *screen, const char *text, size_t length);

/* Draws a small square of a colour, in one cell. */
void screen_swatch(const Screen *screen, int x, int y, Colour colour);

/* Draws a picture through curses, at the top left of `rect`. */
void screen_picture(const Screen *screen, Rect rect, const Cells *cells);

/* Keeps a rectangle for a picture that does not go through curses (see pane.h). */
void screen_reserve(Screen *screen, Rect rect);

/* Shows the caret at a cell, or shows none if `x` is negative. Call this last in each frame. */
void screen_caret(const Screen *screen, int x, int y);

#endif
