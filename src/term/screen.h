/* Drawing text and cells with curses. Everything is clipped, and no control character gets by. */
#ifndef FROND_SCREEN_H
#define FROND_SCREEN_H

#include <stdbool.h>

#include "base/rect.h"
#include "paint/cells.h"

typedef enum {
    INK_TEXT,
    INK_DIM,
    INK_ACCENT,
    INK_WARNING,
    INK_CURSOR,
    INK_RESTING, /* the cursor, while the keys go elsewhere */
    INK_TYPING,
    INK_CARET,
    INK_BAR,
    INK_BAR_NAME,
    INK_BAR_WARNING,
    INK_KINDS
} Ink;

typedef struct {
    Colors colors;
    bool unicode;
    Rect pane; /* that screen_reserve was given in this frame */
} Screen;

/* Blanks the frame. */
void screen_begin(Screen *screen);
void screen_fill(const Screen *screen, Rect rect, Ink ink);

/* Writes at the top left of `rect`, and returns the rest of that rectangle's first line. */
Rect screen_text(const Screen *screen, Rect rect, Ink ink, const char *text);
Rect screen_print(const Screen *screen, Rect rect, Ink ink, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

/* The same, ending in an ellipsis if it does not fit. */
Rect screen_shorten(const Screen *screen, Rect rect, Ink ink, const char *text);

/* Wraps between words, and returns the lines below. */
Rect screen_wrap(const Screen *screen, Rect rect, Ink ink, const char *text, bool centred);

/* The columns that the first `length` bytes take. */
int screen_width(const Screen *screen, const char *text, size_t length);

void screen_swatch(const Screen *screen, int x, int y, Colour colour);

void screen_picture(const Screen *screen, Rect rect, const Cells *cells);

/* Keeps a rectangle for a picture that does not go through curses. */
void screen_reserve(Screen *screen, Rect rect);

/* Last of all: shows the caret there, or with a negative x shows none. */
void screen_caret(const Screen *screen, int x, int y);

#endif
