#include "find/crew.h"

#include <stdatomic.h>

#include "base/thread.h"
#include "base/util.h"

/* Each thread takes the next job that nobody has taken, until none is left. */
typedef struct {
    CrewJob *job;
    void *context;
    int count;
    atomic_int next;
} JobList;

typedef struct {
    Thread thread;
    JobList *list;
    Worker *worker;
} Helper;

bool crew_create(Crew *crew, const Target *target, int threads)
{
    crew->count = 0;
    while (crew->count < clamp_int(threads, 1, CREW_SIZE))
        if (!worker_create(&crew->workers[crew->count++], target))
            return false;
    return true;
}

void crew_free(Crew *crew)
{
    while (crew->count > 0)
        worker_free(&crew->workers[--crew->count]);
}

/* Returns false if no job was left. */
static bool do_next_job(JobList *list, Worker *worker)
{
    const int index = atomic_fetch_add(&list->next, 1);
    if (index >= list->count)
        return false;
    list->job(list->context, index, worker);
    return true;
}

static void help(void *context)
{
    const Helper *helper = context;
    while (do_next_job(helper->list, helper->worker))
        continue;
}

bool crew_run(Crew *crew, CrewJob *job, void *context, int count, const Cancellation *cancel,
              double progress)
{
    JobList list = {.job = job, .context = context, .count = count};
    Helper helpers[CREW_SIZE];
    int started = 0;
    /* If a thread cannot be had, the others do its share. */
    while (started < min_int(crew->count, count) - 1) {
        Helper *helper = &helpers[started];
        *helper = (Helper){.list = &list, .worker = &crew->workers[started + 1]};
        if (!thread_start(&helper->thread, help, helper))
            break;
        started++;
    }

    bool is_cancelled = cancel_requested(cancel, progress);
    while (!is_cancelled && do_next_job(&list, &crew->workers[0]))
        is_cancelled = cancel_requested(cancel, progress);
    list.next = count;
    for (int i = 0; i < started; i++)
        thread_join(&helpers[i].thread);
    return !is_cancelled;
}
