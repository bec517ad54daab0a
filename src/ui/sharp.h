/* The sharp picture: asked for, found out, and remembered. Also keeps the style true to what the
 * terminal says meanwhile. */
#ifndef FROND_SHARP_H
#define FROND_SHARP_H

#include "term/terminal.h"
#include "ui/ui.h"

typedef enum {
    SHARP_OFF,
    SHARP_RECALLED, /* these three await the terminal's answers */
    SHARP_BY_OPTION,
    SHARP_BY_KEY,
    SHARP_ON
} SharpState;

typedef struct {
    SharpState state;
    StyleChoices choices; /* of the options */
    StyleChoices granted; /* those that the sharp picture keeps; the key sets most of them aside */
    Glyphs plain_glyphs;  /* to go back to */
} Sharp;

/* `option` is true, false, or negative to do as was last chosen. */
void sharp_start(Sharp *sharp, Terminal *terminal, StyleChoices choices, int option);
void sharp_toggle(Sharp *sharp, Ui *ui, Terminal *terminal);

/* Call on a repaint. A tmux session may by then be attached to another terminal. */
void sharp_reconsider(const Sharp *sharp, Ui *ui, Terminal *terminal);

/* Call whenever the terminal may have answered or changed size. Returns whether anything changed.
 */
bool sharp_tend(Sharp *sharp, Ui *ui, Terminal *terminal);

#endif
