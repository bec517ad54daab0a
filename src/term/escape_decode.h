/* Says what a whole escape sequence from the terminal means: a key, a mouse action, the start of a
 * paste, or the terminal's reply to a query. */
#ifndef FROND_ESCAPE_DECODE_H
#define FROND_ESCAPE_DECODE_H

#include "term/event_queue.h"

typedef enum {
    SEQUENCE_IGNORED, /* frond has no use for the sequence */
    SEQUENCE_KEY,
    SEQUENCE_MOUSE,
    SEQUENCE_PASTE_START,
    SEQUENCE_STATUS_REPLY, /* to the query that pace.h times */
    SEQUENCE_ANSWER        /* to any other query, for probe.h to read */
} SequenceKind;

/* A mouse action as the terminal sent it. */
typedef struct {
    long code;     /* the button, and flags for motion and the wheel */
    long x, y;     /* in cells or in pixels, counted from 1 */
    bool released; /* the report has the form that marks a release */
} MouseReport;

typedef struct {
    SequenceKind kind;
    int key;           /* for SEQUENCE_KEY */
    bool with_alt;     /* for SEQUENCE_KEY */
    MouseReport mouse; /* for SEQUENCE_MOUSE */
} Sequence;

/* `body` is a sequence without its ESC, for which escape_classify has returned ESCAPE_COMPLETE. */
Sequence escape_decode(const char *body);

/* Makes the event for a mouse report. If the report counts pixels, give the size of a cell in
 * pixels; if it counts cells, give a `cell_width` of 0. Returns false for an action that frond does
 * not use, and `event` may then be partly filled. */
bool escape_mouse_event(MouseReport report, int cell_width, int cell_height, Event *event);

#endif
