/* Asks a terminal what it can do, since over SSH the environment does not say.
 *
 * The queries go in two rounds. The first round has only the two oldest queries, which harm no
 * terminal. The second round has control strings, which some terminals print and which multiplexers
 * take for window titles. So the second round goes only to a terminal that answered the first round
 * and is not known to do either.
 *
 * A terminal ignores a query that it does not know. Each round therefore ends with a query that all
 * terminals answer, and that answer shows that no others are still to come.
 *
 * The caller does the sending and the reading, and tells the time, in seconds. */
#ifndef FROND_PROBE_H
#define FROND_PROBE_H

#include "base/buffer.h"
#include "term/capabilities.h"

typedef struct {
    int x, y; /* in cells, from 0 */
} CursorPlace;

typedef enum { ROUND_NONE, ROUND_FIRST, ROUND_SECOND } ProbeRound;

/* Start from {0}. */
typedef struct {
    Capabilities can; /* what has been learnt */

    ProbeRound round;     /* the round that awaits its answers */
    ProbeRound last_done; /* the latest round that was answered in full */
    double deadline;      /* when to give up on the present round */
    bool deep;            /* the second round is wanted */
    bool strings_safe;    /* the terminal may be sent the second round */
    bool tells_cell_size; /* the terminal answers the query for the size of a cell */

    /* The second round was sent, and the terminal may have printed some of it. The caller should
     * repaint the screen and clear this flag. */
    bool may_have_printed;

    bool wants_cursor;      /* the caller sets this to have each round ask where the cursor is */
    CursorPlace cursors[2]; /* where the cursor was after each round */
    int cursors_known;      /* how many of `cursors` have been filled */
} Probe;

/* Begins the first round, or the second if that is due and `deep` has ever been given. Returns the
 * queries to send, or "" if a round is under way or none is due. */
const char *probe_start(Probe *probe, bool deep, double now);

/* Learns from one answer, which is given without its ESC. Returns the queries to send next, which
 * are "" unless the answer ends one round and another is due. */
const char *probe_answer(Probe *probe, const char *answer, double now);

/* Returns the query to send after the window has changed size, or "". */
const char *probe_resized(const Probe *probe);

/* Works out the size of a cell from the window's size in cells and in pixels, unless those numbers
 * are not believable. */
void probe_note_window(Probe *probe, int columns, int rows, int width, int height);

/* If the cursor moved during the second round, the terminal printed the control strings. This adds
 * the sequences that erase them to `out`. It needs `wants_cursor`. */
void probe_erase_printed(const Probe *probe, Buffer *out);

/* Whether a round awaits its answers. */
bool probe_is_busy(const Probe *probe);

/* The time at which to call probe_give_up, or infinity if no round is under way. */
double probe_deadline(const Probe *probe);

/* Abandons the present round. Answers that come later are ignored, except for the size of a cell.
 * probe_start may be called again, and begins with the first round. */
void probe_give_up(Probe *probe);

#endif
