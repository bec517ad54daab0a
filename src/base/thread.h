/* Worker threads, and a way for them to hand a fatal failure to the main thread.
 *
 * When GMP runs out of memory, the process must end: GMP cannot be told of the failure. Ending well
 * means saving edits and restoring the terminal, which only the main thread may do. So a worker
 * that fails stops for good, and the main thread acts the next time it waits for any worker. */
#ifndef FROND_THREAD_H
#define FROND_THREAD_H

#include <pthread.h>
#include <stdbool.h>

typedef struct {
    pthread_t id;
    void (*run)(void *context);
    void *context;
    bool finished;
} Thread;

/* Call once, on the main thread. `end_process` is always called there, and must not return. */
void thread_on_failure(void (*end_process)(void));

/* Runs `run` on a new thread that receives no signals. `thread` must not move until it is joined.
 * False if no thread can be had. */
bool thread_start(Thread *thread, void (*run)(void *context), void *context);
void thread_join(Thread *thread);

/* Ends the process by way of the main thread. Any thread may call it. */
_Noreturn void thread_fail(void);

/* Does not return if any thread has failed. Call it in every loop that waits for a worker. */
void thread_check(void);

#endif
