/* The sharp picture is the best that the terminal can show: real pixels, finer glyphs or 24-bit
 * colour. This module turns it on and off, and remembers the user's choice for the next run. It
 * also keeps the Ui's style in line with whatever the terminal reports, sharp or not.
 *
 * Turning the sharp picture on takes two steps, because the terminal must first be asked what it
 * can show. sharp_start or sharp_toggle sends the questions, and sharp_update acts on the answers.
 */
#ifndef FROND_SHARP_H
#define FROND_SHARP_H

#include "term/terminal.h"
#include "ui/ui.h"

/* The three states between off and on all await the terminal's answers. They differ in who asked
 * for the sharp picture. */
typedef enum {
    SHARP_OFF,
    SHARP_RECALLED,  /* the user turned it on in an earlier run */
    SHARP_BY_OPTION, /* the command line asks for it */
    SHARP_BY_KEY,    /* the user has just pressed the key */
    SHARP_ON
} SharpState;

typedef struct {
    SharpState state;
    StyleChoices choices; /* what the options said about the style */
    StyleChoices granted; /* the choices that the sharp picture obeys */
    Glyphs plain_glyphs;  /* the glyphs to go back to when the sharp picture is turned off */
} Sharp;

/* Sets up `sharp`, and asks the terminal if the sharp picture is wanted from the start. `option` is
 * 1 for on, 0 for off, or negative for the user's last choice. */
void sharp_start(Sharp *sharp, Terminal *terminal, StyleChoices choices, int option);

/* Asks for the sharp picture if it is off. Otherwise goes back to the usual picture. */
void sharp_toggle(Sharp *sharp, Ui *ui, Terminal *terminal);

/* Chooses the sharp style again if tmux is now attached to a terminal with other capabilities. Call
 * it whenever the whole screen is to be redrawn. */
void sharp_reconsider(const Sharp *sharp, Ui *ui, Terminal *terminal);

/* Updates the Ui's style. Call it whenever the terminal may have answered or changed size. Returns
 * true if awaited answers have come, or if the colours or the shape of a cell have changed. */
bool sharp_update(Sharp *sharp, Ui *ui, Terminal *terminal);

#endif
