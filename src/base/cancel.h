/* How long work reports progress and is told to stop. */
#ifndef FROND_CANCEL_H
#define FROND_CANCEL_H

#include <stdbool.h>

typedef enum { WORK_DONE, WORK_STOPPED, WORK_NO_MEMORY } Work;

/* `stop` may be NULL. It is called every few milliseconds, on the thread that began the work, with
 * the share done so far. */
typedef struct {
    bool (*stop)(void *context, double done);
    void *context;
} Cancellation;

static inline bool cancel_requested(const Cancellation *cancel, double done)
{
    return cancel->stop && cancel->stop(cancel->context, done);
}

#endif
