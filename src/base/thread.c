#include "base/thread.h"

#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <unistd.h>

/* A worker's stack is as large as a main thread's usual one. By default, some systems give other
 * threads far less. */
enum { STACK_SIZE = 8 << 20 };

static void (*end_on_main_thread)(void) = abort;
static _Thread_local bool is_worker;
static atomic_bool has_failed;

/* `changed` is signalled whenever a worker finishes or fails. `lock` guards each Thread's
 * `finished`. */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t changed = PTHREAD_COND_INITIALIZER;

void thread_on_failure(void (*end_process)(void))
{
    end_on_main_thread = end_process;
}

static void *run_worker(void *argument)
{
    Thread *thread = argument;
    is_worker = true;
    thread->run(thread->context);
    pthread_mutex_lock(&lock);
    thread->finished = true;
    pthread_cond_broadcast(&changed);
    pthread_mutex_unlock(&lock);
    return NULL;
}

bool thread_start(Thread *thread, void (*run)(void *context), void *context)
{
    *thread = (Thread){.run = run, .context = context};
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_SIZE);

    /* A new thread inherits the signal mask, so block every signal while creating it. */
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    const bool started = pthread_create(&thread->id, &attributes, run_worker, thread) == 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    pthread_attr_destroy(&attributes);
    return started;
}

void thread_join(Thread *thread)
{
    pthread_mutex_lock(&lock);
    while (!thread->finished && !has_failed)
        pthread_cond_wait(&changed, &lock);
    pthread_mutex_unlock(&lock);
    thread_check();
    pthread_join(thread->id, NULL);
}

_Noreturn void thread_fail(void)
{
    if (!is_worker) {
        end_on_main_thread();
        abort();
    }
    pthread_mutex_lock(&lock);
    has_failed = true;
    pthread_cond_broadcast(&changed);
    pthread_mutex_unlock(&lock);
    for (;;)
        pause();
}

void thread_check(void)
{
    if (has_failed)
        thread_fail();
}
