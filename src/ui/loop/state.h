/* This is the state that the parts of the explorer's loop share. ui/loop.c says how the parts fit
 * together. Modes see only the Ui, and so cannot reach the terminal. */
#ifndef FROND_LOOP_STATE_H
#define FROND_LOOP_STATE_H

#include "editor/autosave.h"
#include "term/terminal.h"
#include "ui/painter.h"
#include "ui/sharp.h"
#include "ui/ui.h"

/* While the explorer is busy, it shows its progress at intervals of this many seconds. */
#define PROGRESS_INTERVAL 0.15

/* All times are readings of seconds_now. */
typedef struct {
    Terminal terminal;
    Screen screen;
    Painter painter;
    Autosave autosave;
    Sharp sharp;
    bool text_is_stale;   /* the table, the status line or the bar may have changed */
    bool redraws_all;     /* the next frame redraws the whole screen, picture included */
    double opened_at;     /* when the explorer started */
    double work_began_at; /* when the latest event, tick or painting pass began */
    double sent_at;       /* when the latest frame was sent */
    double changed_at;    /* when the latest event or tick was applied */
    Ui ui;
} Loop;

#endif
