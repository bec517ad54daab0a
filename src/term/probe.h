/* Asks a terminal what it can do, since over SSH the environment does not say.
 *
 * The first round has only the two oldest queries, which harm no terminal. The second has control
 * strings, which some terminals print and multiplexers take for titles, so it goes only to those
 * that answered the first and are not known to do either. Each round ends with a query that all
 * answer, so none waits for an answer that will not come. Times are in seconds. */
#ifndef FROND_PROBE_H
#define FROND_PROBE_H

#include "base/buffer.h"
#include "term/capabilities.h"

typedef struct {
    int x, y; /* from 0 */
} CursorPlace;

/* Start from {0}. */
typedef struct {
    Capabilities can;
    int round; /* that awaits its answers, or 0 */
    int rounds_done;
    bool deep; /* the second round is wanted */
    bool strings_safe, tells_cell_size;
    bool may_have_printed; /* so the screen should be repainted; the caller clears this */
    double deadline;

    bool wants_cursor;      /* each round also asks where the cursor is */
    CursorPlace cursors[2]; /* after each round */
    int cursors_known;
} Probe;

/* These three return what to send next, which may be nothing. An answer is without its ESC. */
const char *probe_start(Probe *probe, bool deep, double now);
const char *probe_answer(Probe *probe, const char *answer, double now);
const char *probe_resized(const Probe *probe);

/* Takes the size of a cell from the window's size in cells and in pixels, if that makes sense. */
void probe_note_window(Probe *probe, int columns, int rows, int width, int height);

/* Erases the control strings of the second round, if the cursor shows that they were printed. */
void probe_erase_printed(const Probe *probe, Buffer *out);

bool probe_is_busy(const Probe *probe);

/* When to give up on the present round, or infinity. Later answers are ignored. */
double probe_deadline(const Probe *probe);
void probe_give_up(Probe *probe);

#endif
