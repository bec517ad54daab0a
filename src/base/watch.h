/* How long work reports progress and is told to stop. */
#ifndef FROND_WATCH_H
#define FROND_WATCH_H

#include <stdbool.h>

typedef enum { WORK_DONE, WORK_STOPPED, WORK_NO_MEMORY } Work;

/* `stop` may be NULL. It is called every few milliseconds, on the thread that began the work, with
 * the share done so far. */
typedef struct {
    bool (*stop)(void *context, double done);
    void *context;
} Watch;

static inline bool watch_stops(const Watch *watch, double done)
{
    return watch->stop && watch->stop(watch->context, done);
}

#endif
