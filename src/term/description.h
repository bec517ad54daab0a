/* What TERM and the rest of the environment say about the terminal. */
#ifndef FROND_DESCRIPTION_H
#define FROND_DESCRIPTION_H

#include "term/capabilities.h"

enum { DESCRIPTION_SIZE = 256 };

typedef struct {
    char name[DESCRIPTION_SIZE]; /* for curses */
    /* Many terminals call themselves "xterm", which has 8 colours. The description then has 256,
     * but only this many are used until the terminal's own answer shows more. */
    Colors unconfirmed;
    char note[120]; /* what the user should know of how TERM was taken, or nothing */
} Description;

/* `colors` is a Colors, or negative to go by TERM. False where a full screen is not possible. */
bool description_choose(Description *chosen, int colors);

/* The colours for a picture that is printed without asking the terminal. */
Colors description_for_printing(void);

/* Guesses from the environment, before the terminal has been asked. Call the second before curses
 * starts. It sets only the fields of Abilities that start from the environment. */
Multiplexer description_multiplexer(void);
void description_guess(Capabilities *can);

Colors description_depth(int colours);

#endif
