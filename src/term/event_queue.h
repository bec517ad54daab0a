/* An event is one thing that the user did: a key, a mouse action or a paste. The queue keeps events
 * in order from when they are decoded until the explorer is ready for them. */
#ifndef FROND_EVENT_QUEUE_H
#define FROND_EVENT_QUEUE_H

#include <stdbool.h>
#include <stddef.h>

#include "base/text.h"

typedef enum {
    EVENT_KEY,
    EVENT_PRESS, /* of a mouse button */
    EVENT_DRAG,
    EVENT_RELEASE,
    EVENT_WHEEL,
    EVENT_PASTE
} EventKind;

enum { BUTTON_LEFT = 0, BUTTON_RIGHT = 2 };

typedef struct {
    EventKind kind;
    /* A key (see keys.h) or a mouse button. For the wheel, 1 means up and -1 means down. */
    int key;

    /* For the mouse. */
    int x, y;            /* the cell under the pointer, counted from 0 */
    double across, down; /* the pointer's place within that cell, from 0 to 1 */

    /* For a paste. */
    Text paste;       /* the event owns the text; `bytes` is NULL if the paste was too large */
    bool unmarked;    /* the terminal did not mark the text as pasted, so frond guessed */
    bool maybe_typed; /* the text could as well be quick typing, and a prompt should take it so */
} Event;

/* Start from {0}. */
typedef struct {
    Event *events; /* the waiting events are events[taken] to events[count - 1] */
    size_t taken, count, capacity;
} EventQueue;

/* Adds an event, and takes over its paste. Drops the event if there is no room. */
void event_queue_push(EventQueue *queue, Event event);

bool event_queue_is_empty(const EventQueue *queue);

/* Takes the oldest event, whose paste the caller must free. Returns false if there is none. */
bool event_queue_pop(EventQueue *queue, Event *event);

/* Removes the oldest press of `key`, and leaves the other events. False if there is none. */
bool event_queue_remove_key(EventQueue *queue, int key);

void event_queue_free(EventQueue *queue);

#endif
