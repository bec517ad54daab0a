/* Finds out what TERM and the rest of the environment say about the terminal, and chooses the
 * description (the terminfo entry) that curses will use. Nothing here talks to the terminal. */
#ifndef FROND_DESCRIPTION_H
#define FROND_DESCRIPTION_H

#include "term/capabilities.h"

enum { DESCRIPTION_SIZE = 256 };

typedef struct {
    char name[DESCRIPTION_SIZE]; /* of the terminfo entry to give to curses */
    /* The most colours to use until the terminal's own answer shows that it has 256. Many terminals
     * call themselves "xterm", which has 8 colours. frond then chooses "xterm-256color", and sets
     * this to COLORS_8. */
    Colors unconfirmed;
    char note[120]; /* a message for the user if TERM was unknown, or "" */
} Description;

/* Chooses a description that has enough colours. `colors` is a value of Colors, or negative to go
 * by TERM. Returns false if a full screen is not possible, and `chosen` must then not be used. */
bool description_choose(Description *chosen, int colors);

/* The colours for a picture that is printed without asking the terminal. */
Colors description_for_printing(void);

/* The multiplexer that frond is running in, as far as the environment shows. */
Multiplexer description_multiplexer(void);

/* Sets the fields of Capabilities that start from the environment, and leaves the others alone.
 * This loads and unloads a terminfo entry, so call it before curses starts. */
void description_guess(Capabilities *can);

/* The richest value of Colors, short of 24-bit colour, for a terminal with so many colours. */
Colors description_depth(int colours);

#endif
