/* The terminal as a device: its description, modes, size and traffic. */
#ifndef FROND_TERMINAL_H
#define FROND_TERMINAL_H

#include <stdbool.h>
#include <stdio.h>

#include "base/buffer.h"
#include "base/error.h"
#include "paint/palette.h"
#include "term/input.h"
#include "term/pace.h"

typedef struct {
    int columns, rows; /* as many as frond uses */
    double cell_aspect;
    Colors colors;
    char note[120]; /* what the user should know of how TERM was taken, or nothing */
    bool gone;      /* hung up, or at the end of its input */
    Input input;
    Pace pace;

    FILE *keyboard;
    int wake;
    double last_listen;
    bool ansi, mouse;
    bool unblocked; /* it was found set not to block */
    bool away;      /* the terminal has been handed back */
    void *screen;
    Buffer out; /* on its way to the terminal */
} Terminal;

/* The colours that TERM declares; 256 if it is unknown here. */
Colors terminal_declared_colors(void);

/* `colors` is a Colors, or negative to ask the terminal's description. Fails, with the terminal
 * untouched, where a full screen is not possible. */
bool terminal_open(Terminal *terminal, int colors, bool mouse, Error *error);
void terminal_close(Terminal *terminal);

/* Hands the terminal back until the job is continued. Call terminal_refresh then. */
void terminal_suspend(Terminal *terminal, bool whole_job);

/* Reads the size again, restores the modes if `modes`, and has the next frame drawn in full. */
void terminal_refresh(Terminal *terminal, bool modes);

/* Gathers input and replies until there are some, a signal comes, or the clock reaches `until`. */
void terminal_listen(Terminal *terminal, double until);

/* Sends what was drawn. */
void terminal_send(Terminal *terminal, FrameKind kind);

#endif
