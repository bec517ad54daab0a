/* Asks tmux about the outer terminals that show it.
 *
 * A tmux that was built with sixel support answers that it has sixels even inside a terminal that
 * has none, and then draws plus signs in place of each image. Only the tmux command can tell what
 * the outer terminals have. That command is out of reach if tmux is on another machine, with ssh
 * running inside it. */
#ifndef FROND_TMUX_H
#define FROND_TMUX_H

#include "term/capabilities.h"

/* Runs `tmux list-clients`. Every field is false if the command fails or takes too long. */
Outer tmux_ask(void);

/* Reads the output of that command, which has a line "FEATURES|TERM|CELL WIDTH" for each outer
 * terminal. A field is true if there is at least one such terminal, and all have the feature. */
Outer tmux_parse(const char *clients);

#endif
