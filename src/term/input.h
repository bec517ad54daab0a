/* Turns the bytes that the terminal sends into events, and sets aside its replies to queries.
 *
 * frond reads the bytes itself because curses knows nothing of status replies or pasted text, takes
 * unknown sequences for keys, and under tmux and screen decodes only the mouse reports that end at
 * column 223.
 *
 * No key is lost. Bytes after an ESC are held only while they could be something that a terminal
 * sends, and otherwise count as Esc and further keys. So Alt with a key is Esc and that key.
 *
 * The caller does the reading and tells the time, in seconds. */
#ifndef FROND_INPUT_H
#define FROND_INPUT_H

#include <stdbool.h>
#include <stddef.h>

#include "base/buffer.h"
#include "base/text.h"
#include "term/event_queue.h"

/* What the next byte will be taken as part of. */
typedef enum {
    READING_KEYS,
    READING_SEQUENCE, /* the bytes after an ESC, which may yet prove to be keys */
    READING_STRING,   /* a control string, in which the terminal answers a query */
    READING_MARKED_PASTE,
    READING_UNMARKED_PASTE
} InputState;

/* Start from {0}. */
typedef struct {
    /* What has been decoded. */
    EventQueue queue;
    int replies;       /* counts replies to status queries; the caller resets the count */
    Buffer answers;    /* answers to other queries, each without its ESC and ended by a NUL; the
                          caller empties the buffer */
    double last_mouse; /* when the last mouse report came */

    /* The caller sets these to a cell's size while the mouse is reported in pixels. While the mouse
     * is reported in cells, `cell_width` is 0. */
    int cell_width, cell_height;

    /* The rest is private to input.c. */
    InputState state;
    double last_byte;   /* when the last byte came */
    double last_escape; /* when a lone ESC was last taken for the Esc key, or 0 */

    char pending[128]; /* an unfinished sequence, with its ESC, or an unfinished UTF-8 character */
    size_t pending_size;

    double string_began; /* when the control string began */
    bool string_escaped; /* the string's latest byte was ESC, which may begin its terminator */

    Text paste; /* the paste so far */
    size_t paste_capacity;
    size_t paste_end_matched; /* how many bytes of the paste's end mark have come */
    bool paste_is_path;       /* the paste began like the path of a dropped file */
} Input;

/* Decodes the bytes of one read, of which there must be at least one. How bytes are grouped into
 * reads matters, because that is how an unmarked paste is recognised. */
void input_feed(Input *input, const char *bytes, size_t size, double now);

/* The time at which to call input_expire if no more bytes come, or infinity if nothing is
 * unfinished. A link with a long round trip is given longer. */
double input_deadline(const Input *input, double round_trip);

/* Stops waiting for the rest of a sequence or a paste, and queues whatever has come of it. */
void input_expire(Input *input, double now);

/* Whether any event is waiting. */
bool input_waiting(const Input *input);

/* Takes the oldest event, whose paste the caller must free. Returns false if there is none. */
bool input_next(Input *input, Event *event);

/* Takes the oldest waiting press of `key`, and leaves the other events. False if there is none. */
bool input_take_key(Input *input, int key);

/* Takes every waiting event. Characters, arrows and unmarked pastes are added to `typed` as a
 * terminal would send them, and other events are dropped. */
void input_take_typed(Input *input, Buffer *typed);

void input_free(Input *input);

#endif
