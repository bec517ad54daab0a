#include "term/event_queue.h"

#include <string.h>

#include "base/util.h"

/* Bounds the memory that a flood of input can take. */
enum { MOST_EVENTS = 1 << 16 };

static bool make_room(EventQueue *queue)
{
    if (event_queue_is_empty(queue)) {
        queue->taken = 0;
        queue->count = 0;
    }
    if (queue->count >= MOST_EVENTS)
        return false;
    Event *events = grow(queue->events, &queue->capacity, queue->count + 1, sizeof(Event));
    if (!events)
        return false;
    queue->events = events;
    return true;
}

void event_queue_push(EventQueue *queue, Event event)
{
    if (make_room(queue))
        queue->events[queue->count++] = event;
    else
        text_free(&event.paste);
}

bool event_queue_is_empty(const EventQueue *queue)
{
    return queue->taken == queue->count;
}

bool event_queue_pop(EventQueue *queue, Event *event)
{
    if (event_queue_is_empty(queue))
        return false;
    *event = queue->events[queue->taken++];
    return true;
}

bool event_queue_remove_key(EventQueue *queue, int key)
{
    for (size_t i = queue->taken; i < queue->count; i++) {
        Event *event = &queue->events[i];
        if (event->kind == EVENT_KEY && event->key == key) {
            const size_t later_events = queue->count - i - 1;
            memmove(event, event + 1, later_events * sizeof(Event));
            queue->count--;
            return true;
        }
    }
    return false;
}

void event_queue_free(EventQueue *queue)
{
    Event event;
    while (event_queue_pop(queue, &event))
        text_free(&event.paste);
    free(queue->events);
    *queue = (EventQueue){0};
}
