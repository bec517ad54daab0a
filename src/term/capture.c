#include "term/capture.h"

#include <errno.h>
#include <pthread.h>
#include <unistd.h>

typedef struct {
    int from;
    Buffer *to;
} Drain;

/* A thread of its own, since a frame can be larger than a pipe holds. */
static void *drain(void *context)
{
    const Drain *job = context;
    char bytes[16384];
    for (ssize_t size;
         (size = read(job->from, bytes, sizeof bytes)) > 0 || (size < 0 && errno == EINTR);)
        buffer_add(job->to, bytes, size > 0 ? (size_t)size : 0);
    return NULL;
}

bool capture(int (*writer)(void), Buffer *out)
{
    int ends[2];
    if (pipe(ends) != 0)
        return false;
    const int terminal = dup(STDOUT_FILENO);
    Drain job = {ends[0], out};
    pthread_t thread;
    const bool ready = terminal >= 0 && pthread_create(&thread, NULL, drain, &job) == 0;
    if (ready) {
        dup2(ends[1], STDOUT_FILENO);
        writer();
        dup2(terminal, STDOUT_FILENO);
    }
    close(ends[1]);
    if (ready)
        pthread_join(thread, NULL);
    close(ends[0]);
    if (terminal >= 0)
        close(terminal);
    return ready;
}
