/* The format, size and style of a one-shot picture. On a terminal they follow from what it can
 * show, how large its window is, and where its cursor stands. */
#ifndef FROND_PRINTING_H
#define FROND_PRINTING_H

#include "cli/options.h"

typedef struct {
    const Format *format;
    int width, height; /* in the format's units */
    Style style;
    Place place;
    int columns, rows;   /* of the terminal's window; 0 if there is none, or its size is unknown */
    bool needs_new_line; /* the picture does not fit beside what is already on the cursor's line */
} Printing;

/* Only with --sharp does this ask the terminal anything. What the explorer remembers plays no part.
 */
Printing printing_choose(const Options *options, bool to_terminal);

/* Fails, with the reason, if the terminal cannot show the pixels that the options insist on. */
bool printing_check_pixels(const Options *options, Error *error);

/* Fails, with the reason, if the terminal cannot play the film in place. Otherwise gives the rows
 * that a frame takes. */
bool printing_check_film(const Printing *printing, int *rows, Error *error);

#endif
