/* Long work, such as a render, calls back to its caller from time to time. The callback learns how
 * far the work has come, and answers whether the work should be abandoned. */
#ifndef FROND_CANCEL_H
#define FROND_CANCEL_H

#include <stdbool.h>

/* How a piece of long work ended. */
typedef enum { WORK_DONE, WORK_STOPPED, WORK_NO_MEMORY } Work;

/* `stop` is called every few milliseconds, on the thread that began the work. `done` is the
 * fraction of the work that is finished, from 0 to 1. Returning true cancels the work. If `stop` is
 * NULL, the work always runs to its end. */
typedef struct {
    bool (*stop)(void *context, double done);
    void *context;
} Cancellation;

/* Reports progress, and returns true if the work should stop. */
static inline bool cancel_requested(const Cancellation *cancel, double done)
{
    return cancel->stop && cancel->stop(cancel->context, done);
}

#endif
