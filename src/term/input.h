/* From the terminal's bytes to events. frond reads these itself because curses knows nothing of
 * status replies or pasted text, takes unknown sequences for keys, and under tmux and screen
 * decodes only the mouse reports that end at column 223.
 *
 * No key is lost. Bytes after an ESC are held only while they could be something that a terminal
 * sends, and otherwise count as Esc and further keys. So Alt with a key is Esc and that key. */
#ifndef FROND_INPUT_H
#define FROND_INPUT_H

#include <stdbool.h>
#include <stddef.h>

#include "base/buffer.h"
#include "base/text.h"

typedef enum {
    EVENT_KEY,
    EVENT_PRESS,
    EVENT_DRAG,
    EVENT_RELEASE,
    EVENT_WHEEL,
    EVENT_PASTE
} EventKind;

enum { BUTTON_LEFT = 0, BUTTON_RIGHT = 2 };

typedef struct {
    EventKind kind;
    int key;             /* or the button, or 1 and -1 for the wheel going up and down */
    int x, y;            /* from 0 */
    double across, down; /* within that cell, from 0 to 1 */
    Text paste;          /* the taker frees it; no bytes if it was too large */
    bool unmarked;       /* a paste known only by its speed */
    bool maybe_typed;    /* one that, at a prompt, could as well be quick typing */
} Event;

typedef enum {
    READING_KEYS,
    READING_SEQUENCE,
    READING_STRING, /* the rest of a control string that has proved to be a reply */
    READING_PASTE,
    READING_BURST
} Reading;

/* Start from {0}. Times are in seconds. */
typedef struct {
    Event *events;
    size_t taken, count, capacity;
    int replies; /* to status queries, since the reader last reset this */

    Buffer answers; /* to other queries, each without its ESC and ended by a NUL; the reader frees
                       it */
    int cell_width, cell_height; /* the first is above 0 while the mouse is reported in pixels */

    Reading reading;
    char pending[128]; /* an unfinished sequence or character */
    size_t pending_size;
    Text paste;
    size_t paste_capacity;
    bool maybe_typed, string_escaped;
    double last_byte, last_escape, last_mouse, string_began;
} Input;

void input_feed(Input *input, const char *bytes, size_t size, double now);

/* When what is unfinished should be given up, or infinity. A slow link gets more patience. */
double input_deadline(const Input *input, double round_trip);
void input_expire(Input *input, double now);

bool input_waiting(const Input *input);
bool input_next(Input *input, Event *event);

/* Takes the first waiting press of `key`, and leaves the other events. */
bool input_pluck(Input *input, int key);
/* Takes all the keys and unmarked pastes that are waiting, as the bytes that made them. */
void input_take_typed(Input *input, Buffer *typed);
void input_free(Input *input);

#endif
