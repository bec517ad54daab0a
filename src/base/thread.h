/* This module starts worker threads, and lets them hand a fatal failure to the main thread.
 *
 * When GMP, the library for big numbers, runs out of memory, the process must end, because GMP has
 * no way to recover. Before it ends, frond should save the user's edits and restore the terminal,
 * and only the main thread may do so. So a worker that fails sets a flag and sleeps for ever. The
 * main thread sees the flag the next time that it waits for any worker, and ends the process. */
#ifndef FROND_THREAD_H
#define FROND_THREAD_H

#include <pthread.h>
#include <stdbool.h>

/* The fields are private to thread.c. */
typedef struct {
    pthread_t id;
    void (*run)(void *context);
    void *context;
    bool finished;
} Thread;

/* Sets the function that ends the process after a fatal failure. `end_process` is always called on
 * the main thread, and must not return. Call this once, on the main thread. */
void thread_on_failure(void (*end_process)(void));

/* Calls `run(context)` on a new thread that receives no signals. `*thread` must stay at the same
 * address until it is joined. Returns false if the system cannot create a thread. */
bool thread_start(Thread *thread, void (*run)(void *context), void *context);

/* Waits for the thread to finish. Does not return if any thread has failed. */
void thread_join(Thread *thread);

/* Reports a fatal failure, so that the main thread ends the process. Any thread may call it. */
_Noreturn void thread_fail(void);

/* Calls thread_fail if any thread has failed. Call it in every loop that waits for a worker, since
 * a worker that has failed will never finish. */
void thread_check(void);

#endif
