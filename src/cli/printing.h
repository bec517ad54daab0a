/* This module chooses the format, size and style of a one-shot picture, where the options leave
 * them open. For a terminal, the choices follow from what the terminal can show, how large its
 * window is, and where its cursor stands. */
#ifndef FROND_PRINTING_H
#define FROND_PRINTING_H

#include "cli/options.h"

/* How one picture is to be printed or written. */
typedef struct {
    const Format *format;
    int width, height; /* in cells or in pixels, whichever the format counts */
    Style style;
    TerminalPlace place;
    int columns, rows;   /* of the terminal's window; 0 if there is none, or its size is unknown */
    bool needs_new_line; /* the picture does not fit beside what is already on the cursor's line */
} Printing;

/* Makes the choices. The terminal is sent queries only with --sharp. The settings that the explorer
 * remembers between runs play no part. */
Printing printing_choose(const Options *options, bool to_terminal);

/* Fails if the options insist on kitty's images, but tmux or screen would block them. */
bool printing_check_pixels(const Options *options, Error *error);

/* Fails if the terminal cannot play a film by drawing each frame over the previous one. Otherwise
 * sets `*rows` to the number of the terminal's rows that a frame covers. */
bool printing_check_film(const Printing *printing, int *rows, Error *error);

#endif
