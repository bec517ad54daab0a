/* Asks tmux about the terminals that show it. A tmux built with sixel support says that it has
 * sixels even inside a terminal that has none, and then draws plus signs for them. Only its command
 * line knows better. That is out of reach when ssh runs inside a tmux on another machine. */
#ifndef FROND_TMUX_H
#define FROND_TMUX_H

#include "term/capabilities.h"

/* Runs the tmux command. Everything is false if that fails or takes too long. */
Outer tmux_ask(void);

/* Reads that command's output, which has a line "FEATURES|TERM|CELL WIDTH" for each client. */
Outer tmux_parse(const char *clients);

#endif
